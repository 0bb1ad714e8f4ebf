// Every row that is timed call by call: a file in libraries/, its settings, and the jobs that it does.

/** The jobs that every mean is taken over. */
const MAIN_JOBS = ['signup', 'query', 'order', 'errors'];
const ALL_JOBS = [...MAIN_JOBS, 'payment', 'api'];
const allBut = (left) => ALL_JOBS.filter((job) => job !== left);

/** The ways to compile decorators. Under `readme`, fields are not defined, as with the README's tsconfig. */
const MODES = {
  readme: 'README setup',
  options: 'legacy, defined fields, `@ParamsOptions()`',
  legacy: 'legacy, defined fields',
  tsc: 'standard, tsc',
  swc: 'standard, swc',
  esbuild: 'standard, esbuild',
};

/** The row that the chart and the ratios of the other shapes are based on. */
const MAIN_ROW = `safeParse: ${MODES.readme}`;

const NO_GENERATED_CODE = ['--disallow-code-generation-from-strings'];

const peer = (name, library, jobs = ALL_JOBS, settings = {}) => ({ name, library, jobs, settings, isPeer: true });
const ours = (through, variant, jobs, settings = {}) => ({
  name: `${through}: ${variant}`,
  library: 'simple-params',
  jobs,
  settings: { through, ...settings },
});

const waysToDeclare = (through) => [
  ours(through, 'define', ALL_JOBS),
  ...Object.entries(MODES).map(([mode, variant]) =>
    ours(through, variant, mode === 'readme' ? ALL_JOBS : MAIN_JOBS, { mode }),
  ),
  { ...ours(through, 'define, no generated code', ALL_JOBS), flags: NO_GENERATED_CODE },
];
const migrated = (through) => ({ ...ours(through, 'migrated DTO', allBut('api')), library: 'class-validator' });
const amongOthers = (through) => ours(through, 'define, 200 other classes in use', MAIN_JOBS, { otherClasses: 200 });

/** The rows that read an object. */
const fromObjects = [
  ...waysToDeclare('safeParse'),
  ours('parse', 'define', MAIN_JOBS),
  ...waysToDeclare('new'),
  amongOthers('new'),
  migrated('new'),
  peer('class-validator', 'class-validator', allBut('api')),
  peer('Joi', 'joi'),
  peer('Valibot', 'valibot'),
  peer('Zod', 'zod'),
  peer('Zod, compiled', 'zod', ALL_JOBS, { compiled: true }),
  peer('ArkType', 'arktype'),
  peer('Ajv', 'ajv'),
  peer('Sury', 'sury', allBut('errors')),
  peer('by hand', 'by-hand', allBut('api')),
];

const SHAPE_JOBS = Object.keys(require('../jobs/shapes.cjs').jobs);

/** The rows for the jobs of other shapes. Each has the name of a row above. */
const onShapes = [
  ours('safeParse', MODES.readme, SHAPE_JOBS, { mode: 'readme' }),
  ours('new', MODES.readme, SHAPE_JOBS, { mode: 'readme' }),
  { ...ours('safeParse', 'define, no generated code', SHAPE_JOBS), flags: NO_GENERATED_CODE },
  peer('Valibot', 'valibot', SHAPE_JOBS),
  peer('Zod', 'zod', SHAPE_JOBS),
  peer('Zod, compiled', 'zod', SHAPE_JOBS, { compiled: true }),
  peer('ArkType', 'arktype', SHAPE_JOBS),
];

const BODIES = ['signup', 'order', 'payment'];

/** The rows that read text. */
const fromText = [
  ours('fromQuery', 'define', ['search']),
  peer('qs, then Zod', 'zod', ['search']),
  peer('qs, then compiled Zod', 'zod', ['search'], { compiled: true }),
  ours('fromJSON', 'define', BODIES, { fromJson: true }),
  ours('JSON.parse, then new', 'define', BODIES, { fromJson: true }),
];

/** The rows that every build can run. The first release has no `safeParse` and no unions. */
const inEveryBuild = [
  ...['new', 'parse'].flatMap((through) => [...waysToDeclare(through), migrated(through)]),
  amongOthers('new'),
  ...fromText.filter(({ isPeer }) => !isPeer),
].map((contender) => ({ ...contender, jobs: contender.jobs.filter((job) => job !== 'api') }));

module.exports = { ALL_JOBS, MAIN_JOBS, MAIN_ROW, MODES, SHAPE_JOBS, fromObjects, fromText, inEveryBuild, onShapes };
