// Jest empties its module cache before each test under `resetModules`, so these run the real one on the built package.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { project } from '../matchers/project';

const directory = project('reset-modules');

const OURS = "const { Params } = require('simple-params');";
const THEIRS = `
  const { Exclude, Transform } = require('class-transformer');
  const { IsString } = require('class-validator');`;
const DECLARE = `
  const Dto = class extends Params {};
  for (const decorate of [IsString(), Transform(({ value }) => value.trim())]) decorate(Dto.prototype, 'name');
  for (const decorate of [IsString(), Exclude({ toPlainOnly: true })]) decorate(Dto.prototype, 'password');`;
const CHECK = "expect(Dto.parse({ name: ' Ann ', password: 'secret' }).toJSON()).toEqual({ name: 'Ann' });";

const SPECS: Record<string, string> = {
  'loaded after us': `${OURS} ${THEIRS} ${DECLARE} test('t', () => { ${CHECK} });`,
  'loaded before us': `${THEIRS} ${OURS} ${DECLARE} test('t', () => { ${CHECK} });`,
  'loaded in each test': `test.each([1, 2])('t', () => { ${OURS} ${THEIRS} ${DECLARE} ${CHECK} });`,
  'loaded in each test, and we are not': `${OURS} test.each([1, 2])('t', () => { ${THEIRS} ${DECLARE} ${CHECK} });`,
  'reset by hand': `test('t', () => { ${OURS} ${THEIRS} ${DECLARE} jest.resetModules(); ${CHECK} });`,
  isolated: `test('t', () => {
    let Isolated;
    jest.isolateModules(() => { ${OURS} ${THEIRS} ${DECLARE} Isolated = Dto; });
    const Dto = Isolated;
    ${CHECK}
  });`,
};

describe("under Jest's resetModules, class-transformer's decorators hold when it is", () => {
  let results: { name: string; status: string; message: string }[];
  beforeAll(() => {
    for (const [name, text] of Object.entries(SPECS)) fs.writeFileSync(path.join(directory, `${name}.reset.js`), text);
    const config = JSON.stringify({ testMatch: ['<rootDir>/*.reset.js'], transform: {}, resetModules: true });
    const args = [require.resolve('jest/bin/jest'), '-i', '--json', '--config', config];
    results = JSON.parse(spawnSync(process.execPath, args, { cwd: directory, encoding: 'utf8' }).stdout).testResults;
  });

  it.each(Object.keys(SPECS))('%s', (name) => {
    const result = results.find((one) => path.basename(one.name) === `${name}.reset.js`);
    expect(result).toMatchObject({ status: 'passed', message: '' });
  });
});
