import type { FieldPlan } from '../src/core/plan/plan';
import { Mistake } from '../src/core/base/declaration-error';
import { Failure } from '../src/core/base/failure';
import { typeNamed } from '../src/core/declare/features';
import { allFeatures, resolveType } from '../src/features/all';
import { isStandardSchema } from '../src/core/base/standard-schema';
import type { Codec } from '../src/core/plan/type';
import { FieldChain, outcomeOf, type Claim } from './field-chain';
import type { Definition } from './runners';
import { sampleFor } from './samples';
import { Misuse } from './verdict';
import { settled } from './waiting';

/** A type that a field has, with the field or the branch that declares it. */
interface Member {
  readonly type: unknown;
  readonly field: FieldPlan;
}

/** The field turns what a client sends into a value of a type. */
export const toCoerceParam: Definition = (call, path) => {
  const chain = new FieldChain(call, path, declared);
  let sent: unknown;
  chain.unfinished = coerces(undefined, undefined);
  return chain.with({
    withValue(value) {
      if (value === undefined) throw new Misuse('withValue() takes the value to send.');
      if (sent !== undefined && chain.unfinished !== undefined) chain.claim(chain.unfinished);
      chain.unfinished = coerces(undefined, (sent = value));
    },
    into(type) {
      nameOf(type);
      chain.claim(coerces(type, sent));
    },
  });
};

const declared: Claim = (_, field) => ({
  holds: true,
  isImplied: true,
  expected: `a field "${field.name}"`,
  received: typeOf(field),
});

function coerces(claimed: unknown, given: unknown): Claim {
  return function* (send, field, tools) {
    const members = membersOf(field);
    const type = claimed ?? members[0].type;
    const member = members.find((one) => isSameType(one.type, type));
    const expected = `${field.name} coerced into ${nameOf(type)}`;
    if (claimed === undefined && field.codec.isUntyped)
      return { holds: false, expected: `${field.name} coerced`, received: 'it takes any value as it is' };
    const sent = given ?? sampleFor(nameOf(type), member?.field ?? field) ?? field.options.example ?? instanceFor(type);
    if (sent === undefined) {
      if (member === undefined) return { holds: false, expected, received: typeOf(field) };
      throw new Misuse(`There is no sample of the type ${nameOf(type)}. Give one with withValue(), before into().`);
    }
    const trial = send(sent);
    const value = yield* settled(trial.coerced, trial);
    const codec = member && (claimed === undefined ? field.codec : codecOf(member));
    const isRead = codec !== undefined && !(value instanceof Failure) && value !== undefined && codec.holds(value);
    // Such a field still reads a value that needs no coercing.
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
      received: `${outcomeOf(value, trial, tools)}, from ${typeOf(field)}`,
    };
  };
}

/** A field whose type is a class takes its instances as they are, so one need not be constructed. */
function instanceFor(type: unknown): unknown {
  return typeof type === 'function' && !isStandardSchema(type) ? Object.create(type.prototype) : undefined;
}

/** The field's own type or types, and then those of its branches. */
function membersOf(field: FieldPlan): Member[] {
  const own = [field.options.type ?? 'string'].flat().map((type) => ({ type, field }));
  return field.shape.kind === 'union' ? [...own, ...field.shape.branches.flatMap(membersOf)] : own;
}

function codecOf({ type, field }: Member): Codec {
  return Array.isArray(field.options.type) ? resolveType(type).prepare(field.options) : field.codec;
}

/** Classes and schemas have no name that tells them apart. */
function isSameType(declared: unknown, claimed: unknown): boolean {
  return typeof claimed === 'function' || isStandardSchema(claimed)
    ? declared === claimed
    : nameOf(declared) === nameOf(claimed);
}

function typeOf(field: FieldPlan): string {
  const members = membersOf(field).filter((member) => member.field.shape.kind !== 'union');
  return `a field of the type ${members.map(({ type }) => nameOf(type)).join(' or ')}`;
}

function nameOf(type: unknown): string {
  if (typeNamed(allFeatures, type) !== undefined) return type as string;
  if (isStandardSchema(type)) return `${type['~standard'].vendor} schema`;
  if (Array.isArray(type)) throw new Misuse('into() takes one type. Name each type of the list in its own into().');
  try {
    const { name } = resolveType(type);
    return typeof type === 'function' ? type.name : name;
  } catch (error) {
    throw error instanceof Mistake ? new Misuse(`In into(), ${error.message}`) : error;
  }
}
