import type { FieldPlan } from '../../core/plan/plan';
import type { NumberFormat } from '../../types/numbers/number-text';

/** Whether a field is of a type, or lists it among several. */
export function hasType({ options }: FieldPlan, name: string): boolean {
  return [options.type].flat().includes(name);
}

/** A number's text, with the field's decimal mark in place of the point. */
export function withDecimalMark({ options }: FieldPlan, text: string): string {
  const mark = (options.numberFormat as NumberFormat | undefined)?.decimal;
  return mark === undefined ? text : text.replace(/(?<=^-?\d+)\./, () => mark);
}

/** A value's JSON form, as its field reads it from JSON: a decimal is text, and so needs the field's decimal mark. */
export function readableJsonOf(field: FieldPlan, value: unknown): unknown {
  const json = field.write(value);
  return typeof json === 'string' && field.options.coerce !== false ? textOf(field, value) : json;
}

/** A value whose JSON form is a text, a number or a boolean, in the words and marks that its field reads. */
export function textOf(field: FieldPlan, value: unknown): string {
  const { trueWords, falseWords } = field.options;
  const json = field.write(value);
  const text = String(json);
  if (typeof json === 'boolean' && hasType(field, 'boolean')) {
    return String(((json ? trueWords : falseWords) as readonly unknown[] | undefined)?.[0] ?? text);
  }
  const isFloat = typeof json === 'number' && hasType(field, 'float');
  const isDecimal = field.type === 'decimal' || (typeof value === 'object' && hasType(field, 'decimal'));
  return isFloat || isDecimal ? withDecimalMark(field, text) : text;
}
