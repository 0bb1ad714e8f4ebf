import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { app } from '../../examples/server/app';
import { describeInBrowser, launchBrowser } from '../browser';

let server: Server;
let port: number;
let origin: string;

beforeAll(async () => {
  await once((server = app.listen(0, '127.0.0.1')), 'listening');
  port = (server.address() as AddressInfo).port;
  origin = `http://127.0.0.1:${port}`;
});

afterAll(() => {
  server.closeAllConnections();
  server.close();
});

const post = (to: string, type: string, body: string) =>
  fetch(origin + to, { method: 'POST', headers: { 'content-type': type }, body });

describe('the search', () => {
  it.each([
    ['', [1, 2, 3]],
    ['q=+OAK', [2]],
    ['terrain=forest,beach&maxKm=5', [3]],
    ['terrain[]=park&terrain[]=beach', [1, 3]],
    ['offLead&limit=1', [2]],
    ['q=&maxKm=&utm_source=mail', [1, 2, 3]],
  ])('for ?%s finds %j', async (query, ids) => {
    const walks = (await (await fetch(`${origin}/api/walks?${query}`)).json()) as { id: number }[];
    expect(walks.map(({ id }) => id)).toEqual(ids);
  });

  it('names a bad filter', async () => {
    const response = await fetch(`${origin}/api/walks?maxKm=far`);
    expect([response.status, await response.json()]).toMatchObject([400, { errors: { maxKm: ['is not a number'] } }]);
  });
});

describe('the JSON endpoint', () => {
  it.each([
    ['{"title":" Cliff  path","terrain":"beach","km":"3.5"}', 201, { title: 'Cliff path', km: 3.5, offLead: false }],
    ['{"terrain":"beach","km":0}', 400, { errors: { title: ["can't be blank"], km: ['must be greater than 0'] } }],
    ['{"title":', 400, { issues: [{ code: 'malformed' }] }],
  ])('answers %s with %d', async (body, status, reply) => {
    const response = await post('/api/walks', 'application/json', body);
    expect([response.status, await response.json()]).toMatchObject([status, reply]);
  });
});

describe('the form, sent by a program', () => {
  it.each([
    ['application/x-www-form-urlencoded', 'name[]=1&times[a]=1&dogs=x&newsletter=maybe', 'is not included|must be'],
    ['application/x-www-form-urlencoded', 'dogs[0]=x&dogs[1][age]=1', 'be blank'],
    ['application/json', '[]', 'must be an object'],
  ])('comes back with the errors of %s %s', async (type, body, message) => {
    const response = await post('/signup', type, body);
    expect([response.status, await response.text()]).toEqual([400, expect.stringMatching(message)]);
  });
});

describe('main.ts', () => {
  function start(PORT: string) {
    const env = { ...process.env, PORT, TSX_TSCONFIG_PATH: 'spec/tsconfig.json' };
    const cwd = path.join(__dirname, '../..');
    return spawn(process.execPath, ['--import', 'tsx', 'examples/server/main.ts'], { cwd, env });
  }

  it('prints the address that it listens at, on loopback', async () => {
    const child = start('0');
    try {
      const [line] = await once(child.stdout, 'data');
      const [url] = /http:\/\/127\.0\.0\.1:\d+\/signup/.exec(String(line)) ?? [''];
      expect(await (await fetch(url)).text()).toContain('<form');
    } finally {
      child.kill();
    }
  });

  it.each([
    ['no number', () => 'http', 'PORT is not a number'],
    ['taken', () => String(port), 'Set PORT to another port'],
  ])('says so if PORT is %s', async (_, PORT, message) => {
    const child = start(PORT());
    const [[text], [code]] = await Promise.all([once(child.stderr, 'data'), once(child, 'exit')]);
    expect([code, String(text)]).toEqual([1, expect.stringContaining(message)]);
  });
});

