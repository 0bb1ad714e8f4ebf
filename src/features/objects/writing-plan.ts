// `serialize` reads its values with the engine, and writes them with `toJSON()`. It differs only in its plan.
import { Failure } from '../../core/base/failure';
import { type Fields, isPlainRecord } from '../../core/base/records';
import { decorationsIn } from '../../class-validator/decorations';
import type { FieldDeclaration } from '../../core/declare/declarations';
import type { Recast } from '../../core/declare/planning/planner';
import { recastPlanOf } from '../../core/engine/prepare';
import type { FieldPlan, ParamsClass, Plan } from '../../core/plan/plan';
import { withChildren } from '../../core/plan/walk';
import { Decimal } from '../../types/numbers/decimal';
import { anyType } from '../../types/any';
import type { Codec, RawOptions } from '../../core/plan/type';
import { ambiguousIn, readRowsIn } from './rows';

/** The plan for `serialize`. It reads typed values and their JSON forms, and runs no callback except defaults. */
export function writingPlanOf(Class: ParamsClass): Plan {
  return recastPlanOf(Class, { recast }, adjust);
}

const NO_COERCION = { coerce: undefined, compact: undefined, controlCharacters: undefined };
const withoutCoercion = (options: RawOptions): RawOptions => ({ ...options, ...NO_COERCION });

const recast: Recast = (declarations) => ({
  ...declarations,
  fields: new Map([...declarations.fields].map(([name, field]) => [name, recastField(field)])),
  methods: new Map(),
  insistsOnPolicy: true,
  options: {
    ...declarations.options,
    strict: true,
    coerce: undefined,
    controlCharacters: true,
    undefinedParams: 'strip',
    combinations: [],
  },
});

function recastField(field: FieldDeclaration): FieldDeclaration {
  const decorations = decorationsIn(field);
  const transforms = decorations?.transforms.filter(({ options }) => options?.toPlainOnly);
  return {
    ...field,
    options: withoutCoercion(field.options),
    recastChild: withoutCoercion,
    pluginData: decorations && { ...decorations, transforms },
  };
}

function adjust(plan: Plan): void {
  const late = plan.late.filter(({ presence }) => typeof presence.default === 'function');
  Object.assign(plan, { late, asyncAt: undefined, builtIn: undefined, onDroppedKey: undefined });
  for (const field of plan.fields) {
    const ambiguous = ambiguousIn(field);
    for (const one of withChildren(field)) adjustField(one, ambiguous.has(one));
  }
}

const NOTHING_RUNS = {
  rules: [],
  asyncRules: [],
  transforms: [],
  tidy: undefined,
  lookup: undefined,
  message: undefined,
};

function adjustField(field: FieldPlan, needsInstance: boolean): void {
  const { presence, secret, role, formatted, options, extension } = field;
  // These values pass unchanged, because only the user's code knows their shape. A formatted field with a secret in it
  // is still read, so that the secret is removed.
  const isAsGiven =
    (formatted && !field.holdsSecret()) || field.codec.isExternalSchema || typeof options.type === 'function';
  const ifMissing = role === 'field' && (secret || extension?.isWritten === false) ? 'unset' : presence.ifMissing;
  const ifNull = presence.nullable || ifMissing === 'refuse' ? presence.ifNull : ifMissing;
  const required = presence.required && ifMissing !== 'unset';
  Object.assign(field, NOTHING_RUNS, {
    formatter: undefined,
    formatted: false,
    presence: { ...presence, ifMissing, ifNull, required, requiredIf: undefined },
  });
  if (isAsGiven)
    Object.assign(field, {
      type: 'any',
      shape: { kind: 'scalar' },
      nests: false,
      of: undefined,
      codec: asGiven(field),
      options: { strict: true },
    });
  else if (field.codec.isDecimal) Object.assign(field, { codec: acceptingNumbers(field.codec) });
  else if (field.codec.isFile) Object.assign(field, { codec: acceptingJsonOfFiles(field.codec) });
  else readRowsIn(field, needsInstance);
}

function asGiven({ codec, shape }: FieldPlan): Codec {
  const toJSON = (value: unknown): unknown =>
    shape.kind === 'scalar' && codec.holds(value) ? codec.toJSON(value) : value;
  return { ...anyType.prepare({}), refusal: codec.refusal, toJSON, jsonSchema: codec.jsonSchema };
}

/** A database driver gives a decimal as text or as a number, and an ORM as an object of its own. */
function acceptingNumbers(codec: Codec): Codec {
  const read = (sent: unknown): unknown => {
    const value = codec.read(sent);
    if (!(value instanceof Failure) || typeof sent === 'string') return value;
    const json = typeof sent === 'object' ? (sent as { toJSON?(): unknown }).toJSON?.() : sent;
    try {
      return codec.read(new Decimal(typeof json === 'number' || typeof json === 'string' ? String(json) : ''));
    } catch {
      return codec.refusal;
    }
  };
  return { ...codec, read };
}

function acceptingJsonOfFiles(codec: Codec): Codec {
  const isJson = (value: unknown): value is Fields =>
    isPlainRecord(value) &&
    typeof value.name === 'string' &&
    typeof value.type === 'string' &&
    typeof value.size === 'number';
  return {
    ...codec,
    read: (sent) => (isJson(sent) ? sent : codec.read(sent)),
    holds: (value) => isJson(value) || codec.holds(value),
    toJSON: (value) => (isJson(value) ? { name: value.name, type: value.type, size: value.size } : codec.toJSON(value)),
  };
}
