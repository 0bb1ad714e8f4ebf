import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import type { Browser, Page } from 'playwright-core';
import ts from 'typescript';
import { app } from '../../examples/server/app';
import { describeInBrowser, launchBrowser } from '../browser';

let server: Server;
let origin: string;

beforeAll(async () => {
  await once((server = app.listen(0, '127.0.0.1')), 'listening');
  origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
});

afterAll(() => {
  server.closeAllConnections();
  server.close();
});

describe('the list', () => {
  it.each([
    ['', ['sort=age', 'page=2']],
    ['page=2&sort=name&q=&utm_source=mail', ['sort=age', '', 'page=3']],
    ['page=99', ['sort=age', 'page=3']],
    ['size=small,large&sort=age', ['size=small&size=large', 'size=small&size=large&sort=age&page=2']],
    ['q="><b>%26&needsWalker', ['q=%22%3E%3Cb%3E%26&needsWalker=true&sort=age']],
  ])('at ?%s links to %j', async (query, links) => {
    const text = await (await fetch(`${origin}/dogs?${query}`)).text();
    expect(Array.from(text.matchAll(/href="\/dogs\?(.*?)"/g), ([, one]) => one.replaceAll('&#38;', '&'))).toEqual(
      links,
    );
  });

  it('names a bad param', async () => {
    const response = await fetch(`${origin}/dogs?page=0`);
    expect([response.status, await response.text()]).toEqual([400, expect.stringContaining('Page must be greater')]);
  });
});

it('the React form compiles against the built package, with text as the default of a number', () => {
  const examples = path.join(__dirname, '../../examples');
  const { config } = ts.readConfigFile(path.join(examples, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, examples);
  const file = path.join(examples, 'server/react-form.tsx');
  const program = ts.createProgram([file], options);
  const source = program.getSourceFile(file)!;
  expect(source.text).toMatch(/defaultValues: {.* age: ''/);
  expect(ts.formatDiagnostics(program.getSemanticDiagnostics(source), ts.createCompilerHost(options))).toBe('');
});

describeInBrowser('the example pages in a browser', () => {
  let browser: Browser;
  let page: Page;
  let posted: unknown[];
  let crashes: Error[];

  beforeAll(async () => void (browser = await launchBrowser()));
  afterAll(() => browser?.close());
  beforeEach(async () => {
    [page, posted, crashes] = [await browser.newPage(), [], []];
    page.on('request', (request) => request.method() === 'POST' && posted.push(request.postDataJSON()));
    page.on('pageerror', (error) => crashes.push(error));
  });
  afterEach(() => expect(crashes).toEqual([]));

  const shown = (selector: string) => page.locator(selector).allInnerTexts();

  async function volunteer(texts: Record<string, string>, awaited: string): Promise<void> {
    for (const [label, text] of Object.entries(texts)) await page.getByLabel(label).fill(text);
    await page.getByRole('button', { name: 'Volunteer' }).click();
    await page.getByText(awaited).first().waitFor();
  }

  it('keep the filters of the list while it is sorted and paged', async () => {
    await page.goto(`${origin}/dogs`);
    await page.getByLabel('small').check();
    await page.getByRole('button', { name: 'Filter' }).click();
    await page.waitForURL(/size=small/);
    await page.getByRole('link', { name: 'Age' }).click();
    await page.waitForURL(`${origin}/dogs?size=small&sort=age`);
    await page.getByRole('link', { name: 'Next' }).click();
    await page.waitForURL(`${origin}/dogs?size=small&sort=age&page=2`);
    expect([await shown('td'), await page.getByLabel('small').isChecked()]).toEqual([['Rex', '11', 'small'], true]);
  });

  it('check the React form in the page, and post nothing until it is valid', async () => {
    await page.goto(`${origin}/volunteer`);
    await volunteer({ Email: 'bo@', Age: '12' }, 'is invalid');
    expect(await shown('.error')).toEqual(["can't be blank", 'is invalid', 'must be greater than or equal to 16', '']);
    expect(posted).toEqual([]);

    await page.getByLabel('I have a car').check();
    await volunteer(
      { name: ' Bo  Lee ', Email: 'BO@example.com', Age: ' 030', 'First day': '2030-06-01' },
      'Thank you',
    );
    expect(posted).toEqual([
      { name: 'Bo Lee', email: 'bo@example.com', age: 30, startsOn: '2030-06-01', hasCar: true },
    ]);
    expect(await shown('[role=status]')).toEqual(['Thank you, Bo Lee. We will write to bo@example.com.']);
  });

  it("show the server's own issue under its input", async () => {
    await page.goto(`${origin}/volunteer`);
    await volunteer({ name: 'Ada', Email: 'ada@example.com', Age: '36' }, 'has already been taken');
    expect(await shown('.error')).toEqual(['', 'has already been taken', '', '']);
  });

  it('say so if the form cannot be sent', async () => {
    await page.goto(`${origin}/volunteer`);
    await page.route('**/api/volunteers', (route) => route.abort());
    await volunteer({ name: 'Cy', Email: 'cy@example.com', Age: '36' }, 'could not be sent');
    expect(await page.getByLabel('Age').inputValue()).toBe('36');
  });
});
