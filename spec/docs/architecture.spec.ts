import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

const root = path.join(__dirname, '../..');

it('every file that docs/architecture.md names exists', () => {
  const page = readFileSync(path.join(root, 'docs/architecture.md'), 'utf8');
  const named = Array.from(page.matchAll(/`([\w/.-]+\.m?ts)`/g), ([, file]) => file);
  const files = ['src', 'spec', 'matchers'].flatMap((folder) =>
    readdirSync(path.join(root, folder), { recursive: true }).map((file) =>
      `/${folder}/${file}`.replaceAll(path.sep, '/'),
    ),
  );
  expect(named.length).toBeGreaterThan(40);
  expect(named.filter((name) => !files.some((file) => file.endsWith(`/${name}`)))).toEqual([]);
});
