// Validates the JSON files named on the command line, or else the two samples beside this file.
// The exit code is 1 if a named file is invalid, and 2 if one cannot be read.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { getSystemErrorMap, inspect } from 'node:util';
import { Decimal } from 'simple-params';
import { OrderParams } from './params';

Object.assign(Decimal.prototype, {
  [inspect.custom](this: Decimal): string {
    return `Decimal(${this.toFixed(2)})`;
  },
});

/** The text of a JSON file. Windows also saves UTF-16, which a BOM or the zero beside the first character gives away. */
function readText(file: string): string {
  const bytes = readFileSync(file);
  const startsWith = (first: number, second: number): boolean => bytes[0] === first && bytes[1] === second;
  const encoding =
    startsWith(0xff, 0xfe) || bytes[1] === 0
      ? 'utf-16le'
      : startsWith(0xfe, 0xff) || bytes[0] === 0
        ? 'utf-16be'
        : 'utf-8';
  return new TextDecoder(encoding, { fatal: true }).decode(bytes);
}

function reasonOf({ code, errno, message }: NodeJS.ErrnoException): string {
  if (code === 'ERR_ENCODING_INVALID_ENCODED_DATA') return 'it is not UTF-8 or UTF-16 text. Save it as UTF-8.';
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
}

/** The library's message never quotes the input, as it may go to a log. The owner of a file wants to see the spot. */
function syntaxErrorIn(text: string): string | undefined {
  if (text.trim() === '') return 'the file is empty.';
  try {
    JSON.parse(text);
  } catch (error) {
    return (error as SyntaxError).message;
  }
}

function show(value: unknown): void {
  console.log(inspect(value, { depth: null, breakLength: 100, maxArrayLength: null, colors: process.stdout.isTTY }));
}

/** Prints a file's typed values or its errors, and gives its exit code. */
function check(name: string, file: string): number {
  let text: string;
  try {
    text = readText(file);
  } catch (error) {
    console.error(`Cannot read ${file}: ${reasonOf(error as NodeJS.ErrnoException)}`);
    return 2;
  }

  const order = OrderParams.fromJSON(text, { undefinedParams: 'report' });
  if (order.valid()) {
    console.log(`${name} is valid:`);
    show(order.toObject());
    console.log(`Total: ${order.total().toFixed(2)}\n`);
    return 0;
  }
  console.log(`${name} is invalid:`);
  show(order.errors.asJSON());
  if (order.errors.has('base', 'malformed')) console.log(`It is not JSON: ${syntaxErrorIn(text)}`);
  console.log();
  return 1;
}

const names = process.argv.slice(2);
if (names.length === 0) {
  for (const name of ['good.json', 'bad.json']) check(`examples/order/${name}`, path.join(__dirname, name));
} else {
  // npm runs a script in the package's folder, and leaves the user's own in INIT_CWD.
  const folder = process.env.INIT_CWD ?? '.';
  process.exitCode = Math.max(...names.map((name) => check(name, path.resolve(folder, name))));
}
