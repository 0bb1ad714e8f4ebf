import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { createApp } from '../../examples/service/app';
import { Config } from '../../examples/service/config';
import { runJobs } from '../../examples/service/jobs';
import { Ledger } from '../../examples/service/ledger';
import { PayInvoice } from '../../examples/service/pay-invoice';

const root = path.join(__dirname, '../..');
const sample = readFileSync(path.join(root, 'examples/service/invoices.csv'));
const env = { API_USER: 'ada', API_TOKEN: 'a-token-for-the-specs' };
const HEADINGS = 'Number;Payee;Amount;Issued;Due;Note\r\n';

let ledger: Ledger;
let server: Server;
let origin: string;

beforeEach(async () => {
  ledger = await Ledger.open();
  await once((server = createApp(Config.parse(env), ledger).listen(0, '127.0.0.1')), 'listening');
  origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
});

afterEach(() => {
  server.closeAllConnections();
  server.close();
  ledger.close();
});

async function call(to: string, body?: string | Buffer, type = 'application/json'): Promise<[number, any]> {
  const headers = { authorization: `Bearer ${env.API_TOKEN}`, 'content-type': type };
  const response = await fetch(origin + to, {
    method: body === undefined ? 'GET' : 'POST',
    headers,
    body: body as string,
  });
  return [response.status, await response.json()];
}

const post = (to: string, values: object) => call(to, JSON.stringify(values));
const upload = (file: string | Buffer, type = 'text/csv') => call('/invoices/import', file, type);
const unpaid = async () => (await call('/invoices?due_by=2099-01-01'))[1];
const balances = () => Promise.all([1, 3].map(async (id) => (await ledger.account(id))!.cents));

describe('importing a spreadsheet', () => {
  it.each(['text/csv', 'text/csv; charset=utf-8'])(
    'keeps the good rows of %s, and reports the bad by line',
    async (type) => {
      expect(await upload(sample, type)).toEqual([
        200,
        {
          imported: 3,
          refused: [
            { line: 6, messages: ['Payee was not found', expect.stringMatching(/^Amount /)] },
            { line: 8, messages: ['Number has already been taken', 'Issued is not a date', "Due can't be blank"] },
          ],
        },
      ]);
      expect(await unpaid()).toEqual([
        { number: 'R-1004', amount: '8.00', due_on: '2026-04-10', paid_from: null },
        { number: 'R-1001', amount: '25.50', due_on: '2026-04-17', note: 'Büromiete', paid_from: null },
        { number: 'R-1002', amount: '1250.00', due_on: '2026-05-06', note: 'Desks; two\nand a chair', paid_from: null },
      ]);
    },
  );

  it.each([
    ['columns in another order and case', 'NOTE; due ;issued;amount;payee;number\n;;1.2.2026;5;3;A'],
    ['empty rows and columns around the table', ';;\n\n;Number;Payee;Amount;Issued;Due;Note;\n;A;3;5;1.2.2026;;;\n'],
    ['a row without its last cells', `${HEADINGS}A;3;5;1.2.2026`],
  ])('reads %s', async (_, file) => {
    expect(await upload(file)).toEqual([200, { imported: 1, refused: [] }]);
    expect(await unpaid()).toMatchObject([{ number: 'A', amount: '5.00', due_on: '2026-03-03' }]);
  });

  it.each([
    ['A;3;5,001;1.2.2026;;', 'Amount has too many decimal places (maximum is 2)'],
    ['A;3;5;1.2.2026;soon;', 'Due is not a date'],
    ['A;3;5;1.2.2026;1.1.2026;', 'Due must be greater than or equal to 2026-02-01'],
    ['A;3;5;1.2.2026;;Desks;chairs', 'column 7 is not a known param'],
  ])('refuses the row %s', async (row, message) => {
    expect(await upload(HEADINGS + row)).toEqual([200, { imported: 0, refused: [{ line: 2, messages: [message] }] }]);
  });

  const good = `${HEADINGS}A;3;5;1.2.2026;;\r\n`;
  it.each([
    ['in Windows-1252', Buffer.from(`${good}B;3;5;1.2.2026;;Büro`, 'latin1'), 'save it as "CSV UTF-8"'],
    ['with commas', good.replaceAll(';', ','), 'but line 1 is "Number,Payee,Amount,Issued,Due,Note"'],
    ['with a column twice', good.replace('Note', 'Note;Amount'), 'must start with the headings'],
    ['with a broken quote', `${good}B;3;5;1.2.2026;;"Desks`, 'opening quote at line 3'],
    ['with no rows', ';;\r\n', 'is empty'],
  ])('stores nothing of a file %s', async (_, file, message) => {
    expect(await upload(file)).toMatchObject([400, { errors: { file: [expect.stringContaining(message)] } }]);
    expect(await unpaid()).toEqual([]);
  });
});

