// The text that one input of a form shows for a sent value.
import { Failure } from '../../core/base/failure';
import { LongNumber } from '../../core/input/long-number';
import { NO_VALUE } from '../../core/input/pairs';
import type { FieldPlan } from '../../core/plan/plan';
import { instantOf } from '../../core/base/order';
import { type Codec, listedCodecs } from '../../core/plan/type';
import { DAY } from '../../types/dates/calendar';
import { checkZone } from '../../types/dates/zone';
import { Decimal } from '../../types/numbers/decimal';
import { hasTrait, textOf, withDecimalMark } from './scalar-text';

const isDate = (sent: unknown): boolean => !Number.isNaN(instantOf(sent));

const keepsTime = ({ hasDateParts, losesPartOf }: Codec): boolean => hasDateParts === true && !losesPartOf;

/** Whether a value is a `Date` or a `Decimal`, which code may send in place of text. */
export function isTypedValue(sent: unknown): boolean {
  return isDate(sent) || sent instanceof Decimal;
}

/** The text of a value that has no declaration. Returns undefined for a list or a record. */
export function plainText(sent: unknown): string | undefined {
  if (sent instanceof LongNumber) return sent.digits;
  if (isDate(sent)) return new Date(instantOf(sent)).toISOString();
  const isSingle = ['string', 'number', 'boolean', 'bigint'].includes(typeof sent) || sent instanceof Decimal;
  return isSingle ? String(sent) : undefined;
}

/** The text of a repeated key. For a checkbox and its hidden input it is the checkbox's, and otherwise the first. */
export function firstText(sent: unknown, checkbox?: { read(sent: unknown): unknown }): string | undefined {
  return plainText(Array.isArray(sent) ? (sent.find((one) => checkbox?.read(one) === true) ?? sent[0]) : sent);
}

/** The text of a field's input. A file input is always empty. */
export function inputText(field: FieldPlan, sent: unknown): string | undefined {
  const { shape, codec } = field;
  if (codec.isFile) return undefined;
  if (sent === NO_VALUE) return plainText(field.presence.noValue);
  const branches = shape.kind === 'union' ? shape.branches : [field];
  if (typeof sent === 'number' || sent instanceof LongNumber) {
    // The form will send this back as text. In the field's format, the point in 1.125 may be a thousands separator.
    const reader = branches.find((one) => hasTrait(one, 'isNumber'));
    if (reader) return withDecimalMark(reader, plainText(sent) as string);
  }
  const checkbox = branches.find((one) => hasTrait(one, 'isBoolean'));
  // The field may accept only its own `trueWords` and `falseWords`, and not "true".
  if (typeof sent === 'boolean' && checkbox && (checkbox.asText?.(false) ?? checkbox).codec.read(`${sent}`) !== sent)
    return textOf(checkbox, sent);
  if (!isTypedValue(sent)) return firstText(sent, checkbox?.codec);
  // A date field also accepts every Date, but would drop its time. So a datetime is preferred.
  const hasTime = instantOf(sent) % DAY !== 0;
  const readers = branches.filter((one) => !(one.codec.read(sent) instanceof Failure));
  const reader = readers.find((one) => hasTime && keepsTime(one.codec)) ?? readers[0];
  return reader && (reader === field ? typedText(field, sent) : inputText(reader, sent));
}

/** A datetime is written in the format of `<input type="datetime-local">`, in the field's time zone. */
function typedText(field: FieldPlan, sent: unknown): string | undefined {
  const value = field.codec.read(sent);
  const json = field.write(value);
  if (typeof json !== 'string') return plainText(sent);
  const { options, codec } = field.asText?.(false) ?? field;
  const { timeZone, coerce } = options;
  const isLocal = listedCodecs(codec).some(keepsTime) && json.includes('T') && coerce !== false;
  if (!isLocal) return textOf(field, value);
  const instant = instantOf(sent);
  const local = new Date(instant + checkZone(timeZone)(instant)).toISOString().replace(/(?::00)?\.000Z$|Z$/, '');
  // When the clocks go back, the second 02:30 would be read as the first.
  return field.write(codec.read(local)) === json ? local : json;
}
