import type { ShorthandFits, ValidatorFits } from '../../rules';
import type { TypeName } from './field-options';
import type { TypeOf } from './value';

// No argument has this type, so the compiler prints its name in the error.
interface RuleDoesNotFitType<Type> {
  readonly '~type': Type;
}

type Unfit<Fits, Type> = { [Rule in keyof Fits]: [Type & Fits[Rule]] extends [never] ? Rule : never }[keyof Fits];

type Refused<Fits, Type, Off> = {
  readonly [Rule in Unfit<Fits, Type>]?: RuleDoesNotFitType<Type> | Off;
};

/** Refuses the rules that do not fit the type in the options `S`. After a formatter, the value may be of any type. */
export type FittingRules<S, Type = TypeOf<S>> = 'formatter' extends keyof S
  ? unknown
  : [Type] extends [Exclude<TypeName, 'any' | 'union' | 'tuple'>]
    ? Refused<ShorthandFits, Type, never> & { readonly validations?: Refused<ValidatorFits, Type, false> }
    : unknown;
