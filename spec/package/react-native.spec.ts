// Metro runs every package through React Native's Babel preset, which lacks some of JavaScript, such as static blocks.
import fs from 'node:fs';
import path from 'node:path';
import { execFileSync } from 'node:child_process';
import { project } from '../matchers/project';

const { transformSync } = require('@babel/core');

const directory = project('react-native');
const dist = path.join(directory, 'node_modules/simple-params/dist');

function compiled(code: string, filename: string): string {
  const presets = [[require.resolve('@react-native/babel-preset'), { enableBabelRuntime: false }]];
  return transformSync(code, { filename, presets, babelrc: false, configFile: false, compact: true }).code;
}

describe("React Native's Babel preset", () => {
  it('cannot compile a static block', () => {
    expect(() => compiled('class A { static {} }', 'a.js')).toThrow(/static class blocks/i);
  });

  it('compiles the built package, which then validates', () => {
    // Metro takes the files for Node: it knows the conditions "import" and "require", and not "module".
    const files = fs.readdirSync(dist, { recursive: true }).map(String);
    const scripts = files.filter((file) => /^(src|chunks)\b.*\.js$/.test(file)).map((file) => path.join(dist, file));
    expect(scripts.length).toBeGreaterThan(10);
    for (const file of scripts) fs.writeFileSync(file, compiled(fs.readFileSync(file, 'utf8'), file));

    const app = `
      import { InvalidParamsError, Params, range } from 'simple-params';
      const Dog = Params.define({ age: { type: 'integer', in: range(0, 30) } });
      class Owner extends Params.define({ email: { format: 'email' }, dogs: { type: 'array', of: { type: 'nested', class: () => Dog } } }) {}
      const sent = { email: 'ann@example.com', dogs: [{ age: '3' }] };
      const often = Array.from({ length: 300 }, () => Owner.parse(sent));
      const { errors } = Owner.safeParse({ dogs: [{ age: 'x' }] });
      let thrown;
      try { Owner.parse({}); } catch (error) { thrown = error instanceof InvalidParamsError; }
      Owner.parseAsync(sent).then((late) => console.log(JSON.stringify([often[0], often[299], late, errors.fullMessages(), thrown])));`;
    fs.writeFileSync(path.join(directory, 'app.js'), compiled(app, 'app.js'));
    const read = { email: 'ann@example.com', dogs: [{ age: 3 }] };
    expect(JSON.parse(execFileSync(process.execPath, ['app.js'], { cwd: directory, encoding: 'utf8' }))).toEqual([
      ...[read, read, read],
      ["Email can't be blank", expect.stringMatching(/age is not a number/)],
      true,
    ]);
  });
});
