import initSqlJs, { type Database } from 'sql.js';

/** A row of the accounts table. */
export interface Account {
  readonly id: number;
  readonly owner: string;
  readonly cents: number;
}

/** Accounts in an embedded SQLite database. */
export class Ledger {
  private constructor(private readonly db: Database) {}

  /** A ledger in memory, with three accounts. */
  static async open(): Promise<Ledger> {
    const db = new (await initSqlJs()).Database();
    db.run(`
      CREATE TABLE accounts (id INTEGER PRIMARY KEY, owner TEXT NOT NULL, cents INTEGER NOT NULL CHECK (cents >= 0));
      CREATE TABLE transfers (reference TEXT PRIMARY KEY, payer INTEGER, payee INTEGER, cents INTEGER);
      INSERT INTO accounts VALUES (1, 'ada', 10000), (2, 'ada', 0), (3, 'grace', 2500);
    `);
    return new Ledger(db);
  }

  /** The account with this id, if there is one. */
  async account(id: number): Promise<Account | undefined> {
    return this.first<Account>('SELECT id, owner, cents FROM accounts WHERE id = ?', id);
  }

  /** Whether a transfer has this reference. */
  async hasTransfer(reference: string): Promise<boolean> {
    return this.first('SELECT 1 FROM transfers WHERE reference = ?', reference) !== undefined;
  }

  /** Moves money. The constraints have the last word, since a row may change after it was validated. */
  async transfer(reference: string, payer: Account, payee: Account, cents: number): Promise<void> {
    this.db.run('BEGIN');
    try {
      this.db.run('INSERT INTO transfers VALUES (?, ?, ?, ?)', [reference, payer.id, payee.id, cents]);
      this.db.run('UPDATE accounts SET cents = cents - ? WHERE id = ?', [cents, payer.id]);
      this.db.run('UPDATE accounts SET cents = cents + ? WHERE id = ?', [cents, payee.id]);
      this.db.run('COMMIT');
    } catch (error) {
      this.db.run('ROLLBACK');
      throw error;
    }
  }

  /** Frees the database. */
  close(): void {
    this.db.close();
  }

  private first<Row>(sql: string, value: string | number): Row | undefined {
    const statement = this.db.prepare(sql, [value]);
    try {
      return statement.step() ? (statement.getAsObject() as Row) : undefined;
    } finally {
      statement.free();
    }
  }
}
