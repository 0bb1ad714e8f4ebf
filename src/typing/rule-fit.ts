// The compiler's copy of each rule's `fits`. spec/typing/rule-fit.spec.ts fails if the two differ.
import type { TypeName } from './field-options';
import type { TypeOf } from './value';

type Numbers = 'integer' | 'bigint' | 'float' | 'decimal';
type Ordered = Numbers | 'string' | 'date' | 'datetime' | 'time';
type Single = Ordered | 'boolean' | 'enum';
type Sized = 'string' | 'array' | 'hash';

/** The built-in types that each shorthand fits. One that is not here fits all. */
export interface ShorthandFits {
  in: Single | 'array';
  notIn: Single | 'array';
  is: Single;
  min: Ordered;
  max: Ordered;
  greaterThan: Ordered;
  lessThan: Ordered;
  multipleOf: Numbers;
  precision: 'decimal' | 'float';
  scale: 'decimal' | 'float';
  length: Sized;
  minLength: Sized;
  maxLength: Sized;
  format: 'string';
  contains: 'string';
  unique: 'array';
  maxSize: 'file';
  mimeTypes: 'file';
}

/** The same for the keys of `validations`. */
export interface ValidatorFits {
  acceptance: 'boolean' | 'string' | 'integer' | 'enum';
  inclusion: Single | 'array';
  exclusion: Single | 'array';
  format: 'string';
  length: Sized;
  numericality: Numbers | 'string';
  comparison: Single;
}

// No argument is of this type, so the compiler prints its name.
interface RuleDoesNotFitType<Type> {
  readonly '~type': Type;
}

type Refused<Fits, Type, Off> = {
  readonly [Rule in keyof Fits as [Type & Fits[Rule]] extends [never] ? Rule : never]?: RuleDoesNotFitType<Type> | Off;
};

/** Refuses the rules that do not fit the type in the options `S`. After a formatter, the value may be of any type. */
export type FittingRules<S, Type = TypeOf<S>> = 'formatter' extends keyof S
  ? unknown
  : [Type] extends [Exclude<TypeName, 'any' | 'union' | 'tuple'>]
    ? Refused<ShorthandFits, Type, never> & { readonly validations?: Refused<ValidatorFits, Type, false> }
    : unknown;
