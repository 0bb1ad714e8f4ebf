import type { FieldPlan } from '../src/plan/plan';
import { Mistake } from '../src/base/declaration-error';
import { Failure } from '../src/base/failure';
import { resolveType } from '../src/types';
import { containerNames } from '../src/types/scalars/built-in';
import { FieldChain, outcomeOf, type Claim } from './field-chain';
import type { Definition } from './runners';
import { sampleFor } from './samples';
import { Misuse } from './verdict';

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

const declared: Claim = (_, slot) => ({
  holds: true,
  isImplied: true,
  expected: `a field "${slot.name}"`,
  received: typeOf(slot),
});

function coerces(claimed: unknown, given: unknown): Claim {
  return (send, slot, tools) => {
    const members = membersOf(slot);
    const type = claimed ?? members[0];
    const member = members.find((one) => (typeof type === 'function' ? one === type : nameOf(one) === nameOf(type)));
    const expected = `${slot.name} coerced into ${nameOf(type)}`;
    if (claimed === undefined && type === 'any')
      return { holds: false, expected: `${slot.name} coerced`, received: 'it takes any value as it is' };
    const sent = given ?? sampleFor(nameOf(type), slot) ?? instanceFor(type);
    if (sent === undefined) {
      if (member === undefined) return { holds: false, expected, received: typeOf(slot) };
      throw new Misuse(`There is no sample of the type ${nameOf(type)}. Give one with withValue(), before into().`);
    }
    const trial = send(sent);
    const value = trial.coerced;
    const isOne = members.length > 1 && claimed !== undefined && member !== undefined;
    const codec = isOne ? resolveType(member).prepare(slot.options) : slot.codec;
    const isRead = member !== undefined && !(value instanceof Failure) && value !== undefined && codec.holds(value);
    // Such a field still reads a value that needs no coercing.
    if (isRead && slot.options.coerce === false) return { holds: false, expected, received: 'it has coerce: false' };
    return {
      holds: isRead,
      sent: tools.print(trial.input),
      expected,
      received: `${outcomeOf(value, tools)}, from ${typeOf(slot)}`,
    };
  };
}

/** A field whose type is a class takes its instances as they are, so one need not be constructed. */
function instanceFor(type: unknown): unknown {
  return typeof type === 'function' ? Object.create(type.prototype) : undefined;
}

function membersOf({ options }: FieldPlan): unknown[] {
  return [options.type ?? 'string'].flat();
}

function typeOf(slot: FieldPlan): string {
  return `a field of the type ${membersOf(slot).map(nameOf).join(' or ')}`;
}

function nameOf(type: unknown): string {
  if (containerNames.includes(type as string)) return type as string;
  if (Array.isArray(type)) throw new Misuse('into() takes one type. Name each type of the list in its own into().');
  try {
    const { name } = resolveType(type);
    return typeof type === 'function' ? type.name : name;
  } catch (error) {
    throw error instanceof Mistake ? new Misuse(`In into(), ${error.message}`) : error;
  }
}
