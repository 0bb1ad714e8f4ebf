// What must not compile. Nothing here runs: `tsc -p spec` checks it, and standard-decorators.spec.ts does so again.
import {
  AnyParam,
  ArrayParam,
  DateParam,
  DecimalParam,
  EnumParam,
  HashParam,
  IntegerParam,
  NestedArray,
  NestedHash,
  Param,
  Params,
  ParamsOptions,
  readParams,
  StringParam,
  TupleParam,
  UnionParam,
  ValidateMethod,
} from 'simple-params';
import { z } from 'zod';

class Address extends Params {
  @Param() street!: string;
}

class Card extends Params {
  @Param() number!: string;
}

export class WrongType extends Params {
  // @ts-expect-error: a bare @Param() is a string
  @Param() bare!: number;
  // @ts-expect-error: an integer is no string
  @IntegerParam() integer!: string;
  // @ts-expect-error: nor in a readonly field
  @Param({ type: 'integer' }) readonly fixed!: string;
  // @ts-expect-error: a decimal is no number
  @DecimalParam() price!: number;
  // @ts-expect-error: nothing narrows the string
  @Param() order!: 'asc' | 'desc';
  // @ts-expect-error: the list is wider than the field
  @Param({ in: ['asc', 'desc', 'none'] }) wider!: 'asc' | 'desc';
  // @ts-expect-error: a rule with a condition narrows nothing
  @Param({ validations: { inclusion: { in: ['asc'], on: 'create' } } }) sometimes!: 'asc';
  // @ts-expect-error: a member is missing
  @EnumParam(['a', 'b']) letter!: 'a';
  // @ts-expect-error: with no `of`, the items may be anything
  @ArrayParam() tags!: string[];
  // @ts-expect-error: the items may be null
  @ArrayParam({ of: { type: 'integer', nullable: true } }) ids!: number[];
  // @ts-expect-error: the values are numbers
  @HashParam({ of: 'float' }) prices!: Record<string, string>;
  // @ts-expect-error: anything may be sent
  @AnyParam() meta!: object;
  // @ts-expect-error: another class
  @NestedHash(() => Card) address!: Address;
  // @ts-expect-error: the tag may pick another class
  @NestedHash({ by: 'kind', classes: { card: () => Card }, otherwise: () => Address }) pay!: Card;
  // @ts-expect-error: a list
  @NestedArray(() => Address) past!: Address;
  // @ts-expect-error: the formatter gives text
  @IntegerParam({ formatter: (_, value) => value.toFixed() }) formatted!: number;
  // @ts-expect-error: so does the method
  @IntegerParam({ formatter: 'asText' }) byMethod!: number;
  // @ts-expect-error: the field holds the entity
  @IntegerParam({ lookup: async (id) => ({ id }) }) owner!: number;

  asText(value: number): string {
    return String(value);
  }
}

export class WrongPresence extends Params {
  // @ts-expect-error: it may be unset
  @Param({ optional: true }) optional!: string;
  // @ts-expect-error: it is unset when the condition does not hold
  @Param({ requiredIf: () => false }) conditional!: string;
  // @ts-expect-error: the computed default may give nothing
  @Param({ default: () => process.env.NAME }) computed!: string;
  // @ts-expect-error: it is required
  @Param() required?: string;
  // @ts-expect-error: it may be null
  @DateParam({ nullable: true }) nullable!: Date;
  // @ts-expect-error: it is never null
  @DateParam() notNullable!: Date | null;
}

export class WrongOptions extends Params {
  // @ts-expect-error: a misspelt option
  @IntegerParam({ minimum: 1 }) misspelt!: number;
  // @ts-expect-error: the same beside a callback
  @IntegerParam({ validate: (value) => value > 1, optinal: true }) besideCallback!: number;
  // @ts-expect-error: a misspelt rule
  @Param({ validations: { lenght: { is: 1 } } }) rule!: string;
  // @ts-expect-error: a misspelt option of a rule
  @Param({ validations: { length: { min: 1 } } }) ruleOption!: string;
  // @ts-expect-error: an option of another type
  @StringParam({ dateOrder: 'DMY' }) foreign!: string;
  // @ts-expect-error: the decorator sets the type
  @StringParam({ type: 'time' }) twice!: string;
  // @ts-expect-error: a transform keeps the type
  @IntegerParam({ transform: (value) => String(value) }) transformed!: number;
  // @ts-expect-error: the class has no such field
  @Param({ default: (params) => params.nmae }) sibling!: string;
  // @ts-expect-error: the callback is for another class
  @Param({ default: (params: Card) => params.number }) stranger!: string;
}

