import { nestingOf } from '../src/plan/walk';
import type { FieldPlan } from '../src/plan/plan';
import type { Fields } from '../src/base/records';
import { choicesOf } from './route';

/** The least object that a nested field, or a list of them, builds an instance from. */
export function emptyObjectFor(slot: FieldPlan): Fields {
  if (slot.of !== undefined) return emptyObjectFor(slot.of);
  const nesting = nestingOf(slot);
  return nesting === undefined ? {} : choicesOf(nesting, undefined)[0][1];
}

const fraction = ({ options }: FieldPlan): string =>
  `+2${(options.numberFormat as Fields | undefined)?.decimal ?? '.'}5`;

// None is its type's own value or JSON form, so a field with `coerce: false` refuses it.
const SAMPLES: Readonly<Record<string, (slot: FieldPlan) => unknown>> = {
  string: () => 42,
  integer: () => '42',
  bigint: () => ' 42',
  float: fraction,
  decimal: (slot) => ` ${fraction(slot)}`,
  boolean: ({ options }) => (options.trueWords as readonly string[] | undefined)?.[0] ?? 'yes',
  date: () => '12 Dec 1923',
  datetime: () => '12 Dec 1923 14:30',
  time: () => '2:30 pm',
  enum: ({ options, codec }) => ` ${Object.values(options.values ?? {}).find(codec.holds) ?? 'a'}`,
  array: () => '[]',
  hash: () => '{}',
  nested: (slot) => JSON.stringify(emptyObjectFor(slot)),
  file: () => new Blob(['text']),
  any: () => '42',
};

/** Something that a client might send, which the named type has to coerce. A user's type has only the field's `example`. */
export function sampleFor(type: string, slot: FieldPlan): unknown {
  return Object.hasOwn(SAMPLES, type) ? SAMPLES[type](slot) : slot.options.example;
}
