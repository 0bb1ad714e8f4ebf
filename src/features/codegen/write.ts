// Generates the loops of `toObject()` and `toJSON()`. The code for a value is an expression on the variable `value`.
// It returns `undefined` for an unusual value, and the closures then write the field.
import { jsonIn, objectIn, toObject } from '../../core/engine/output/values';
import { runnerOf } from '../../core/engine/runner';
import { findState, stateOf } from '../../core/engine/state-store';
import { jsonFormOf } from '../../core/plan/json-form';
import type { FieldPlan, Plan, Shape } from '../../core/plan/plan';
import { childrenOf, isWritten } from '../../core/plan/walk';
import { all, fitsNoOtherBranch } from './conditions';
import { branchesOf, generatedPlansOf, hasOnlyPureRules, isSimpleScalar, isWrapped } from './facts';
import { quoted, type Script } from './script';
import { type Store, storeOf } from './store';

/** The script, and whether the code is for `toJSON()` or for `toObject()`. */
interface Writing {
  readonly script: Script;
  readonly isJson: boolean;
}

/** Adds a function that copies the fields of `self` to `result`, and returns its name. */
export function writeSource(plan: Plan, writing: Writing): string {
  const { script, isJson } = writing;
  const fields = plan.fields.map((field) => {
    const byClosures = script.code`${isJson ? jsonIn : objectIn}(${stateOf}(self), ${field})`;
    const own = isJson && field.extension?.write ? undefined : valueSource(field, writing);
    const mayBeLeftOut = isJson && (field.secret || field.extension?.isWritten === false);
    const isIncluded = all(
      `(value = self[${quoted(field.name)}]) !== undefined`,
      mayBeLeftOut ? script.code`${isWritten}(${field})` : '',
    );
    const written = own === undefined ? byClosures : `value === null ? null : (${own}) ?? ${byClosures}`;
    return `if (${isIncluded}) result[${quoted(isJson ? field.wire : field.name)}] = ${written};`;
  });
  return script.add('self, result', `let value, json;\n${fields.join('\n')}\nreturn result;`);
}

function valueSource(field: FieldPlan, writing: Writing): string | undefined {
  const { shape } = field;
  if (shape.kind === 'scalar' && !writing.isJson) return 'value';
  if (field.lookup || (shape.kind !== 'scalar' && (field.formatted || isWrapped(field)))) return undefined;
  switch (shape.kind) {
    case 'scalar':
      return scalarJsonSource(field, writing.script);
    case 'object':
      return objectSource(field, writing);
    case 'container':
      return containerSource(field, shape, writing);
    case 'union':
      return unionSource(field, writing);
  }
}

function scalarJsonSource(field: FieldPlan, { code }: Script): string {
  const { codec } = field;
  const toJSON = codec.toUnambiguousJSON ?? codec.toJSON;
  const general = code`${jsonFormOf}(value, ${codec}, ${toJSON})`;
  return isSimpleScalar(field)
    ? code`(${codec.holds}(value) && typeof (json = ${toJSON}(value)) !== "bigint" ? json : ${general})`
    : general;
}

function objectSource(field: FieldPlan, { script, isJson }: Writing): string {
  const { code } = script;
  const classes = generatedPlansOf(field).map((plan) => {
    const { originOf, find } = storeOf(plan) as Store;
    const write = code`${runnerOf(plan)}.${isJson ? 'writeJSON' : 'writeObject'}`;
    const hasNoOverride = isJson ? code`value.toJSON === ${builtInToJSON(plan)}` : '';
    return code`if (${all(code`value.constructor === ${plan.Class}`, hasNoOverride)}) {
      const origin = ${originOf}(value);
      const state = origin === undefined ? ${find}(value) : undefined;
      if (origin !== undefined || state?.plan === ${plan} && state.notes?.kept === undefined) {
        const tag = origin === undefined ? state.notes?.tag : origin.tag;
        const result = {};
        if (tag !== undefined) result[tag.${isJson ? 'wire' : 'name'}] = tag.value;
        return ${write}(value, result);
      }
    }`;
  });
  const written = isJson ? 'typeof value.toJSON === "function" ? value.toJSON() : undefined' : code`${toObject}(state)`;
  const write = script.add(
    'value',
    code`if (typeof value !== "object") return undefined;
    ${classes.join('\n')}
    const state = ${findState}(value);
    return state === undefined ? undefined : ${written};`,
  );
  return `${write}(value)`;
}

/** The `toJSON` of `Params`, which is the last one in the chain of prototypes. */
function builtInToJSON({ Class }: Plan): unknown {
  let method: unknown;
  for (let prototype = Class.prototype; prototype !== null; prototype = Object.getPrototypeOf(prototype)) {
    method = (prototype as { toJSON?: unknown }).toJSON ?? method;
  }
  return method;
}

function containerSource(
  field: FieldPlan,
  shape: Extract<Shape, { kind: 'container' }>,
  writing: Writing,
): string | undefined {
  const { script, isJson } = writing;
  const { container, isList } = shape;
  const sources = (field.of ? [field.of] : childrenOf(shape)).map((child) => valueSource(child, writing));
  if (sources.includes(undefined)) return undefined;
  const entry = (source: string | undefined): string =>
    `const value = entries[key];
    if (value === undefined || (result[key] = value === null ? null : ${source}) === undefined) return undefined;`;
  const loop = !field.of
    ? sources.map((source, at) => `{ const key = ${at}; ${entry(source)} }`).join('\n')
    : isList
      ? `for (let key = 0; key < result.length; key++) { ${entry(sources[0])} }`
      : `for (const key of Object.keys(entries)) { if (key === "__proto__") return undefined; ${entry(sources[0])} }`;
  const write = script.add(
    'entries',
    script.code`const result = ${isList ? 'new Array(entries.length)' : '{}'};
    let json;
    ${loop}
    return ${isJson ? 'result' : script.code`${container.build}(result)`};`,
  );
  return script.code`(${container.misfit}(value) === undefined ? ${write}(${container.entriesOf}(value)) : undefined)`;
}

function unionSource(field: FieldPlan, writing: Writing): string {
  const { script, isJson } = writing;
  const branches = branchesOf(field);
  const scalars = branches.filter(({ shape }) => shape.kind === 'scalar');
  // Where several branches hold a primitive and all write it as it is, there is no need to choose.
  const isWrittenAsItIs = scalars.map(
    (branch) => script.code`(!${branch.codec.holds}(value) || ${scalarJsonSource(branch, script)} === value)`,
  );
  const isPrimitive = all('typeof value !== "object" && typeof value !== "bigint"', ...(isJson ? isWrittenAsItIs : []));
  const shared =
    scalars.length > 1 && scalars.every(hasOnlyPureRules) ? `${isPrimitive} ? value : undefined` : 'undefined';
  const sources = branches.reduceRight((otherwise, branch) => {
    const isAlone = all(
      script.code`${branch.codec.holds}(value)`,
      fitsNoOtherBranch(branch, branches, 'value', script),
    );
    return `${isAlone} ? ${valueSource(branch, writing)} : ${otherwise}`;
  }, shared);
  return `(${sources})`;
}