export class WrongRule extends Params {
  // @ts-expect-error: a number has no length
  @IntegerParam({ minLength: 1 }) short!: number;
  // @ts-expect-error: the same beside a callback
  @IntegerParam({ validate: (value) => value > 1, maxLength: 1 }) besideCallback!: number;
  // @ts-expect-error: a bare @Param() is a string
  @Param({ scale: 2 }) bare!: string;
  // @ts-expect-error: the rule belongs inside `of`
  @ArrayParam({ of: 'string', format: 'email' }) emails!: string[];
  // @ts-expect-error: the items are no text
  @ArrayParam({ of: { type: 'integer', format: 'email' } }) items!: number[];
  // @ts-expect-error: a list's size is its length
  @NestedArray(() => Card, { min: 1 }) cards!: Card[];
  // @ts-expect-error: a validator
  @DateParam({ validations: { length: { is: 10 } } }) day!: Date;
}

export class WrongShape extends Params {
  // @ts-expect-error: the field lacks a branch
  @UnionParam(['string', 'integer']) narrow!: string;
  // @ts-expect-error: a misspelt type
  @UnionParam(['string', 'intger']) misspelt!: unknown;
  // @ts-expect-error: a misspelt option of a branch
  @UnionParam([{ type: 'integer', minimum: 1 }]) option!: number;
  // @ts-expect-error: a rule that does not fit its branch
  @UnionParam(['string', { type: 'integer', maxLength: 1 }]) rule!: string | number;
  // @ts-expect-error: the positions are the other way round
  @TupleParam(['string', 'integer']) swapped!: [number, string];
  // @ts-expect-error: the tuple is longer
  @TupleParam(['float', 'float', 'float']) longer!: [number, number];
  // @ts-expect-error: the schema gives a number
  @Param({ type: z.number() }) schema!: string;
  // @ts-expect-error: the field holds text
  @DateParam({ as: 'text' }) day!: Date;
  // @ts-expect-error: an integer has no text form
  @IntegerParam({ as: 'text' }) count!: string;
  // @ts-expect-error: a key is text
  @HashParam({ keyRules: { multipleOf: 2 } }) keys!: Record<string, unknown>;
  // @ts-expect-error: a request has no such part
  @Param({ source: 'cookie' }) session!: string;
}

export class WrongPlace extends Params {
  // @ts-expect-error: a static field
  @Param() static shared: string;
  // @ts-expect-error: a method
  @Param() method(): void {}
  // @ts-expect-error: a field
  @ValidateMethod() field!: string;
  // @ts-expect-error: an async method must say so
  @ValidateMethod() async waits(): Promise<void> {}
}

export class NoParams {
  // @ts-expect-error: the class must extend Params
  @Param() name!: string;
}

// @ts-expect-error: the class has no such field
@ParamsOptions({ combinations: [{ anyOf: ['email', 'fone'] }] })
export class WrongCombination extends Params {
  @Param({ optional: true }) email?: string;
  @Param({ optional: true }) phone?: string;
}

// @ts-expect-error: a misspelt type
Params.define({ page: { type: 'intger' } });
// @ts-expect-error: a misspelt option
Params.define({ page: { type: 'integer', defualt: 1 } });
// @ts-expect-error: a misspelt option of the items
Params.define({ ids: { type: 'array', of: { type: 'integer', minimum: 1 } } });
// @ts-expect-error: a misspelt option of a nested field
Params.define({ near: { type: 'nested', fields: { lat: { optinal: true } } } });
// @ts-expect-error: a rule of another type
Params.define({ near: { type: 'nested', fields: { lat: { type: 'float', maxLength: 9 } } } });
// @ts-expect-error: the same inline
readParams({}).param('on', { type: 'boolean', min: 1 });
// @ts-expect-error: a union needs its branches
Params.define({ id: { type: 'union' } });
// @ts-expect-error: a tuple needs its items
Params.define({ at: { type: 'array', of: 'tuple' } });
// @ts-expect-error: a misspelt option of an item
Params.define({ at: { type: 'tuple', items: ['float', { type: 'float', minimum: 1 }] } });
// @ts-expect-error: an enum needs its values
Params.define({ sort: { type: 'enum' } });
// @ts-expect-error: a nested hash needs its class or fields
Params.define({ near: { type: 'nested' } });
// @ts-expect-error: the class has no such field
Params.define({ email: {} }, { combinations: [{ anyOf: ['email', 'phone'] }] });
// @ts-expect-error: a misspelt option
readParams({}).param('page', { type: 'integer', minimum: 1 });
