import { AnyParam, defineType, IntegerParam, Param, Params } from 'simple-params';
import { shorthands, validators } from '../../src/rules';
import type { Rule } from '../../src/rules/rule';
import type { ShorthandFits, ValidatorFits } from '../../src/typing/rule-fit';

/** The compiler demands every rule and type of `Fits` here, and no other. */
type Table<Fits> = { [Name in keyof Fits]: Record<Fits[Name] & string, 1> };

const string = { string: 1 } as const;
const fractions = { decimal: 1, float: 1 } as const;
const numbers = { ...fractions, integer: 1, bigint: 1 } as const;
const ordered = { ...numbers, ...string, date: 1, datetime: 1, time: 1 } as const;
const single = { ...ordered, boolean: 1, enum: 1 } as const;
const listed = { ...single, array: 1 } as const;
const sized = { ...string, array: 1, hash: 1 } as const;

/** Gives the table back if it is exact. A spread hides extra keys from `satisfies`. */
const tableOf =
  <Fits>() =>
  <T extends Table<Fits>>(table: T & (Table<Fits> extends T ? unknown : never)): T =>
    table;

// A class as the type is not checked by the compiler.
const fitsOf = (rules: [string, Rule][]) =>
  Object.fromEntries(
    rules.flatMap(([name, { fits }]) =>
      fits ? [[name, Object.fromEntries(fits.filter((type) => type !== 'instance').map((type) => [type, 1]))]] : [],
    ),
  );

describe('the compiler and the rules agree on the types that fit', () => {
  it('for shorthands', () => {
    expect(fitsOf(Object.entries(shorthands))).toEqual(
      tableOf<ShorthandFits>()({
        in: listed,
        notIn: listed,
        is: single,
        min: ordered,
        max: ordered,
        greaterThan: ordered,
        lessThan: ordered,
        multipleOf: numbers,
        precision: fractions,
        scale: fractions,
        length: sized,
        minLength: sized,
        maxLength: sized,
        format: string,
        contains: string,
        unique: { array: 1 },
        maxSize: { file: 1 },
        mimeTypes: { file: 1 },
      }),
    );
  });

  it('for validators', () => {
    expect(fitsOf([...validators])).toEqual(
      tableOf<ValidatorFits>()({
        acceptance: { ...string, boolean: 1, integer: 1, enum: 1 },
        inclusion: listed,
        exclusion: listed,
        format: string,
        length: sized,
        numericality: { ...numbers, ...string },
        comparison: single,
      }),
    );
  });
});

it('compiles any rule where the value may be of any type, and a validator that is turned off', () => {
  const word = defineType({ name: 'word', coerce: (sent) => String(sent) });

  class Loose extends Params {
    @IntegerParam({ formatter: (_, value) => value.toFixed(), maxLength: 2 }) formatted!: string;
    @IntegerParam({ formatter: 'asText', validations: { length: { is: 2 } } }) byMethod!: string;
    @AnyParam({ maxLength: 2 }) anything!: unknown;
    @Param({ type: ['integer', 'string'], maxLength: 2 }) either!: number | string;
    @Param({ type: word, maxLength: 2 }) own!: string;
    @IntegerParam({ validations: { length: false } }) off!: number;

    asText(value: number): string {
      return String(value);
    }
  }
  const Defined = Params.define({ id: { type: 'integer', formatter: (_, value) => value.toFixed(), maxLength: 2 } });

  expect(new Loose({ formatted: 12, byMethod: 12, anything: 'ab', either: 'ab', own: 'ab', off: 1 }).valid()).toBe(
    true,
  );
  expect(Defined.parse({ id: 12 }).id).toBe('12');
});
