import initSqlJs, { type Database, type SqlValue } from 'sql.js';

/** A row of the accounts table. */
export interface Account {
  readonly id: number;
  readonly owner: string;
  readonly cents: number;
}

/** A row of the invoices table, with the account that paid it. Dates are text, since SQLite has no type for them. */
export interface Invoice {
  readonly number: string;
  readonly payee: number;
  readonly cents: number;
  readonly dueOn: string;
  readonly note: string | null;
  readonly importedBy: string;
  readonly paidFrom: number | null;
}

/** A row of the jobs table. */
export interface Job {
  readonly id: number;
  readonly user: string;
  readonly payload: string;
  readonly outcome: string | null;
}

/** What a service needs beside its input. */
export interface Context {
  readonly ledger: Ledger;
  readonly user: string;
}

const SCHEMA = `
  CREATE TABLE accounts (id INTEGER PRIMARY KEY, owner TEXT NOT NULL, cents INTEGER NOT NULL CHECK (cents >= 0));
  CREATE TABLE transfers (reference TEXT PRIMARY KEY, payer INTEGER, payee INTEGER, cents INTEGER);
  CREATE TABLE invoices (number TEXT PRIMARY KEY, payee INTEGER, cents INTEGER, dueOn TEXT, note TEXT, importedBy TEXT);
  CREATE TABLE jobs (id INTEGER PRIMARY KEY, user TEXT, payload TEXT, outcome TEXT);
  INSERT INTO accounts VALUES (1, 'ada', 10000), (2, 'ada', 0), (3, 'grace', 2500);
`;

// An invoice is paid once a transfer has its number as the reference, so the primary key prevents a second payment.
const INVOICES = 'SELECT invoices.*, payer AS paidFrom FROM invoices LEFT JOIN transfers ON reference = number';

/** Accounts, invoices and jobs in an embedded SQLite database. */
export class Ledger {
  private constructor(private readonly db: Database) {}

  /** A ledger in memory, with three accounts. */
  static async open(): Promise<Ledger> {
    const db = new (await initSqlJs()).Database();
    db.run(SCHEMA);
    return new Ledger(db);
  }

  /** The account with this id, if there is one. */
  async account(id: number): Promise<Account | undefined> {
    return this.query<Account>('SELECT * FROM accounts WHERE id = ?', id)[0];
  }

  /** Whether a transfer has this reference. */
  async hasTransfer(reference: string): Promise<boolean> {
    return this.query('SELECT 1 FROM transfers WHERE reference = ?', reference).length > 0;
  }

  /** Moves money. The constraints have the last word, since a row may change after it was validated. */
  async transfer(reference: string, payer: Account, payee: Account, cents: number): Promise<void> {
    this.db.run('BEGIN');
    try {
      this.query('INSERT INTO transfers VALUES (?, ?, ?, ?)', reference, payer.id, payee.id, cents);
      this.query('UPDATE accounts SET cents = cents - ? WHERE id = ?', cents, payer.id);
      this.query('UPDATE accounts SET cents = cents + ? WHERE id = ?', cents, payee.id);
      this.db.run('COMMIT');
    } catch (error) {
      this.db.run('ROLLBACK');
      throw error;
    }
  }

  /** The invoice with this number, if there is one. */
  async invoice(number: string): Promise<Invoice | undefined> {
    return this.query<Invoice>(`${INVOICES} WHERE number = ?`, number)[0];
  }

  /** The unpaid invoices that are due by a day (`YYYY-MM-DD`), oldest first. */
  async invoicesDueBy(day: string): Promise<Invoice[]> {
    return this.query<Invoice>(`${INVOICES} WHERE payer IS NULL AND dueOn <= ? ORDER BY dueOn, number`, day);
  }

  /** Stores an unpaid invoice. */
  async addInvoice({ number, payee, cents, dueOn, note, importedBy }: Omit<Invoice, 'paidFrom'>): Promise<void> {
    this.query('INSERT INTO invoices VALUES (?, ?, ?, ?, ?, ?)', number, payee, cents, dueOn, note, importedBy);
  }

  /** Stores a job for the worker. */
  async addJob(user: string, payload: string): Promise<Job> {
    return this.query<Job>('INSERT INTO jobs (user, payload) VALUES (?, ?) RETURNING *', user, payload)[0];
  }

  /** The job with this id, if there is one. */
  async job(id: number): Promise<Job | undefined> {
    return this.query<Job>('SELECT * FROM jobs WHERE id = ?', id)[0];
  }

  /** The jobs that have no outcome yet, oldest first. */
  async waitingJobs(): Promise<Job[]> {
    return this.query<Job>('SELECT * FROM jobs WHERE outcome IS NULL ORDER BY id');
  }

  /** Records how a job ended. */
  async finishJob(id: number, outcome: string): Promise<void> {
    this.query('UPDATE jobs SET outcome = ? WHERE id = ?', outcome, id);
  }

  /** Frees the database. */
  close(): void {
    this.db.close();
  }

  private query<Row>(sql: string, ...values: SqlValue[]): Row[] {
    const statement = this.db.prepare(sql, values);
    try {
      const rows: Row[] = [];
      while (statement.step()) rows.push(statement.getAsObject() as Row);
      return rows;
    } finally {
      statement.free();
    }
  }
}
