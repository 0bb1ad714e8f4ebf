import { once } from 'node:events';
import fs from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import path from 'node:path';
import ts from 'typescript';
import { Project, ROOT, withServer } from './project';

const project = new Project([]);
let page = fs.readFileSync(path.join(ROOT, 'docs/guide.md'), 'utf8');

afterAll(() => project.remove());

// The one change to the page: its port may be taken here.
beforeAll(async () => {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  page = page.replaceAll('3000', `${(server.address() as AddressInfo).port}`);
  await once(server.close(), 'close');
});

const shell = (command: string) => project.run('bash', '-c', `(${command}) 2>&1`);

/** Starts the page's server, and compares what each of its `$ command` lines prints with the lines below it. */
async function talkTo(server: string): Promise<void> {
  const exchanges = [...page.matchAll(/^```console\n\$ (.*)\n([^]*?)\n```/gm)];
  expect(exchanges).toHaveLength(2);
  await withServer(project, server.split(' '), /Listening on .*:(\d+)/, async () => {
    for (const [, command, shown] of exchanges) {
      expect(JSON.parse(project.run('bash', '-c', command))).toEqual(JSON.parse(shown));
    }
  });
}

it('the page leads from an empty folder to a tested endpoint', async () => {
  project.pack();
  let printed = '';
  for (const [, file, language, text] of page.matchAll(/^(?:Write `(.*)`:\n\n)?```(\w+)\n([^]*?)^```/gm)) {
    if (file !== undefined) project.write(file, text);
    // spec/docs.spec.ts runs the TypeScript blocks that are not files.
    else expect(['sh', 'console', 'ts']).toContain(language);
    for (const command of language === 'sh' ? text.trim().split('\n') : []) {
      if (command.startsWith('node ')) await talkTo(command);
      else printed = shell(command);
    }
  }
  expect(printed).toMatch(/Tests: +6 passed, 6 total/);
  expect(printed).not.toMatch(/warn/i);
});

it('its changes to the file of tsc --init are enough', async () => {
  shell('rm -r tsconfig.json dist && npx tsc --init');
  const { config } = ts.parseConfigFileTextToJson('tsconfig.json', project.read('tsconfig.json'));
  for (const [, name, value] of page.matchAll(/^\| `(\w+)` \| `(.*?)` \|/gm))
    config.compilerOptions[name] = JSON.parse(value);
  project.write('tsconfig.json', JSON.stringify(config));
  expect(shell('npx tsc && npm test')).toMatch(/Tests: +6 passed, 6 total/);
  await talkTo('node dist/main.js');
});
