import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { Project, USER_ENV } from '../package/project';

/** A user's project with the tarball and one set of peers, and the Node that runs it. */
export interface Installed {
  readonly project: Project;
  readonly node: string;
  readonly tarball: string;
}

/** Installs a folder's lockfile and then the tarball, which npm refuses if a peer is outside its range. */
export function installed(folder: 'oldest' | 'newest', node: string): Installed {
  const project = new Project([`compat/${folder}`, 'compat/fixtures', 'matchers/fixtures']);
  const { tarball } = project.pack();
  beforeAll(() => {
    project.run('npm', 'ci', '--no-audit', '--no-fund', '--prefer-offline', '--ignore-scripts');
    project.install(tarball, '--ignore-scripts');
  });
  afterAll(() => project.remove());
  return { project, node, tarball };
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
