// Imports a small and a large file, in which every tenth row is bad, and prints how much work each took.
import { ImportInvoices } from '../../examples/service/import-invoices';
import { Ledger } from '../../examples/service/ledger';

async function importRows(count: number): Promise<object> {
  const rows = Array.from(
    { length: count },
    (_, at) => `R-${at};3;${at % 10 === 9 ? 'free' : '1.250,50'};03.04.2026;;Rent`,
  );
  const file = new File([`Number;Payee;Amount;Issued;Due;Note\r\n${rows.join('\r\n')}`], 'a.csv', { type: 'text/csv' });

  const ledger = await Ledger.open();
  const { db } = ledger as any;
  const prepare = db.prepare.bind(db);
  let statements = 0;
  db.prepare = (...args: unknown[]) => (statements++, prepare(...args));

  const { imported, refused } = await ImportInvoices.parse({ file }).run({ ledger, user: 'ada' });
  return { imported, refused: refused.length, lastLine: refused.at(-1)?.line, statements };
}

void (async () => console.log(JSON.stringify([await importRows(500), await importRows(50_000)])))();
