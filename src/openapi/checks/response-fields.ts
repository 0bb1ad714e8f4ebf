import { UNKNOWN } from '../../core/base/failures';
import type { Declarations, FieldDeclaration } from '../../core/declare/declarations';
import { decorationsIn } from '../../class-validator/decorations';
import { decoratedField } from '../../class-validator/decorated-field';
import { isOptionOfType } from '../../core/declare/planning/field-options';
import { Params } from '../../params';
import type { BoundRule, FieldPlan, Role } from '../../core/plan/plan';
import { isPlainRecord, type Fields } from '../../core/base/records';
import { secretNamesOf } from '../../core/declare/planning/secrets';
import { isStandardSchema } from '../../core/base/standard-schema';
import type { RawOptions } from '../../core/plan/type';
import { isTransformingSchema, withoutAsyncSchema } from '../other-schemas';

/** The options that turn input into a value. A response holds their results, so they must not run again. */
const SPENT = ['default', 'transform', 'formatter', 'lookup', 'notFound', 'compact'];

const FILE_FORM = { name: { allowBlank: true }, type: { allowBlank: true }, size: { type: 'integer' } };

/** Changes a class's declarations to describe its JSON output. The class's own rules and messages are kept. */
export function asResponse({ fields, methods, omitted, options }: Declarations): Declarations {
  const secrets = secretNamesOf({ fields, omitted });
  // A validating method expects looked-up records, formatted values and secrets, and a response has none of these.
  const keepsMethods = secrets.size === 0 && ![...fields.values()].some((field) => replacesValue(field.options));
  const written = [...fields].flatMap(([name, field]) => {
    if (secrets.has(name)) return [[name, secretField(field)] as const];
    const undecorated = asWritten(name, field);
    return undecorated ? [[name, responseField(undecorated)] as const] : [];
  });
  // A class never writes a key that it strips, so such a key in a response is a leak.
  const undefinedParams = options.undefinedParams === 'strip' ? 'report' : options.undefinedParams;
  return {
    fields: new Map(written),
    methods: new Map(
      [...methods].filter(([, method]) => keepsMethods && !method.isBefore && method.options.async !== true),
    ),
    omitted,
    // Combinations count what a client sent, and a response holds defaults too.
    options: { ...options, undefinedParams, coerce: false, combinations: [], skipParams: [] },
  };
}

/** A secret stays a field, so that its key is refused even where undeclared keys are kept. */
function secretField({ options }: FieldDeclaration): FieldDeclaration {
  const takesAll = { type: 'any', optional: true, nullable: true, allowBlank: true };
  return { options: { ...placeOf(options), from: options.from, ...takesAll, secret: true } };
}

const NEVER_WRITTEN: BoundRule = {
  name: 'secret',
  check: { pure: true, seesUnset: true, test: (value) => value === undefined || UNKNOWN },
  message: undefined,
  when: undefined,
  readsParams: false,
};

/** The rules of a field in a response. */
export function responseRules({ secret, rules }: FieldPlan): readonly BoundRule[] {
  return secret ? [NEVER_WRITTEN] : rules;
}

function replacesValue({ lookup, formatter, of, items, branches, type }: RawOptions): boolean {
  const inner = [of, items, branches].flat().filter(isPlainRecord);
  return lookup !== undefined || formatter !== undefined || isTransformingSchema(type) || inner.some(replacesValue);
}

/** Removes a field's class-transformer input steps. Returns `undefined` for a field that is never written. */
function asWritten(name: string, field: FieldDeclaration): FieldDeclaration | undefined {
  const adapted = decoratedField(Params, name, field.options, decorationsIn(field), false);
  if (adapted === undefined) return field;
  const { decorations, cast } = adapted;
  const { rules: _rules, ...options } = adapted.options;
  if (!adapted.isWritten) return undefined;
  if (adapted.transformOut)
    return { options: { ...placeOf(options), type: 'any', optional: true, nullable: true, allowBlank: true } };
  const validations = options.formatter === undefined ? decorations.validations : [];
  // JSON already has numbers and booleans, so only the cast to a date is kept, for `@IsDate`.
  const type = cast && !(cast('') instanceof Date) ? undefined : decorations.type;
  return { ...field, options, pluginData: { validations, transforms: [], type, picksAny: decorations.hasGroup } };
}

function responseField(field: FieldDeclaration): FieldDeclaration {
  const { optional, requiredIf, nullable, default: fallback } = field.options;
  const isOptional = optional === true || requiredIf !== undefined;
  // A PATCH applies no default.
  const presence = { optional: isOptional && (field.partial !== undefined || !isFixed(fallback)), nullable };
  const options = { ...responseOptions(field.options), ...(!field.byPlugin && presence) };
  return { ...field, options, decorated: false, isExact: true, recastChild: childOptions };
}

const isFixed = (fallback: unknown): boolean => fallback !== undefined && typeof fallback !== 'function';

/** The options that decide a field's key in JSON. `source` matters if two fields share a wire name. */
function placeOf(declared: RawOptions): Fields {
  const { from, source } = declared;
  return { from: from && [from].flat()[0], ...(!isOptionOfType(declared, 'source') && { source }) };
}

function responseOptions(declared: RawOptions): Fields {
  const { type, label, requiredIf } = declared;
  const allowBlank = declared.allowBlank === true || declared.default !== undefined || undefined;
  const shared = { ...placeOf(declared), label, requiredIf, allowBlank };
  // Only the user's code knows the JSON form of these.
  if (declared.formatter !== undefined || isTransformingSchema(type))
    return { ...shared, type: 'any', allowBlank: true };
  if (typeof type === 'function' && !isStandardSchema(type)) return { ...shared, type: 'any' };
  if (type === 'file') return { ...shared, type: 'nested', fields: FILE_FORM };
  const kept = Object.entries(withoutAsyncSchema(declared)).filter(([key]) => !SPENT.includes(key));
  return { ...Object.fromEntries(kept), ...shared, coerce: false };
}

/** An item that is unset is written as null in a list, and left out of a hash. */
function childOptions(declared: RawOptions, role: Role): Fields {
  if (role === 'key') return declared;
  if (role === 'branch') return { ...responseOptions(declared), allowBlank: undefined };
  const isUnset = declared.optional === true && !isFixed(declared.default);
  return {
    ...responseOptions(declared),
    optional: isUnset,
    nullable: (role === 'item' && isUnset) || declared.nullable,
  };
}
