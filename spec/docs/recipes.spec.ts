// spec/docs.spec.ts checks the results that the recipes show. These specs run the servers and forms, which show none.
import { createHmac } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import type { AddressInfo } from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { inspect } from 'node:util';
import { NestFactory } from '@nestjs/core';
import { build } from 'esbuild';
import express, { type Express } from 'express';
import { toStrictJsonSchema } from 'openai/lib/transform';
import type { Browser, Page } from 'playwright-core';
import { describeInBrowser, launchBrowser } from '../browser';
import { examplesOf } from './examples';
import { run } from './run';

const root = path.join(__dirname, '../..');
const examples = examplesOf('docs/recipes.md', fs.readFileSync(path.join(root, 'docs/recipes.md'), 'utf8'));
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'simple-params-recipes-'));

afterAll(() => fs.rmSync(folder, { recursive: true }));

/** Runs the recipe that exports a name, and returns all of its exports. */
function recipeWith(name: string) {
  return run(
    examples.find(({ source }) => new RegExp(`export \\w+ ${name}\\b`).test(source))!,
    examples,
  );
}

async function withServer(app: Express, use: (origin: string) => Promise<void>): Promise<void> {
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  try {
    await use(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  } finally {
    server.closeAllConnections();
    server.close();
  }
}

describe("Nest's ConfigModule", () => {
  beforeEach(() => {
    jest.replaceProperty(process, 'env', {} as NodeJS.ProcessEnv);
    jest.spyOn(process, 'cwd').mockReturnValue(folder);
  });
  afterEach(() => jest.restoreAllMocks());

  async function envFrom(dotEnv: string) {
    fs.writeFileSync(path.join(folder, '.env'), dotEnv);
    const { AppModule, Database } = await recipeWith('AppModule');
    const app = await NestFactory.createApplicationContext(AppModule, { logger: false, abortOnError: false });
    const { env } = app.get(Database);
    await app.close();
    return env;
  }

  it('injects the typed values of a .env file, and hides the secret', async () => {
    const env = await envFrom('DATABASE_URL=postgres://db/app\nPORT=8080\nOTHER=kept');
    expect([env.databaseUrl, env.port, process.env.OTHER]).toEqual(['postgres://db/app', 8080, 'kept']);
    expect(inspect(env) + JSON.stringify(env)).not.toContain('postgres');
  });

  it('does not start with a wrong variable', async () => {
    await expect(envFrom('PORT=http')).rejects.toThrow("DATABASE_URL can't be blank; PORT is not a number");
  });
});

describe('the webhook', () => {
  const paid = '{ "type": "paid", "amount": 5, "added": true }';
  const sign = (body: string, secret = 'shared') => createHmac('sha256', secret).update(body).digest('hex');
  const signed = (body: string) => [body, sign(body)] as const;

  it.each([
    ['a signed payment', ...signed(paid), 204, [5]],
    ['a new kind of event', ...signed('{"type":"opened","id":1}'), 204, []],
    ['an invalid payment', ...signed('{"type":"paid","amount":"5"}'), 400, []],
    ['malformed JSON', ...signed('{'), 400, []],
    ['another secret', paid, sign(paid, 'other'), 401, []],
    ['a changed body', paid.replace('5', '6'), sign(paid), 401, []],
    ['an empty signature', paid, '', 401, []],
    ['no body', undefined, 'abc', 401, []],
  ])('answers %s', async (_, body, signature, status, amounts) => {
    const { webhook } = await recipeWith('webhook');
    const seen: number[] = [];
    await withServer(express().use(webhook('shared', (amount) => seen.push(amount))), async (origin) => {
      const headers = { 'Content-Type': 'application/json', 'X-Signature': signature };
      const response = await fetch(`${origin}/webhook`, { method: 'POST', headers, body });
      expect([response.status, seen]).toEqual([status, amounts]);
    });
  });
});

it("the tool's schema passes the openai package's check unchanged", async () => {
  const { tool } = await recipeWith('tool');
  expect(tool.parameters.required).toEqual(['city', 'unit', 'days']);
  expect(toStrictJsonSchema(tool.parameters)).toEqual(tool.parameters);
});

it("the app's shared options reach its route", async () => {
  await withServer((await recipeWith('app')).app, async (origin) => {
    const response = await fetch(`${origin}/holidays`, { method: 'POST' });
    expect(response.headers.get('Content-Type')).toContain('application/problem+json');
    expect(await response.json()).toMatchObject({ status: 422, errors: { first_day: ["can't be blank"] } });
  });
});

describeInBrowser('the React forms', () => {
  let browser: Browser;

  beforeAll(async () => {
    for (const { file, source } of examples) if (file) fs.writeFileSync(path.join(folder, file), source);
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  /** Bundles a page that renders an element, opens it, and gives `use` the text of the scripts loaded so far. */
  async function withPage(imports: string, element: string, use: (page: Page, loaded: () => string) => Promise<void>) {
    const outdir = fs.mkdtempSync(path.join(folder, 'site-'));
    const contents = `${imports}; import { createRoot } from 'react-dom/client';
      createRoot(document.querySelector('main')).render(${element});`;
    await build({
      stdin: { contents, loader: 'tsx', resolveDir: folder },
      outdir,
      bundle: true,
      splitting: true,
      format: 'esm',
      jsx: 'automatic',
      alias: { 'simple-params': root },
      nodePaths: [path.join(root, 'node_modules')],
      tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
    });
    fs.writeFileSync(path.join(outdir, 'index.html'), '<main></main><script type="module" src="stdin.js"></script>');
    await withServer(express().use(express.static(outdir)), async (origin) => {
      const page = await browser.newPage();
      const requested: string[] = [];
      page.on('request', (request) => requested.push(path.basename(request.url())));
      await page.goto(origin);
      const scripts = () => requested.filter((name) => name.endsWith('.js'));
      await use(page, () =>
        scripts()
          .map((name) => fs.readFileSync(path.join(outdir, name), 'utf8'))
          .join(),
      );
    });
  }

  async function submit(page: Page, seats: string, expected: string): Promise<void> {
    await page.getByLabel('Seats').fill(seats);
    await page.getByRole('button').click();
    await page.getByText(expected).waitFor();
  }

  // With no framework to carry the call to a server, React calls the action in the page.
  it('the action reports an error, keeps the typed text, and then succeeds', async () => {
    await withPage("import { ReserveForm } from './reserve-form'", '<ReserveForm />', async (page) => {
      await page.getByLabel('Email').fill('ada@example.com');
      await submit(page, 'many', 'Seats is not a number');
      expect(await page.getByLabel('Seats').inputValue()).toBe('many');
      await submit(page, '2', 'Reserved 2 seats');
    });
  });

  it('the lazy form loads the library only when it validates', async () => {
    const element = '<LazyForm onGuest={(guest) => document.body.append(JSON.stringify(guest))} />';
    await withPage("import { LazyForm } from './lazy-form'", element, async (page, loaded) => {
      await page.getByLabel('Email').fill('ada@example.com');
      expect(loaded().includes('not_a_number')).toBe(false);
      await submit(page, 'many', 'is not a number');
      expect(loaded().includes('not_a_number')).toBe(true);
      await submit(page, '2', '{"email":"ada@example.com","seats":2}');
    });
  });
});
