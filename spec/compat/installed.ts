import { Project } from '../package/project';

/** A user's project with the tarball and one set of peers, and the Node that runs it. */
export interface Installed {
  readonly project: Project;
  readonly node: string;
  readonly tarball: string;
}

/** Installs a folder's lockfile and then the tarball, which npm refuses if a peer is outside its range. */
export function installed(folder: 'oldest' | 'newest', node: string): Installed {
  const project = new Project([`compat/${folder}`, 'compat/fixtures', 'package/fixtures', 'matchers/fixtures']);
  const { tarball } = project.pack();
  beforeAll(() => {
    project.run('npm', 'ci', '--no-audit', '--no-fund', '--prefer-offline', '--ignore-scripts');
    project.install(tarball, '--ignore-scripts');
  });
  afterAll(() => project.remove());
  return { project, node, tarball };
}
