import fs from 'node:fs';
import path from 'node:path';
import * as lib from 'simple-params';
import { en } from 'simple-params/locales/en';
import ts from 'typescript';

const root = path.join(__dirname, '../..');

/** The names that the tables of some pages give as code, such as `name` or `X.name(input)`. */
function tabled(pages: string[]): Set<string> {
  const lines = pages.flatMap((page) => fs.readFileSync(path.join(root, 'docs', page), 'utf8').split('\n'));
  const rows = lines.filter((line) => line.startsWith('|')).join('\n');
  return new Set(Array.from(rows.matchAll(/`(?:X\.|@)?(\w+)(?:\([^`]*\))?`/g), ([, name]) => name));
}

/** The keys of each of some public types, those of every member of a union included. */
function keysOf(types: string[]): string[][] {
  const file = path.join(root, 'spec/keys.ts').replaceAll(path.sep, '/');
  const source = `import * as lib from '../src';
    type Keys<T> = T extends unknown ? Exclude<keyof T, symbol | 'prototype'> : never;
    ${types.map((type, at) => `type T${at} = Keys<${type}>;`).join('\n')}`;
  const { config } = ts.readConfigFile(path.join(root, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => (name === file ? source : ts.sys.readFile(name));
  const program = ts.createProgram([file], options, host);
  const aliases = program.getSourceFile(file)!.statements.slice(-types.length);
  return aliases.map((alias) => {
    const keys = program.getTypeChecker().getTypeAtLocation(alias);
    return keys.isUnion() ? keys.types.map((key) => String((key as ts.LiteralType).value)) : [];
  });
}

const typed: [string, string[]][] = [
  ['lib.FieldOptions', ['classes.md', 'types.md', 'rules.md']],
  ['lib.Validations<unknown, object>', ['rules.md']],
  ['lib.ClassOptions', ['classes.md']],
  ["NonNullable<lib.ClassOptions['limits']>", ['classes.md']],
  ['lib.InstanceOptions', ['classes.md']],
  ['lib.Params', ['classes.md']],
  ['typeof lib.Params', ['classes.md']],
  ['lib.InlineParams', ['classes.md']],
  ['lib.Errors<object>', ['errors.md']],
];
const keys = keysOf(typed.map(([type]) => type));

describe("the manual's tables", () => {
  it.each([
    ...typed.map(([type, pages], at): [string, string[], string[]] => [`key of ${type}`, pages, keys[at]]),
    ['error code', ['errors.md'], Object.keys(en.messages)],
    ['exception', ['errors.md'], Object.keys(lib).filter((name) => name.endsWith('Error'))],
  ])('list every %s', (_, pages, names) => {
    const listed = tabled(pages);
    expect(names.length).toBeGreaterThan(1);
    expect(names.filter((name) => !listed.has(name))).toEqual([]);
  });
});

describe('the index', () => {
  const page = fs.readFileSync(path.join(root, 'docs/reference.md'), 'utf8');
  const entries = Array.from(page.matchAll(/^- `[@~_]?(\w+)`:/gm), ([, name]) => name);

  it('lists every option, member and export', () => {
    const exported = ['', '/express', '/fastify', '/fetch', '/mini', '/nest', '/openapi', '/testing'].flatMap((entry) =>
      Object.keys(require(`simple-params${entry}`)),
    );
    expect([...keys.flat(), ...exported].filter((name) => !entries.includes(name))).toEqual([]);
  });

  it('is in alphabetical order', () => {
    const names = entries.map((name) => name.toLowerCase());
    expect(names).toEqual([...names].sort());
  });
});