describe('paying an invoice', () => {
  beforeEach(() => upload(sample));

  it('moves the money, and answers with the row but not its private columns', async () => {
    expect(await post('/invoices/r-1001/pay', { account_id: '1' })).toEqual([
      200,
      { number: 'R-1001', amount: '25.50', due_on: '2026-04-17', note: 'Büromiete', paid_from: 1 },
    ]);
    expect(await balances()).toEqual([7450, 5050]);
  });

  it.each([
    ['R-9', { account_id: 1 }, 404, { number: ['was not found'] }],
    ['R-1001', { account_id: 'one' }, 400, { account_id: ['is not a number'] }],
    // The inner service finds these.
    ['R-1001', { account_id: 9 }, 404, { account_id: ['was not found'] }],
    ['R-1001', { account_id: 3 }, 404, { account_id: ['was not found'] }],
    ['R-1002', { account_id: 1 }, 400, { base: ['Amount must be less than or equal to 100.00'] }],
  ])('refuses %s with %j, and moves nothing', async (number, body, status, errors) => {
    const [answered, reply] = await post(`/invoices/${number}/pay`, body);
    expect([answered, reply.errors, await balances()]).toEqual([status, errors, [10000, 2500]]);
  });

  it('refuses to pay an account from itself', async () => {
    const payment = PayInvoice.run({ invoice: 'R-1004', payer: 3 }, { ledger, user: 'grace' });
    await expect(payment).rejects.toThrow('Account must not be the account that is paid');
  });

  it('pays once', async () => {
    const pay = () => PayInvoice.run({ invoice: 'R-1001', payer: 1 }, { ledger, user: 'ada' });
    const results = await Promise.allSettled([pay(), pay()]);
    expect(results.map(({ status }) => status)).toEqual(['fulfilled', 'rejected']);
    await expect(pay()).rejects.toMatchObject({ param: 'number', code: 'paid' });
    expect(await balances()).toEqual([7450, 5050]);
  });

  it('needs the token, and JSON', async () => {
    expect((await fetch(`${origin}/invoices/R-1001/pay`, { method: 'POST' })).status).toBe(401);
    expect((await call('/invoices/R-1001/pay', 'account_id=1', 'application/x-www-form-urlencoded'))[0]).toBe(415);
  });

  it('pays all that is due, from code', async () => {
    expect(await post('/invoices/pay-due', { account_id: 1, due_by: '2026-05-06' })).toEqual([
      200,
      {
        paid: ['R-1004', 'R-1001'],
        refused: [{ number: 'R-1002', messages: ['Amount must be less than or equal to 66.50'] }],
      },
    ]);
  });

  it('has the compiler check a call from code', async () => {
    // @ts-expect-error The wire name is not a field.
    const payment = PayInvoice.run({ invoice: 'R-1001', account_id: 1 }, { ledger, user: 'ada' });
    await expect(payment).rejects.toThrow('account_id is not a known param');
  });

  it('pays from a job, which checks the invoice again', async () => {
    const later = () => post('/invoices/R-1001/pay-later', { account_id: 1 });
    expect([await later(), await later()]).toEqual([1, 2].map((id) => [202, { id, outcome: null }]));
    expect((await ledger.job(1))!.payload).toBe('{"number":"R-1001","account_id":1}');

    await runJobs(ledger);
    expect([await call('/jobs/1'), await call('/jobs/2')]).toEqual([
      [200, { id: 1, outcome: 'paid' }],
      [200, { id: 2, outcome: 'refused: Invoice is already paid' }],
    ]);
    expect(await balances()).toEqual([7450, 5050]);
  });

  it.each([
    ['{"number":"R-1001",', 'is malformed'],
    ['{"number":"R-1001","account_id":"one"}', 'Account is not a number'],
    ['{"number":"R-1001","account_id":1,"part":"5.00"}', 'part is not a known param'],
  ])('refuses the job %s', async (payload, message) => {
    await ledger.addJob('ada', payload);
    await runJobs(ledger);
    expect([(await ledger.job(1))!.outcome, await balances()]).toEqual([
      expect.stringContaining(message),
      [10000, 2500],
    ]);
  });
});

describe('main.ts', () => {
  function start(variables: object) {
    const all = { PATH: process.env.PATH, TSX_TSCONFIG_PATH: 'spec/tsconfig.json', ...variables };
    return spawn(process.execPath, ['--import', 'tsx', 'examples/service/main.ts'], { cwd: root, env: all });
  }

  it('names each bad variable as it is spelled', async () => {
    const child = start({ API_TOKEN: 'hunter2', PORT: 'http' });
    const [[text], [code]] = await Promise.all([once(child.stderr, 'data'), once(child, 'exit')]);
    expect([code, String(text)]).toEqual([
      1,
      "API_USER can't be blank\nAPI_TOKEN is too short (minimum is 16 characters)\nPORT is not a number\n",
    ]);
  });

  it('logs its settings without the token, serves the API and runs jobs', async () => {
    const child = start({ ...env, PORT: '0', JOB_INTERVAL_MS: '10' });
    try {
      let log = '';
      for await (const line of createInterface(child.stdout)) if ((log += line).includes('Listening')) break;
      expect(log).toContain("apiToken: '[secret]'");
      expect(log).not.toContain(env.API_TOKEN);

      origin = log.slice(log.indexOf('http://'));
      await upload(sample);
      let [, job] = await post('/invoices/R-1001/pay-later', { account_id: 1 });
      while (job.outcome === null) [, job] = await call('/jobs/1');
      expect(job).toEqual({ id: 1, outcome: 'paid' });
    } finally {
      child.kill();
    }
  });
});
