import fs from 'node:fs';
import path from 'node:path';
import { examplesOf } from './docs/examples';
import { run } from './docs/run';
import { typeChecker } from './docs/type-check';

const root = path.join(__dirname, '..');
const pages = [...fs.readdirSync(root), ...fs.readdirSync(path.join(root, 'docs')).map((name) => `docs/${name}`)];
const examples = pages
  .filter((page) => /^(README|docs\/.*)\.md$/.test(page))
  .flatMap((page) => examplesOf(page, fs.readFileSync(path.join(root, page), 'utf8')))
  // The guide's files make a project of their own, which spec/package/guide.spec.ts builds.
  .filter(({ page, file }) => page !== 'docs/guide.md' || file === undefined);

const block = (code, language = 'ts') => `\`\`\`${language}\n${code}\n\`\`\`\n`;
const sample = (code) => examplesOf('sample.md', `# Title\n${block(code)}`)[0];
const illTyped = sample('const fine = await Promise.resolve(1);\nconst count: string = fine;');
const typeErrors = typeChecker([...examples, illTyped]);

describe('the manual', () => {
  for (const example of examples) {
    it(`${example.page}, line ${example.line}`, async () => {
      expect(typeErrors(example)).toEqual([]);
      await run(example, examples);
    });
  }
});

describe('the runner of examples', () => {
  it('begins a module at an import, continues it in other blocks, and leaves other languages out', () => {
    const page = [block("import 'a';"), block('ls', 'sh'), block('more();'), block("import 'b';")].join('');
    const modules = examplesOf('sample.md', page).map(({ line, source }) => [line, source.trim().split(/\n+/)]);
    expect(modules).toEqual([
      [2, ["import 'a';", 'more();', 'export {};']],
      [11, ["import 'b';", 'export {};']],
    ]);
  });

  it('lets an example import a file of its page', async () => {
    const page = `Write \`two.ts\`:\n\n${block('export const two = 2;')}${block("import { two } from './two';\nexport const four = two * 2;")}`;
    const modules = examplesOf('sample.md', page);
    expect(modules.map(({ file }) => file)).toEqual(['two.ts', undefined]);
    expect(await run(modules[1], modules)).toEqual({ four: 4 });
  });

  it('reports a type error by page and line', () => {
    expect(typeErrors(illTyped)).toEqual(["sample.md:4: Type 'number' is not assignable to type 'string'."]);
  });

  it.each([
    ['a value', '1 + 1; // => 2'],
    ['a value on several lines', '({ a: [1] });\n// => {\n//   a: [1],\n// }\n// An ordinary comment.'],
    ['an awaited value', "import { basename } from 'node:path';\nawait basename('a/b'); // => 'b'"],
    ['an exception', "JSON.parse('{'); // throws SyntaxError"],
    ['a rejection, by its parent class', 'await Promise.reject(new RangeError()); // throws Error'],
  ])('passes a true claim about %s', async (_, code) => {
    await expect(run(sample(code))).resolves.toEqual({});
  });

  it.each([
    ['a wrong value', '1; // => 1\n1 + 1; // => 3', /^sample.md:4: .*toEqual/],
    ['a wrong value on several lines', '[1, 2]; // => [\n// 1, 3 ]', /^sample.md:3: .*toEqual/],
    ['a wrong value that the example catches', 'try {\n1; // => 2\n} catch {}', /^sample.md:4: .*toEqual/],
    ['prose in place of a value', '1; // => the number one', /^sample.md:3: .*not a JavaScript expression/],
    ['a claim about a declaration', 'const a = 1; // => 1', /^sample.md:3: .*no expression statement/],
    ['a claim inside an expression', '[1, // => 1\n2];', /^sample.md:3: .*no expression statement/],
    ['a claim that never runs', 'if (false) {\n1; // => 1\n}', /^sample.md:4: .*never reached/],
    ['a missing exception', '1; // throws TypeError', /^sample.md:3: .*nothing was thrown/s],
    ['another exception', "JSON.parse('{'); // throws TypeError", /^sample.md:3: .*SyntaxError/s],
    ['an unclaimed exception', "1;\nthrow new Error('boom');", /^sample.md:4: boom/],
    ['a failing test', "describe('a', () => it('b', async () => expect(await 1).toBe(2)));", /^sample.md:3: .*toBe/],
  ])('fails on %s', async (_, code, message) => {
    await expect(run(sample(code))).rejects.toThrow(message);
  });
});
