import fs from 'node:fs';
import { installed } from './installed';
import { describePeers } from './peers';
import { describeVite } from './vite';

const { peerDependencies } = require('../../package.json');
const { packages } = require('./oldest/package-lock.json');

describe('with the oldest peers', () => {
  it.each(Object.entries<string>(peerDependencies))('%s is the first version of %s', (name, range) => {
    const [major, minor = 0, patch = 0] = /[\d.]+/.exec(range)![0].split('.');
    expect((packages[`node_modules/${name}-first`] ?? packages[`node_modules/${name}`]).version).toBe(
      `${major}.${minor}.${patch}`,
    );
  });

  const oldest = installed('oldest', process.execPath);
  describePeers(oldest);
  describeVite(oldest);

  // Nest 10's own pipe crashes on this version, so the other checks have the next.
  it('a migrated class works with class-transformer 0.5.0', () => {
    const { project } = oldest;
    fs.cpSync(
      project.path('node_modules/class-transformer-first'),
      project.path('first/node_modules/class-transformer'),
      { recursive: true },
    );
    project.write('first/check.js', project.read('checks/class-validator.test.js'));
    expect(project.run('node', '--test-reporter=tap', 'first/check.js')).toMatch(/^# pass [1-9]/m);
  });
});
