// These run the real `npm start`, and so the package as it was last built.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const root = path.join(__dirname, '../..');
const good = fs.readFileSync(path.join(root, 'examples/order/good.json'), 'utf8');
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'order-'));

afterAll(() => fs.rmSync(folder, { recursive: true }));

/** Runs it from the user's own folder, on files with these contents. A file with none is not written. */
function start(files: Record<string, string | Buffer | undefined> = {}) {
  for (const [name, content] of Object.entries(files)) {
    if (content !== undefined) fs.writeFileSync(path.join(folder, name), content);
  }
  const args = ['--prefix', root, '--silent', 'start', '--', ...Object.keys(files)];
  return spawnSync('npm', args, { cwd: folder, encoding: 'utf8' });
}

describe('npm start', () => {
  it('prints the values of the good sample and the errors of the bad one, and exits 0', () => {
    const { status, stdout } = start();
    const [valid, invalid] = stdout.split('examples/order/bad.json is invalid:');
    expect(status).toBe(0);
    for (const text of ['placedAt: 2025-03-14T08:30:00.000Z', 'unitPrice: Decimal(1249.00)', 'Total: 1308.97']) {
      expect(valid).toContain(text);
    }
    for (const text of [`city: [ "can't be blank" ]`, "'1': { quantity: [ 'is not a number' ] }", 'did you mean']) {
      expect(invalid).toContain(text);
    }
  });

  it("reads the user's files however they were saved, and exits 0", () => {
    const files = {
      'plain.json': good,
      'windows.json': `\uFEFF${good.replaceAll('\n', '\r\n')}`,
      'utf-16le.json': Buffer.from(`\uFEFF${good}`, 'utf16le'),
      'utf-16be.json': Buffer.from(good, 'utf16le').swap16(),
      'typed.json': good.replace('2025-03-21', 'March 21st, 2025').replace('"3"', '" 3.0 "').replace('"yes"', 'true'),
    };
    const { status, stdout } = start(files);
    const reports = stdout.split(/^\S+ is valid:$/m).slice(1);
    expect([status, reports.length, new Set(reports).size]).toEqual([0, 5, 1]);
    expect(reports[0]).toContain("city: 'San José'");
  });

  it('names the cause for each invalid file, and exits 1', () => {
    const { status, stdout } = start({
      'fine.json': good,
      'no-city.json': good.replace('"city": "San José",', ''),
      'comment.json': `// An order\n${good}`,
      'empty.json': '',
    });
    expect(status).toBe(1);
    expect(stdout).toContain(`no-city.json is invalid:\n{ address: { city: [ "can't be blank" ] } }`);
    expect(stdout).toMatch(/comment.json is invalid:\n.*malformed.*\nIt is not JSON: .*\/\/ An/);
    expect(stdout).toContain('It is not JSON: the file is empty.');
  });

  it('says why a file cannot be read, and exits 2', () => {
    const { status, stderr } = start({ 'absent.json': undefined, 'latin.json': Buffer.from(good, 'latin1') });
    expect(status).toBe(2);
    expect(stderr).toMatch(/absent.json: no such file or directory\n.*latin.json: .*Save it as UTF-8/);
  });
});
