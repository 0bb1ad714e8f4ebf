import type { FieldPlan } from '../src/core/plan/plan';
import { Mistake } from '../src/core/base/declaration-error';
import { Failure } from '../src/core/base/failure';
import { typeNamed } from '../src/core/declare/features';
import { allFeatures, resolveType } from '../src/features/all';
import { isStandardSchema } from '../src/core/base/standard-schema';
import type { Codec } from '../src/core/plan/type';
import { FieldChain, describeValue, type Claim } from './field-chain';
import type { MatcherDefinition } from './runners';
import { sampleFor } from './samples';
import { UsageError } from './claim-result';
import { settled } from './async-rules';

/** A type that a field has, with the field or the branch that declares it. */
interface DeclaredType {
  readonly type: unknown;
  readonly field: FieldPlan;
}

/** Asserts that the field coerces input to a type. */
export const toCoerceParam: MatcherDefinition = (call, path) => {
  const chain = new FieldChain(call, path, fieldExists);
  let sent: unknown;
  chain.impliedClaim = coerces(undefined, undefined);
  return chain.with({
    withValue(value) {
      if (value === undefined) throw new UsageError('withValue() takes the value to send.');
      if (sent !== undefined && chain.impliedClaim !== undefined) chain.claim(chain.impliedClaim);
      chain.impliedClaim = coerces(undefined, (sent = value));
    },
    into(type) {
      nameOf(type);
      chain.claim(coerces(type, sent));
    },
  });
};

const fieldExists: Claim = (_, field) => ({
  holds: true,
  isImplied: true,
  expected: `a field "${field.name}"`,
  received: typeOf(field),
});

function coerces(claimed: unknown, given: unknown): Claim {
  return function* (send, field, tools) {
    const members = declaredTypesOf(field);
    const type = claimed ?? members[0].type;
    const member = members.find((one) => isSameType(one.type, type));
    const expected = `${field.name} coerced into ${nameOf(type)}`;
    if (claimed === undefined && field.codec.isUntyped)
      return { holds: false, expected: `${field.name} coerced`, received: 'it takes any value as it is' };
    const sent = given ?? sampleFor(nameOf(type), member?.field ?? field) ?? field.options.example ?? instanceFor(type);
    if (sent === undefined) {
      if (member === undefined) return { holds: false, expected, received: typeOf(field) };
      throw new UsageError(`There is no sample of the type ${nameOf(type)}. Give one with withValue(), before into().`);
    }
    const trial = send(sent);
    const value = yield* settled(trial.coerced, trial);
    const codec = member && (claimed === undefined ? field.codec : codecOf(member));
    const isRead = codec !== undefined && !(value instanceof Failure) && value !== undefined && codec.holds(value);
    // A field with `coerce: false` still reads a value that needs no coercing, so a successful read proves nothing.
    if (member?.field.options.coerce === false && (isRead || field.presence.isStrict) && !isStandardSchema(type)) {
      return {
        holds: false,
        expected,
        received: field.presence.isStrict ? 'its class is strict' : 'it has coerce: false',
      };
    }
    return {
      holds: isRead,
      sent: tools.print(trial.input),
      expected,
      received: `${describeValue(value, trial, tools)}, from ${typeOf(field)}`,
    };
  };
}

/** A field whose type is a class accepts any instance of it, so the constructor need not be called. */
function instanceFor(type: unknown): unknown {
  return typeof type === 'function' && !isStandardSchema(type) ? Object.create(type.prototype) : undefined;
}

/** The field's own type or types, and then those of its branches. */
function declaredTypesOf(field: FieldPlan): DeclaredType[] {
  const own = [field.options.type ?? 'string'].flat().map((type) => ({ type, field }));
  return field.shape.kind === 'union' ? [...own, ...field.shape.branches.flatMap(declaredTypesOf)] : own;
}

function codecOf({ type, field }: DeclaredType): Codec {
  return Array.isArray(field.options.type) ? resolveType(type).prepare(field.options) : field.codec;
}

/** Classes and schemas are compared by identity, because their names are not unique. */
function isSameType(actual: unknown, claimed: unknown): boolean {
  return typeof claimed === 'function' || isStandardSchema(claimed)
    ? actual === claimed
    : nameOf(actual) === nameOf(claimed);
}

function typeOf(field: FieldPlan): string {
  const members = declaredTypesOf(field).filter((member) => member.field.shape.kind !== 'union');
  return `a field of the type ${members.map(({ type }) => nameOf(type)).join(' or ')}`;
}

function nameOf(type: unknown): string {
  if (typeNamed(allFeatures, type) !== undefined) return type as string;
  if (isStandardSchema(type)) return `${type['~standard'].vendor} schema`;
  if (Array.isArray(type)) throw new UsageError('into() takes one type. Name each type of the list in its own into().');
  try {
    const { name } = resolveType(type);
    return typeof type === 'function' ? type.name : name;
  } catch (error) {
    throw error instanceof Mistake ? new UsageError(`In into(), ${error.message}`) : error;
  }
}
