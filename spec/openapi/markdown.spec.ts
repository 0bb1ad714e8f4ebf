import { Params } from 'simple-params';
import { defineService, markdownDocs, openApiDocument } from 'simple-params/openapi';
import { shopDocument } from './shop';

const { marked } = require('marked');

/** The cells of every table, as a renderer of GitHub's Markdown makes them. */
const rowsOf = (markdown: string): string[][] =>
  (marked.parse(markdown).match(/<tr>[^]*?<\/tr>/g) ?? []).map((row) =>
    Array.from(row.matchAll(/<t[dh]>([^]*?)<\/t[dh]>/g), ([, cell]) => cell),
  );

describe('markdownDocs', () => {
  const markdown = markdownDocs(shopDocument());

  it.each([
    '# Shop\n\nVersion 2.0\n',
    '## POST /shops/{shopId}/orders/new\n\n**Deprecated.**\n\nPlace an order\n\nIt is **final**.\n\nTags: Orders\n\nSecurity: `bearer`\n',
    '| `page` | query | integer | no | at least 1; default `1` |  |',
    '| `near` | query, as `near[key]` | object | no |  |  |\n| `near.lat` |  | number | yes |  |  |',
    '| `X-Trace` | header | list of integer | no |  |  |',
    '| `pay` | [CardInput](#cardinput) or [BankInput](#bankinput) | yes |  |  |',
    '| `lines[].count` | integer | yes | at least 1 |  |',
    '| `due` | date or null | no |  | **Deprecated.** |',
    '| `photo` | file | yes |',
    '**Body** (`application/json`): list of [CategoryInput](#categoryinput)',
    '| 201 | Created | [Order](#order) |',
    'Example of 200:\n\n```json\n[\n  {\n    "name": "Pens"\n  }\n]\n```',
  ])('has %j', (part) => {
    expect(markdown).toContain(part);
  });

  it('has a heading for every link, and no hidden field', () => {
    const links = new Set(Array.from(markdown.matchAll(/\]\(#(\w+)\)/g), ([, anchor]) => anchor));
    const headings = Array.from(markdown.matchAll(/^### (.+)/gm), ([, name]) => name.toLowerCase());
    expect(headings.sort()).toEqual([...links].sort());
    expect(headings).toContain('issue');
    expect(markdown).not.toContain('debug');
  });

  it.each([
    [{ desc: 'a | b' }, 'a | b'],
    [{ desc: 'a \\| b' }, 'a | b'],
    [{ desc: 'a\\\\| b' }, 'a\\| b'],
    [{ desc: '`a | b`' }, '<code>a | b</code>'],
    [{ desc: 'one\n\ntwo' }, 'one two'],
    [{ desc: '</script><b>x</b>' }, '&lt;/script&gt;&lt;b&gt;x&lt;/b&gt;'],
    [{ desc: '`List<T>` is **fine**' }, '<code>List&lt;T&gt;</code> is <strong>fine</strong>'],
    [{ example: 'a`|<b>' }, 'Example: <code>&quot;a`|&lt;b&gt;&quot;</code>'],
    [{ format: /^(a|b)$/ }, 'not empty; matches <code>^(a|b)$</code>'],
  ])('keeps %p in its cell, as text', (field, cell) => {
    const service = defineService({ method: 'GET', path: '/', params: (Params as any).define({ q: field }) });
    const [heads, row] = rowsOf(markdownDocs(openApiDocument({ title: 'A', version: '1', services: [service] })));
    expect(row).toHaveLength(heads.length);
    expect(row.at(-1)).toBe(cell);
  });

  it('keeps HTML in a title or a description as text', () => {
    const html = marked.parse(
      markdownDocs(openApiDocument({ title: '<i>*A*', version: '1', description: '<script>', services: [] })),
    );
    expect(html).toBe('<h1>&lt;i&gt;*A*</h1>\n<p>Version 1</p>\n<p>&lt;script&gt;</p>\n');
  });

  const htmlOf = (said: string): string => {
    const params = (Params as any).define({ q: { desc: said, example: '`<img src=x>' } }, { desc: said });
    const services = [defineService({ method: 'POST', path: '/', description: said, params })];
    return marked.parse(markdownDocs(openApiDocument({ title: 'A', version: '1', description: said, services })));
  };

  it.each([
    'May hold a ` mark.',
    'May hold `` or ```.',
    'A ` mark.\n\nAn <img src=x> and a ` mark.',
    '- a ` mark\n- an <img src=x> and a ` mark',
    '~~~ <img src=x> ~~~',
    '~~~\n<img src=x>\n~~~',
    '```\n<img src=x>',
    '```js\n<img src=x>\n```\n<img src=x>',
    '\\`<img src=x>`',
    '\\``<img src=x>``',
  ])('keeps HTML as text in and after the description %j', (said) => expect(htmlOf(said)).not.toContain('<img'));

  it.each([
    ['```ts\nList<T>\n```', '<pre><code class="language-ts">List&lt;T&gt;\n</code></pre>'],
    ['a `List<T>\nof T` b', '<p>a <code>List&lt;T&gt; of T</code> b</p>'],
    ['May hold a ` mark.', '<p>May hold a ` mark.</p>'],
  ])('keeps the Markdown of %j', (said, html) => expect(htmlOf(said)).toContain(html));

  it('refuses what is no document', () => {
    expect(() => markdownDocs([] as never)).toThrow('markdownDocs: give it what openApiDocument returns.');
  });
});
