import type { FieldPlan } from '../../core/plan/plan';
import { listedCodecs, type Traits } from '../../core/plan/type';
import type { NumberFormat } from '../../types/numbers/number-text';

/** Whether a field's type has a trait. In a list of types, one that has it is enough. */
export function hasTrait({ codec }: FieldPlan, trait: keyof Traits): boolean {
  return listedCodecs(codec).some((one) => one[trait]);
}

/** A number's text, with the field's decimal mark in place of the point. */
export function withDecimalMark({ options }: FieldPlan, text: string): string {
  const mark = (options.numberFormat as NumberFormat | undefined)?.decimal;
  return mark === undefined ? text : text.replace(/(?<=^-?\d+)\./, () => mark);
}

/**
 * A value's JSON form, written so that its field can read it back. A decimal is text, so it needs the field's decimal
 * mark.
 */
export function readableJsonOf(field: FieldPlan, value: unknown): unknown {
  const json = field.write(value);
  return typeof json === 'string' && field.options.coerce !== false ? textOf(field, value) : json;
}

/** The text of a scalar, with the field's own boolean words and decimal mark. */
export function textOf(field: FieldPlan, value: unknown): string {
  const { trueWords, falseWords } = field.options;
  const json = field.write(value);
  const text = String(json);
  if (typeof json === 'boolean' && hasTrait(field, 'isBoolean')) {
    return String(((json ? trueWords : falseWords) as readonly unknown[] | undefined)?.[0] ?? text);
  }
  const isFloat = typeof json === 'number' && listedCodecs(field.codec).some((one) => one.isNumber && !one.isWhole);
  const isDecimal = field.codec.isDecimal || (typeof value === 'object' && hasTrait(field, 'isDecimal'));
  return isFloat || isDecimal ? withDecimalMark(field, text) : text;
}
