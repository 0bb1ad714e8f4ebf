import { execFile } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { validate } from '@readme/openapi-parser';
import { app } from '../../examples/server/app';
import { listening } from './listen';

const root = path.join(__dirname, '../..');
const origin = listening(app);
let folder: string;

beforeAll(() => {
  // Inside the project, so that the client finds openapi-fetch.
  mkdirSync(path.join(root, '.tmp'), { recursive: true });
  folder = mkdtempSync(path.join(root, '.tmp', 'client-'));
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

const node = (...args: string[]) =>
  promisify(execFile)(process.execPath, args, { cwd: folder }).then(
    ({ stdout }) => stdout,
    (error) => Promise.reject(new Error(error.stdout + error.stderr)),
  );
const tool = (file: string) => path.join(root, 'node_modules', file);

it('a client that openapi-typescript generates compiles, and calls the example server', async () => {
  const document = await (await fetch(`${origin()}/openapi.json`)).text();
  expect(await validate(JSON.parse(document), { resolve: { external: false } })).toMatchObject({ valid: true });
  writeFileSync(path.join(folder, 'openapi.json'), document);
  copyFileSync(path.join(__dirname, 'fixtures/client.mts'), path.join(folder, 'client.mts'));

  await node(tool('openapi-typescript/bin/cli.js'), 'openapi.json', '-o', 'api.d.mts', '--default-non-nullable=false');
  const flags = '--ignoreConfig --strict --skipLibCheck --module node16 --target es2022 --types node'.split(' ');
  await node(tool('typescript/bin/tsc'), ...flags, 'client.mts');

  expect(JSON.parse(await node('client.mjs', origin()))).toEqual({
    created: { id: 4, title: 'Cliff path', terrain: 'beach', km: 3.5, offLead: false },
    found: ['Dunes at low tide', 'Cliff path'],
    km: 6,
    refused: [['km', 'greater_than']],
  });
});
