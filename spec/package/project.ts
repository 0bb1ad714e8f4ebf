import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** The checkout. */
export const ROOT = path.join(__dirname, '../..');

/** The environment without what `npm run` and Jest add to it, which would point at the checkout or set a mode. */
const USER_ENV = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_config_local_prefix$|^JEST_|^NODE_ENV$/.test(name)),
);

/** A user's project, in a folder from which nothing of the checkout can be resolved. */
export class Project {
  readonly folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'simple-params-user-')));

  /** It starts with a manifest, and with the files of some folders of spec/. */
  constructor(folders = ['package/fixtures']) {
    if (folders.length > 0) this.write('package.json', '{ "name": "user", "private": true }');
    const filter = (file: string) => path.basename(file) !== 'node_modules';
    for (const from of folders) fs.cpSync(path.join(ROOT, 'spec', from), this.folder, { recursive: true, filter });
  }

  path(file: string): string {
    return path.join(this.folder, file);
  }

  write(file: string, text: string): void {
    fs.mkdirSync(path.dirname(this.path(file)), { recursive: true });
    fs.writeFileSync(this.path(file), text);
  }

  read(file: string): string {
    return fs.readFileSync(this.path(file), 'utf8');
  }

  /** Runs a command, and returns all that it printed and its exit status. */
  attempt(command: string, ...args: string[]): { status: number | null; output: string; stdout: string } {
    const { status, stdout, stderr, error } = spawnSync(command, args, {
      cwd: this.folder,
      env: USER_ENV,
      encoding: 'utf8',
      timeout: 800_000,
    });
    if (error) throw error;
    return { status, stdout, output: stdout + stderr };
  }

  /** Runs a command that must succeed, and returns its standard output. */
  run(command: string, ...args: string[]): string {
    const { status, stdout, output } = this.attempt(command, ...args);
    if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${output}`);
    return stdout;
  }

  /** Packs the checkout as it is built, and returns the tarball's path and its files. */
  pack(): { tarball: string; files: string[] } {
    const [{ filename, files }] = JSON.parse(this.run('npm', 'pack', ROOT, '--json', '--ignore-scripts'));
    return { tarball: path.join(this.folder, filename), files: files.map((file) => file.path) };
  }

  install(...packages: string[]): void {
    this.run('npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...packages);
  }

  remove(): void {
    fs.rmSync(this.folder, { recursive: true, force: true });
  }
}

/** Packages at the versions that the checkout has installed. */
export function asInCheckout(...names: string[]): string[] {
  const { packages } = require('../../package-lock.json');
  return names.map((name) => `${name}@${packages[`node_modules/${name}`].version}`);
}

/** Starts a server, and gives `use` the port that it prints, which `announcement` captures. Then it ends the server. */
export async function withServer<T>(
  project: Project,
  [command, ...args]: string[],
  announcement: RegExp,
  use: (url: string) => Promise<T>,
): Promise<T> {
  const child = spawn(command, args, { cwd: project.folder, env: { ...USER_ENV, NO_COLOR: '1' } });
  const ended = once(child, 'exit');
  let output = '';
  try {
    const port = await new Promise<string>((resolve, reject) => {
      const read = (text: Buffer) => {
        const found = announcement.exec((output += text));
        if (found) resolve(found[1]);
      };
      child.stdout.on('data', read);
      child.stderr.on('data', read);
      ended.then(() => reject(new Error('The server ended.')), reject);
    });
    return await use(`http://127.0.0.1:${port}`);
  } catch (error) {
    (error as Error).message += `\n\nThe server printed:\n${output}`;
    throw error;
  } finally {
    child.kill('SIGKILL');
    await ended;
  }
}
