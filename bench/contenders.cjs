// Every row of the table. `uncopied` lists the jobs in which a library would hand back its input, and builds no value.
const peer = (name, library, settings, uncopied = []) => ({ name, library, settings, uncopied, isPeer: true });
const ours = (name, settings, library = 'simple-params') => ({ name, library, settings, isPeer: false });

const MODES = {
  declare: 'legacy, `declare` fields',
  options: 'legacy, defined fields, `@ParamsOptions()`',
  legacy: 'legacy, defined fields',
  tsc: 'standard, tsc',
  swc: 'standard, swc',
  esbuild: 'standard, esbuild',
};

module.exports = [
  ours('define', {}),
  peer('class-validator', 'class-validator', {}),
  peer('Joi', 'joi', {}),
  peer('Valibot', 'valibot', {}),
  peer('Zod', 'zod', {}),
  peer('Zod, compiled', 'zod', { compiled: true }),
  peer('ArkType', 'arktype', {}, ['signup', 'order', 'errors']),
  peer('Ajv', 'ajv', {}, ['signup', 'order', 'errors']),
  peer('by hand', 'by-hand', {}),
  ...Object.entries(MODES).map(([mode, name]) => ({ ...ours(name, { mode }), mode })),
  ours('define, 200 other classes in use', { otherClasses: 200 }),
  { ...ours('define, no generated code', {}), flags: ['--disallow-code-generation-from-strings'] },
  ours('migrated DTO', { migrated: true }, 'class-validator'),
  ours('parse: migrated DTO', { migrated: true, through: 'parse' }, 'class-validator'),
  ours('parse: define', { through: 'parse' }),
  ...Object.entries(MODES).map(([mode, name]) => ours(`parse: ${name}`, { mode, through: 'parse' })),
];
