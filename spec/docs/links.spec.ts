import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

const root = path.join(__dirname, '..', '..');
const manual = readdirSync(path.join(root, 'docs')).filter((name) => name.endsWith('.md'));
const pages = ['README.md', ...manual.map((name) => `docs/${name}`)];

const withoutBlocks = (markdown: string) => markdown.replace(/^ *(`{3,})[^]*?^ *\1/gm, '');

/** The relative targets of a page's links, images, link definitions and HTML tags. */
function linksOf(markdown: string): string[] {
  const prose = withoutBlocks(markdown).replace(/(`+).*?\1/g, '');
  return [...prose.matchAll(/\]\(([^)\s]+)|^\[[^\]]+\]: +(\S+)|\b(?:src|href)="([^"]+)"/gm)]
    .map(([, inline, defined, html]) => inline ?? defined ?? html)
    .filter((target) => !/^[a-z]+:/.test(target));
}

/** The anchors that GitHub gives a page's headings. A repeated one gets a number. */
function anchorsOf(markdown: string): string[] {
  const slugs = [...withoutBlocks(markdown).matchAll(/^#+ +(.*)/gm)].map(([, heading]) =>
    heading
      .trim()
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
  return slugs.map((slug, at) => {
    const earlier = slugs.slice(0, at).filter((other) => other === slug).length;
    return earlier === 0 ? slug : `${slug}-${earlier}`;
  });
}

function brokenLinks(page: string, markdown: string): string[] {
  return linksOf(markdown).filter((link) => {
    const [file, anchor] = link.split('#').map(decodeURIComponent);
    const target = path.join(root, path.dirname(page), file);
    if (!existsSync(target)) return true;
    return anchor !== undefined && !anchorsOf(file ? readFileSync(target, 'utf8') : markdown).includes(anchor);
  });
}

it.each(pages)('every relative link and anchor in %s resolves', (page) => {
  expect(brokenLinks(page, readFileSync(path.join(root, page), 'utf8'))).toEqual([]);
});

it('finds a missing file, image or anchor, and passes over code and other sites', () => {
  const markdown = [
    '## For one: `field`',
    '## For one: `field`',
    '[a](#for-one-field) [b](#for-one-field-1) [c](types.md#dates) [d](https://example.com/#x) `[e](code.md)`',
    '```sh\n# comment\n[f](block.md)\n```',
    '[`g`](gone.md) [h](types.md#gone) [i](#comment) ![j](gone.png) <img src="gone.svg">',
    '[k]: ../gone.md',
  ].join('\n');
  expect(brokenLinks('docs/page.md', markdown)).toEqual([
    'gone.md',
    'types.md#gone',
    '#comment',
    'gone.png',
    'gone.svg',
    '../gone.md',
  ]);
});
