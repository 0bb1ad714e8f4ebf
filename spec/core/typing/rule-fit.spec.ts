import { AnyParam, defineType, IntegerParam, Param, Params } from 'simple-params';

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
