// Which build of the package a process measures: dist/, or the one that BENCH_BUILD names.
const path = require('node:path');

const DIST = path.join(__dirname, '..', '..', 'dist');
const BUILD = path.resolve(process.env.BENCH_BUILD || DIST);

/** The file of a build's core. */
const coreOf = (build) => path.join(build, 'src', 'index.js');
const loadCore = () => require(coreOf(BUILD));

module.exports = { BUILD, DIST, coreOf, loadCore };
