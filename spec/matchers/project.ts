import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const root = path.join(__dirname, '../..');

/** The path of a user's project, which has the fixtures and the built package while the calling spec runs. */
export function project(name: string): string {
  const parent = path.join(fs.realpathSync(os.tmpdir()), `simple-params-${name}-${process.pid}`);
  const directory = path.join(parent, 'project');
  beforeAll(() => {
    fs.cpSync(path.join(__dirname, 'fixtures'), directory, { recursive: true });
    // The runners and the package's dependencies are found one level up.
    fs.symlinkSync(path.join(root, 'node_modules'), path.join(parent, 'node_modules'), 'junction');
    fs.writeFileSync(path.join(directory, 'package.json'), '{}');
    for (const part of ['package.json', 'dist']) {
      fs.cpSync(path.join(root, part), path.join(directory, 'node_modules/simple-params', part), { recursive: true });
    }
  });
  afterAll(() => fs.rmSync(parent, { recursive: true, force: true }));
  return directory;
}
