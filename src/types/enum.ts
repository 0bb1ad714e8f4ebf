import { Mistake } from '../core/base/declaration-error';
import { Failure } from '../core/base/failure';
import { readWholeNumber } from './numbers/number-text';
import { isRecord } from '../core/base/records';
import { normalize } from './normalize';
import type { JsonSchema, ParamType } from '../core/plan/type';

type Member = string | number | boolean;

function isMember(value: unknown): value is Member {
  return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

/** The members of an enum's `values` option, which is a list or a TypeScript enum. */
function membersOf(values: unknown): Member[] {
  let members: unknown[] = [];
  if (Array.isArray(values)) members = values;
  else if (isRecord(values)) {
    // A numeric enum also maps each number back to its name.
    const isName = (key: string, value: unknown): boolean =>
      typeof value === 'string' && typeof values[value] === 'number' && String(values[value]) === key;
    members = Object.entries(values).flatMap(([key, value]) => (isName(key, value) ? [] : [value]));
  }
  const distinct = [...new Set(members)];
  if (distinct.length > 0 && distinct.every(isMember)) return distinct;
  throw new Mistake('an enum needs values: a TypeScript enum, or a list of strings, numbers or booleans.');
}

function schemaOf(members: Member[]): JsonSchema {
  const type = members.every(Number.isInteger) ? 'integer' : typeof members[0];
  const alike = members.every((member) => typeof member === typeof members[0]);
  return { ...(alike && { type }), enum: [...members] };
}

/** One of a fixed set of values. */
export const enumType: ParamType<Member> = {
  name: 'enum',
  options: ['values'],
  sample: ({ values = ['a'] }) => ` ${membersOf(values)[0]}`,
  prepare(options) {
    const members = membersOf(options.values);
    const known = new Set<unknown>(members);
    const byText = new Map(members.map((member) => [String(member), member]));
    const refusal = new Failure('inclusion', undefined, {
      kind: 'option',
      wordedAs: 'inclusion_list',
      onRequest: () => ({ list: members.join(', ') }),
    });
    const readSpelling = (sent: unknown): Member | Failure => {
      if (typeof sent !== 'string') return (isMember(sent) ? byText.get(String(sent)) : undefined) ?? refusal;
      const text = normalize(sent);
      const member = byText.get(sent.trim()) ?? (text ? byText.get(text) : undefined);
      if (member !== undefined) return member;
      const digits = readWholeNumber(text);
      const number = typeof digits === 'string' ? Number(digits) + 0 : NaN;
      return Number.isSafeInteger(number) && known.has(number) ? number : refusal;
    };
    // Comparing with a few members in turn is quicker than hashing.
    const [a, b = a, c = a, d = a] = members;
    const holds =
      members.length > 4
        ? (value: unknown): boolean => known.has(value)
        : (value: unknown): boolean => value === a || value === b || value === c || value === d;
    const readOther = options.coerce === false ? () => refusal : readSpelling;
    return {
      members,
      isPrimitive: true,
      isComparable: true,
      textTransforms: 'beforeRead',
      read: (sent) => (holds(sent) ? (sent as Member) : readOther(sent)),
      holds,
      refusal,
      keepsOwn: true,
      toJSON: (value) => value,
      jsonSchema: () => schemaOf(members),
    };
  },
};
