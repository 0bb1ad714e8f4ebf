// What the package's types cost a user's compiler: its count of type instantiations for 300 decorated classes of
// 9 fields. The count is the same on any machine. Run `node bench/measure/compiler.cjs [folder]` after a build, where the
// folder is a build other than dist/.
const path = require('node:path');
const ts = require('typescript');

const CLASSES = 300;
const DIST = path.join(__dirname, '..', '..', 'dist');

const HEAD = `
import {
  ArrayParam, BooleanParam, DateParam, Decimal, DecimalParam, EnumParam, IntegerParam, NestedHash, Param, Params,
  StringParam,
} from 'simple-params';

class Address extends Params {
  @Param() city!: string;
}
`;

// Names and bounds differ from class to class, so that the compiler can reuse no more than it does in a real app.
const classOf = (n, hasCallback) => `
export class Request${n} extends Params {
  @Param() name${n}!: string;
  @StringParam({ format: 'email', maxLength: ${n + 100} }) email${n}!: string;
  @IntegerParam({ min: 1, ${hasCallback ? `validate: (count) => count !== ${n}` : `max: ${n + 2}`} }) count${n}!: number;
  @BooleanParam({ default: false }) isOn${n}!: boolean;
  @DateParam({ optional: true }) due${n}?: Date;
  @DecimalParam({ scale: 2, min: 0 }) price${n}!: Decimal;
  @EnumParam(['new', 'state${n}'], { default: 'new' }) state${n}!: 'new' | 'state${n}';
  @ArrayParam({ of: 'string', maxLength: ${n + 1} }) tags${n}!: string[];
  @NestedHash(() => Address, { optional: true }) address${n}?: Address;
}
`;

function count(dist, { hasCallback, experimentalDecorators }) {
  const file = path.join(__dirname, 'generated-classes.ts');
  const text = HEAD + Array.from({ length: CLASSES }, (_, n) => classOf(n, hasCallback)).join('');
  const options = {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Node16,
    strict: true,
    skipLibCheck: true,
    noEmit: true,
    types: [],
    experimentalDecorators,
    paths: {
      'simple-params': [path.join(dist, 'src', 'index.d.ts')],
      '@standard-schema/spec': [require.resolve('@standard-schema/spec').replace(/\.cjs$/, '.d.cts')],
    },
  };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (name) => (path.resolve(name) === file ? text : readFile(name));
  const program = ts.createProgram([file], options, host);
  const errors = ts.getPreEmitDiagnostics(program);
  if (errors.length > 0) throw new Error(ts.formatDiagnostics(errors.slice(0, 3), host));
  return program.getInstantiationCount();
}

/** The counts under each kind of decorator, and with a callback on one field of each class. */
function instantiations(dist = DIST) {
  return {
    legacy: count(dist, { hasCallback: false, experimentalDecorators: true }),
    standard: count(dist, { hasCallback: false, experimentalDecorators: false }),
    withCallbacks: count(dist, { hasCallback: true, experimentalDecorators: true }),
  };
}

module.exports = instantiations;

if (require.main === module) {
  console.log(`TypeScript ${ts.version}`, instantiations(path.resolve(process.argv[2] ?? DIST)));
}
