// npm run bench: prints the figures as Markdown. bench/README.md lists the options.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { parseArgs } = require('node:util');
const { BUILD, coreOf, DIST } = require('./runner/build.cjs');
const { fromObjects, fromText, inEveryBuild, MAIN_ROW, onShapes } = require('./runner/contenders.cjs');
const { jobs } = require('./jobs/index.cjs');
const { installPeers, peerVersions } = require('./runner/peers.cjs');
const chart = require('./runner/chart.cjs');
const headline = require('./runner/headline.cjs');
const { table } = require('./runner/tables.cjs');

const DOCS = path.join(__dirname, '..', 'docs');
const isComparing = BUILD !== DIST;

/** Each part returns `markdown`, and may return `ratios` and timed `rows`. The page has a marker with each part's name. */
const PARTS = isComparing
  ? require('./parts/compare.cjs')
  : {
      calls: require('./parts/calls.cjs'),
      shapes: require('./parts/shapes.cjs'),
      declarations: require('./parts/declarations.cjs'),
      text: require('./parts/text.cjs'),
      adapters: require('./parts/servers.cjs')('../measure/adapters.cjs'),
      nest: require('./parts/servers.cjs')('../measure/nest-module.cjs'),
      pipe: require('./parts/pipe.cjs'),
      startup: require('./parts/startup.cjs'),
      memory: require('./parts/memory.cjs'),
      bundle: require('./parts/bundle.cjs'),
      types: require('./parts/types.cjs'),
    };

/** The names in an option's list, or all that are known if it was not given. */
function picked(option, list, known) {
  const names = list?.split(',') ?? known;
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`--${option}: there is no "${unknown}". Use ${known.join(', ')}.`);
  return names;
}

function readOptions() {
  const [flag, text] = [{ type: 'boolean' }, { type: 'string' }];
  const { values } = parseArgs({
    options: { write: flag, quick: flag, parts: text, contenders: text, jobs: text, declarations: text, turns: text },
  });
  const picksRows = values.contenders !== undefined || values.jobs !== undefined;
  if (values.write && (picksRows || values.declarations !== undefined || isComparing)) {
    throw new Error(
      '--write needs whole tables of dist/: leave out --contenders, --jobs, --declarations and BENCH_BUILD.',
    );
  }
  if (!fs.existsSync(coreOf(BUILD))) throw new Error(`There is no build in ${BUILD}.`);
  if (!/^[1-9]\d*$/.test(values.turns ?? '1')) throw new Error('--turns must be a whole number from 1.');
  const pattern = new RegExp(values.contenders ?? '', 'i');
  const names = (isComparing ? inEveryBuild : [...fromObjects, ...onShapes, ...fromText]).map(({ name }) => name);
  if (!names.some((name) => pattern.test(name))) throw new Error(`--contenders matches none of:\n${names.join('\n')}`);
  const jobNames = picked('jobs', values.jobs, Object.keys(jobs));
  const partsWithRows = isComparing ? 'calls' : 'calls,shapes,text';
  return {
    write: values.write,
    quick: values.quick,
    picksRows,
    turns: values.turns && Number(values.turns),
    parts: picked(
      'parts',
      values.parts ?? (picksRows ? partsWithRows : values.declarations && 'declarations'),
      Object.keys(PARTS),
    ),
    picksContender: (name) => pattern.test(name),
    picksDeclaration: (name) => new RegExp(values.declarations ?? '', 'i').test(name),
    picksJob: (job) => jobNames.includes(job),
  };
}

function machine({ quick }) {
  const hardware = `${os.availableParallelism()} cores of ${os.cpus()[0].model.trim()}`;
  const warning = quick ? ' **This was a quick run, so its times are rough.**' : '';
  return `Measured with Node ${process.versions.node} on ${hardware}.${warning} The versions are ${peerVersions().join(', ')}.`;
}

function writeFigures(name, markdown, file = path.join(DOCS, 'performance.md')) {
  const page = fs.readFileSync(file, 'utf8');
  const place = new RegExp(`(?<=<!-- figures: ${name} -->\n)[^]*?(?=<!-- end of figures -->)`);
  if (!place.test(page)) throw new Error(`${file} has no place for the figures "${name}".`);
  fs.writeFileSync(
    file,
    page.replace(place, () => `\n${markdown}\n\n`),
  );
}

/** The headline and the chart cover the jobs of two parts, so both must have been run in full. */
function summarise({ calls, shapes }, { write, picksRows }) {
  if (calls === undefined || shapes === undefined || picksRows) return;
  const rows = shapes.map((row) => {
    const other = calls.find(({ name }) => name === row.name);
    return { ...row, times: { ...other.times, ...row.times }, uncopied: new Set([...other.uncopied, ...row.uncopied]) };
  });
  console.log(`\n${headline(rows)}\n`);
  if (!write) return;
  writeFigures('headline', headline(rows));
  writeFigures('headline', headline(rows), path.join(DOCS, '..', 'README.md'));
  const charted = rows.filter(({ name, isPeer }) => isPeer || name === MAIN_ROW);
  fs.writeFileSync(path.join(DOCS, 'performance.svg'), chart(charted, Object.keys(rows[0].times)));
}

async function main() {
  const options = readOptions();
  installPeers();
  const ratios = [];
  const failed = [];
  const timed = {};
  for (const name of options.parts) {
    const start = Date.now();
    console.error(`Measuring ${name}…`);
    // If one part fails, the others still run.
    try {
      const result = await PARTS[name](options);
      if (result === undefined) continue;
      console.log(`\n${result.markdown}\n`);
      ratios.push(...(result.ratios ?? []).filter(([, , ratio]) => !Number.isNaN(ratio)));
      if (options.write) writeFigures(name, result.markdown);
      timed[name] = result.rows;
    } catch (error) {
      console.error(error);
      failed.push(name);
    }
    console.error(`${name} took ${Math.round((Date.now() - start) / 1000)} s.`);
  }
  const lines = ratios.map(([ours, against, ratio]) => [ours, against, ratio.toFixed(ratio < 0.1 ? 3 : 2)]);
  if (lines.length > 0) console.log(`\n${table(['Ours', 'Against', 'Our time over theirs'], lines, 2)}\n`);
  summarise(timed, options);
  console.log(machine(options));
  if (options.write) writeFigures('machine', machine(options));
  if (failed.length > 0) throw new Error(`These parts failed, and have no new figures: ${failed.join(', ')}.`);
}

// Exiting also ends any server that a failed part left running.
main().catch((error) => {
  console.error(error.message);
  process.exit(1);
});
