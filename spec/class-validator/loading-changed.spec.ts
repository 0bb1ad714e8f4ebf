// Each case installs a copy of a library whose private state has changed, as a later release might change it.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { project } from '../matchers/project';

const directory = project('changed-peers');
const modules = path.join(__dirname, '../../node_modules');

afterEach(() => {
  for (const name of ['class-validator', 'class-transformer', 'other']) {
    fs.rmSync(path.join(directory, 'node_modules', name), { recursive: true, force: true });
  }
});

/** Installs a library with some text replaced in all of its files. */
function install(name: string, [before, after]: readonly string[], folder = name): void {
  const home = path.join(directory, 'node_modules', folder);
  for (const part of ['package.json', 'cjs']) {
    const filter = (file: string) => !file.endsWith('.map');
    fs.cpSync(path.join(modules, name, part), path.join(home, part), { recursive: true, filter });
  }
  const files = fs.readdirSync(home, { recursive: true }).map((file) => path.join(home, String(file)));
  const changed = files.filter((file) => file.endsWith('.js') && fs.readFileSync(file, 'utf8').includes(before));
  expect(changed).not.toEqual([]);
  for (const file of changed) fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replaceAll(before, after));
}

/** What each expression gives, or the error that it throws. */
function run(setup: string, ...expressions: string[]): unknown[] {
  const script = `${setup}
    const outcomes = [${expressions.map((one) => `async () => ${one}`)}].map((one) => one().catch(String));
    Promise.all(outcomes).then((all) => console.log(JSON.stringify(all)));`;
  return JSON.parse(execFileSync(process.execPath, ['-e', script], { cwd: directory, encoding: 'utf8' }));
}

const APP = `
  const { Params } = require('simple-params');
  const { IsEmail } = require('class-validator');
  const { Transform } = require('class-transformer');
  class Dto extends Params {}
  class Plain {}
  for (const { prototype } of [Dto, Plain]) {
    for (const decorate of [IsEmail(), Transform(({ value }) => value.trim())]) decorate(prototype, 'email');
  }`;
const PARSE = "Dto.parse({ email: ' ann@example.com ' })";

/** Our pipe with a plain DTO, which must go on working through the library's public API. */
const PIPE = `
  // Nest lies outside the project, and would otherwise load the unchanged libraries.
  const Module = require('node:module');
  const resolve = Module._resolveFilename;
  Module._resolveFilename = (id, parent, ...rest) =>
    resolve.call(Module, id, /^class-(validator|transformer)$/.test(id) ? module : parent, ...rest);
  const pipe = new (require('simple-params/nest').ValidationPipe)({ transform: true });
  const piped = (email) => new Promise(setImmediate)
    .then(() => pipe.transform({ email }, { type: 'body', metatype: Plain }))
    .catch((error) => error.getResponse().message);`;
const PIPED = ["piped(' ann@example.com ')", "piped('ann')"];
const PIPE_RESULTS = [{ email: 'ann@example.com' }, ['email must be an email']];

it('reads the libraries as they are', () => {
  expect(run(APP + PIPE, PARSE, ...PIPED)).toEqual([{ email: 'ann@example.com' }, ...PIPE_RESULTS]);
});

describe('a class-validator', () => {
  const refusal = expect.stringMatching(/^DeclarationError: class-validator: .* Install version 0\.14 or 0\.15\.$/);

  it.each([
    ['whose storage has moved', 'classValidatorMetadataStorage', 'movedStorage'],
    ['whose records have moved', 'this.validationMetadatas', 'this.records'],
    ['whose constraints have moved', 'this.constraintMetadatas', 'this.constraints'],
    ['whose records have other keys', 'constraintCls', 'constraintClass'],
    ['that lacks a method that we wrap', 'groupByPropertyName', 'groupByProperty'],
    [
      'that no longer calls a method that we wrap',
      'this.metadataStorage.groupByPropertyName(',
      'Object.getPrototypeOf(this.metadataStorage).groupByPropertyName(',
    ],
  ])('%s is refused each time, and plain DTOs are left to it', (_, ...change) => {
    install('class-validator', change);
    const defined = "Params.define({ name: {} }).parse({ name: 'Ann' })";
    expect(run(APP + PIPE, defined, PARSE, PARSE, ...PIPED)).toEqual([refusal, refusal, refusal, ...PIPE_RESULTS]);
  });

  it('that wraps its constraints in another class is asked for their instances', () => {
    install('class-validator', ['class CustomConstraint', 'class Wrapper']);
    expect(run(APP, PARSE, "Dto.parse({ email: 'ann' })")).toEqual([
      { email: 'ann@example.com' },
      expect.stringContaining('email must be an email'),
    ]);
  });

  it('is refused if it is loaded after another class has been used', () => {
    install('class-validator', ['classValidatorMetadataStorage', 'movedStorage']);
    expect(run(`require('simple-params').Params.define({}).parse({}); ${APP}`, PARSE)).toEqual([refusal]);
  });

  it.each([
    ['an option', "Object.assign(record, { unless: 'draft' })"],
    ['a kind of decorator', "Object.assign(record, { type: 'laterValidation' })"],
  ])('with %s that we do not know is refused where that is used', (_, change) => {
    const setup = `${APP} const [record] = classValidatorMetadataStorage.validationMetadatas.get(Dto); ${change};`;
    expect(run(setup, PARSE)).toEqual([expect.stringMatching(/^DeclarationError: Dto\.email: .* would be ignored/)]);
  });
});

describe('a class-transformer', () => {
  const MOVED = ['defaultMetadataStorage', 'movedStorage'];

  it.each([
    ['whose storage has moved', ...MOVED],
    ['whose records have moved', '_excludeMetadatas', '_exclusions'],
    ['whose records have other keys', 'transformFn', 'transformer'],
  ])('%s is refused, and plain DTOs are left to it', (_, ...change) => {
    install('class-transformer', change);
    const refusal = expect.stringMatching(/^DeclarationError: class-transformer: .* Install version 0\.5\.$/);
    expect(run(APP + PIPE, PARSE, ...PIPED)).toEqual([refusal, ...PIPE_RESULTS]);
  });

  it('that lacks a lookup which the pipe calls still builds plain DTOs', () => {
    install('class-transformer', ['getAncestors', 'ancestorsOf']);
    expect(run(APP + PIPE, ...PIPED)).toEqual(PIPE_RESULTS);
  });

  it("that is another dependency's own copy is not refused", () => {
    install('class-transformer', MOVED, 'other/node_modules/class-transformer');
    const setup = `require('other/node_modules/class-transformer'); ${APP}`;
    expect(run(setup, PARSE)).toEqual([{ email: 'ann@example.com' }]);
  });
});