describeInBrowser('the example form in a browser', () => {
  const MARKUP = `"><img src=x onerror='document.title="ran"'> &amp;`;
  let browser: Browser;
  let page: Page;

  beforeAll(async () => void (browser = await launchBrowser()));
  afterAll(() => browser?.close());
  beforeEach(async () => {
    page = await browser.newPage();
    await page.goto(origin);
  });

  const inputFor = (label: string) => page.getByLabel(label);
  const file = (name: string, mimeType: string) => ({ name, mimeType, buffer: Buffer.from('12345') });

  async function fill(texts: Record<string, string>): Promise<void> {
    for (const [label, text] of Object.entries(texts)) await inputFor(label).fill(text);
  }

  async function submit(): Promise<number> {
    const [response] = await Promise.all([
      page.waitForResponse((one) => one.request().method() === 'POST'),
      page.waitForEvent('load'),
      page.getByRole('button', { name: 'Sign up' }).click(),
    ]);
    return response.status();
  }

  /** The messages on the page, by the label of the input that each is about. */
  async function shownErrors(): Promise<Record<string, string>> {
    const shown = {};
    for (const one of await page.locator('.box:has([aria-invalid=true])').all()) {
      shown[await one.locator('label').innerText()] = await one.locator('.error').innerText();
    }
    return shown;
  }

  it('starts with no errors, and asks for what is required', async () => {
    expect(await page.locator('.error, [role=alert]').count()).toBe(0);
    expect(await submit()).toBe(400);
    expect(Object.keys(await shownErrors())).toEqual(['Your name', 'Email', 'Password', 'When do you walk?']);
    expect(await page.locator('#dogs-errors').innerText()).toBe("can't be blank");
    expect(await inputFor('newsletter').isChecked()).toBe(false);
  });

  it('shows each error beside its input, keeps what was typed, and then takes the mended form', async () => {
    await fill({ 'Your name': MARKUP, Email: 'zoë@', Password: 'secret' });
    await fill({ 'Name of dog 2': '  Rex ', 'Age of dog 2': '<b>3</b>' });
    await inputFor('When do you walk?').selectOption(['mornings', 'weekends']);
    await inputFor('Photo').setInputFiles(file('notes.txt', 'text/plain'));
    await inputFor('newsletter').check();
    expect(await submit()).toBe(400);

    // The first row was left empty, so the second has moved up, and its error with it.
    expect(await shownErrors()).toEqual({
      Email: 'is invalid',
      Password: 'is too short (minimum is 8 characters)',
      'Age of dog 1': 'is not a number',
      'Photo (optional, PNG or JPEG)': expect.stringContaining('type'),
    });
    const kept = {
      'Your name': MARKUP,
      Email: 'zoë@',
      Password: '',
      'Name of dog 1': '  Rex ',
      'Age of dog 1': '<b>3</b>',
    };
    for (const [label, text] of Object.entries(kept)) expect(await inputFor(label).inputValue()).toBe(text);
    expect(await page.locator('option:checked').allInnerTexts()).toEqual(['mornings', 'weekends']);
    expect(await inputFor('newsletter').isChecked()).toBe(true);
    expect(await page.locator('img, b').count()).toBe(0);
    expect(await page.content()).not.toContain('secret');

    await fill({ Email: 'Zoe@Example.com', Password: 'long enough', 'Age of dog 1': '3' });
    await fill({ 'Name of dog 2': 'ポチ', 'Age of dog 2': '08' });
    await inputFor('Photo').setInputFiles(file('Rex à la plage.png', 'image/png'));
    expect(await submit()).toBe(200);

    expect(await page.locator('h1').innerText()).toBe(`Welcome, ${MARKUP}`);
    expect(await page.locator('dd').allInnerTexts()).toEqual([
      'zoe@example.com',
      'mornings, weekends',
      'Rex (3), ポチ (8)',
      'Rex à la plage.png, 5 bytes',
      'yes',
    ]);
  });
});
