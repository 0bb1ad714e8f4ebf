import { installed } from './installed';
import { describePeers } from './peers';
import { describeVite } from './vite';

const { peerDependencies } = require('../../package.json');
const { packages } = require('./oldest/package-lock.json');

describe('with the oldest peers', () => {
  it.each(Object.entries<string>(peerDependencies))('%s is the first version of %s', (name, range) => {
    const [major, minor = 0, patch = 0] = /[\d.]+/.exec(range)![0].split('.');
    expect(packages[`node_modules/${name}`].version).toBe(`${major}.${minor}.${patch}`);
  });

  const oldest = installed('oldest', process.execPath);
  describePeers(oldest);
  describeVite(oldest);
});
