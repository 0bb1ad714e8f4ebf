import express from 'express';
import type { Browser, Page } from 'playwright-core';
import { Params } from 'simple-params';
import { mount } from 'simple-params/express';
import { defineService, docsPage, openApiDocument } from 'simple-params/openapi';
import { app as example } from '../../examples/server/app';
import { describeInBrowser, launchBrowser } from '../browser';
import { listening } from './listen';
import { shop, shopDocument } from './shop';

const ODD = '</script><script>document.title = "ran"</script> <!-- a | b List<T>';

const app = express();
const read: any[] = [];
const noted = (params, _req, res) => res.send(`read ${read.push(params.toJSON())}`);
mount(app, shop.search, noted);
mount(app, shop.upload, noted);
app.get('/shop', (_req, res) => res.send(docsPage(shopDocument())));
app.get('/odd', (_req, res) => {
  const params = Params.define({ q: { desc: `Param ${ODD}` } });
  const services = [defineService({ method: 'GET', path: '/', operationId: 'odd', params })];
  const document = openApiDocument({ title: ODD, version: '1', description: `**Bold** \`<i>\` ${ODD}`, services });
  res.set('content-security-policy', "default-src 'self' data:; script-src 'nonce-abc'; style-src 'nonce-abc'");
  res.send(docsPage(document, { nonce: 'abc' }));
});
app.use(example);
const origin = listening(app);

describeInBrowser('the page in Chromium', () => {
  let browser: Browser;
  let page: Page;
  let requests: string[];
  let errors: string[];

  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser.close());

  beforeEach(async () => {
    [page, requests, errors] = [await browser.newPage(), [], []];
    page.on('pageerror', ({ message }) => errors.push(message));
    page.on('console', (line) => line.type() === 'error' && errors.push(line.text()));
    await page.route('**', (route) => {
      const url = route.request().url();
      requests.push(url.replace(origin(), ''));
      return url.startsWith(`${origin()}/`) ? route.continue() : route.abort();
    });
  });
  afterEach(() => page.close());

  const tryOut = () => page.getByRole('button', { name: 'Try it out' }).click();

  async function execute() {
    await page.getByRole('button', { name: 'Execute' }).click();
    const live = page.locator('.live-responses-table tbody');
    return [await live.locator('.response-col_status').innerText(), await live.locator('pre').first().innerText()];
  }

  it('loads nothing but itself, and "Try it out" calls the example server', async () => {
    await page.goto(`${origin()}/docs`);
    await page.getByText('Add a walk').click();
    await tryOut();
    const [status, body] = await execute();
    expect([status, JSON.parse(body)]).toMatchObject(['201', { title: 'Cliff path', km: 3.5 }]);
    expect([requests, errors]).toEqual([['/docs', '/api/walks'], []]);
  });

  it('spells every param in a way that the adapter reads', async () => {
    await page.goto(`${origin()}/shop#/default/search`);
    await tryOut();
    // Swagger UI fills the other inputs from the example.
    await page.locator('[data-param-name=page] input').fill('2');
    await page.locator('[data-param-name=area] textarea').fill('{"lat":1,"lng":2}');
    expect((await execute())[0]).toBe('200');
    expect(read.pop()).toEqual({ ...shop.search.examples?.Everything, debug: false });
  });

  it('uploads a file with lists and objects beside it', async () => {
    await page.goto(`${origin()}/shop#/default/upload`);
    await tryOut();
    await page
      .locator('input[type=file]')
      .setInputFiles({ name: 'rex.png', mimeType: 'image/png', buffer: Buffer.from('png') });
    expect(await execute()).toEqual(['200', expect.stringContaining('read')]);
    expect(read.pop()).toEqual({
      photo: { name: 'rex.png', type: 'image/png', size: 3 },
      tags: ['a', 'b'],
      at: { lat: 1, lng: 2 },
      marks: [{ lat: 3, lng: 4 }],
    });
  });

  it('shows HTML as text, and runs under a policy with a nonce', async () => {
    await page.goto(`${origin()}/odd#/default/odd`);
    expect(await page.locator('.parameters-col_description p').innerText()).toMatch(
      /^Param <\/script><script>.* List<T>$/,
    );
    expect(await page.locator('.info__description').innerText()).toMatch(
      /^Bold <i> <\/script><script>.*<!-- a \| b List<T>/,
    );
    expect([await page.title(), errors]).toEqual([ODD, []]);
  });
});

describe('docsPage', () => {
  it('refuses what is no document', () => {
    expect(() => docsPage(undefined as never)).toThrow('docsPage: give it what openApiDocument returns.');
  });
});
