import { acceptance } from './acceptance';
import type { Computed, RuleConditions } from './argument';
import { bounds, is } from './bounds';
import { comparison, type ComparisonOptions } from './comparison';
import { confirmation } from './confirmation';
import { contains } from './contains';
import { precision, scale } from './digits';
import type { Bound, Numeric } from './domain';
import { type Format, type FormatOptions, formatShorthand, formatValidator } from './format';
import { exclusion, type FixedMembers, inclusion, type InclusionOptions, lists, type Members } from './inclusion';
import { length, type LengthOptions, lengths } from './length';
import { multipleOf } from './multiple-of';
import { numericality, type NumericalityOptions } from './numericality';
import { absence, presence } from './presence';
import type { Range } from './range';
import type { Rule } from '../core/plan/rule';
import { type Validate, validate, type ValidateAsync } from './validate';
import { withAllowBlank } from './allow-blank';
import { email } from './email';
import type { maxSize } from './max-size';
import type { mimeTypes } from './mime-types';
import type { unique } from './unique';

export type { RuleConditions } from './argument';

/** The rules that sit beside `type`, for a field whose value is a `V` in the params `P`. */
export interface Shorthands<V, P> {
  /** The allowed values. On an array, it tests each item. */
  readonly in?: Members<V, P>;
  /** The refused values. On an array, it tests each item. */
  readonly notIn?: Members<V, P>;
  /** The one allowed value. */
  readonly is?: Computed<Bound<V>, P>;
  /** The lowest allowed value. */
  readonly min?: Computed<Bound<V>, P>;
  /** The highest allowed value. */
  readonly max?: Computed<Bound<V>, P>;
  /** A bound that the value must be above. */
  readonly greaterThan?: Computed<Bound<V>, P>;
  /** A bound that the value must be below. */
  readonly lessThan?: Computed<Bound<V>, P>;
  /** A step that divides the value, exactly in decimal terms. */
  readonly multipleOf?: Computed<Numeric | string, P>;
  /** The maximum number of digits. `scale` of them are reserved for after the point. */
  readonly precision?: number;
  /** The maximum number of digits after the point. */
  readonly scale?: number;
  /** The exact number of code points, items or entries. */
  readonly length?: Computed<number, P>;
  /** The minimum number of code points, items or entries. */
  readonly minLength?: Computed<number, P>;
  /** The maximum number of code points, items or entries. */
  readonly maxLength?: Computed<number, P>;
  /** A regular expression that the text must match, or a named format. */
  readonly format?: Format;
  /** A substring that the value must contain. */
  readonly contains?: string;
  /** Refuses an array in which two items have the same JSON form. */
  readonly unique?: boolean;
  /** The maximum size of a file, in bytes. */
  readonly maxSize?: number;
  /** The media types that a file may claim, such as `application/pdf` or `image/*`. */
  readonly mimeTypes?: readonly string[];
  /** Your own test. Only `true` passes. A returned string is the error message. */
  readonly validate?: Validate<V, P>;
  /** Your own test with a promise, which `validAsync` and `parseAsync` run once the other rules pass. */
  readonly validateAsync?: ValidateAsync<V, P>;
}

/** What every built-in validator takes. */
interface ValidatorOptions<P> extends RuleConditions<P> {
  /** Skips the rule for blank text, an empty array or an empty hash. */
  readonly allowBlank?: boolean;
}

/**
 * The keys of `validations`, where `false` turns a rule off, and `if`, `unless` and `on` apply to every rule.
 * Augment it to give a type to a rule from `defineRule`.
 */
export interface Validations<V, P> extends Omit<RuleConditions<P>, 'message'> {
  /** Refuses an unset, null, blank or empty value. */
  readonly presence?: boolean | ValidatorOptions<P>;
  /** Refuses any value that `presence` accepts. */
  readonly absence?: boolean | ValidatorOptions<P>;
  /** Requires `true`, as for a checkbox that must be checked. */
  readonly acceptance?: boolean | ValidatorOptions<P>;
  /** Requires that the field `<field>Confirmation`, if it is set, has the same value. */
  readonly confirmation?: boolean | ValidatorOptions<P>;
  /** Requires one of the values. */
  readonly inclusion?: false | FixedMembers<V> | (InclusionOptions<V, P> & ValidatorOptions<P>);
  /** Refuses the values. */
  readonly exclusion?: false | FixedMembers<V> | (InclusionOptions<V, P> & ValidatorOptions<P>);
  /** Tests a text against regular expressions or named formats. */
  readonly format?: false | Format | (FormatOptions & ValidatorOptions<P>);
  /** Counts code points, items or entries. */
  readonly length?: false | Range<number> | (LengthOptions<P> & ValidatorOptions<P>);
  /** Checks a number, or a text that is read as a number. */
  readonly numericality?: boolean | (NumericalityOptions<P> & ValidatorOptions<P>);
  /** Compares the value with bounds of its own type. */
  readonly comparison?: false | (ComparisonOptions<V, P> & ValidatorOptions<P>);
}

/** The rules that sit beside `type` in every class. Features add the others. */
export const shorthands = {
  ...lists,
  is,
  ...bounds,
  multipleOf,
  precision,
  scale,
  ...lengths,
  format: formatShorthand({ email }),
  contains,
  validate,
} satisfies Partial<Record<keyof Shorthands<unknown, unknown>, Rule>>;

const plainValidators = {
  presence,
  absence,
  acceptance,
  confirmation,
  inclusion,
  exclusion,
  format: formatValidator({ email }),
  length,
  numericality,
  comparison,
};

/** The rules under `validations`. */
export const validators: Readonly<Record<string, Rule>> = Object.fromEntries(
  Object.entries(plainValidators).map(([name, rule]) => [name, withAllowBlank<string>(rule)]),
);

type OfFeatures = { unique: typeof unique; maxSize: typeof maxSize; mimeTypes: typeof mimeTypes };

type Fit<R> = R extends Rule<infer Type> ? Type : never;
type Fits<Rules> = { [Name in keyof Rules as string extends Fit<Rules[Name]> ? never : Name]: Fit<Rules[Name]> };

/** The names of the types that each shorthand fits. A shorthand that is not listed fits every type. */
export type ShorthandFits = Fits<typeof shorthands & OfFeatures>;

/** The same for the keys of `validations`. */
export type ValidatorFits = Fits<typeof plainValidators>;
