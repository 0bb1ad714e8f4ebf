// The same DTOs before and after `extends Params`. The decorators are applied as tsc's output applies them.
require('reflect-metadata');
const Big = require('big.js');
const { plainToInstance, Transform, Type } = require('class-transformer');
const is = require('class-validator');
const { loadCore } = require('../runner/build.cjs');
const { EMAIL, MONEY, PLANS, Refusal, SORTS } = require('../jobs/index.cjs');
const { reader } = require('./simple-params.cjs');

function dtos(Base) {
  const dto = (fields, Class = Base ? class extends Base {} : class {}) => {
    for (const [name, decorators] of Object.entries(fields)) Reflect.decorate(decorators, Class.prototype, name);
    return Class;
  };
  const nested = (Class, options) => [is.ValidateNested(options), Type(() => Class)];
  const filled = () => [is.IsString(), is.IsNotEmpty()];
  const number = (...rules) => [Type(() => Number), ...rules];
  const date = () => [Type(() => Date), is.IsDate()];
  const money = () => [Transform(({ value }) => (MONEY.test(value) ? new Big(value) : value)), is.IsInstance(Big)];
  class Query extends (Base ?? Object) {
    sort = 'new';
  }
  return {
    signup: () =>
      dto({
        name: [is.Length(1, 100)],
        email: [is.Matches(EMAIL)],
        password: [is.MinLength(8)],
        age: [is.IsInt(), is.Min(18), is.Max(150)],
        plan: [is.IsIn(PLANS)],
        newsletter: [is.IsBoolean()],
        address: nested(dto({ street: filled(), city: filled(), zip: [is.Length(5, 9)] })),
      }),
    query: () =>
      dto(
        {
          q: filled(),
          page: number(is.IsInt(), is.Min(1)),
          perPage: number(is.IsInt(), is.Min(1), is.Max(100)),
          minPrice: number(is.Min(0)),
          inStock: [
            Transform(({ value }) => (value === 'true' ? true : value === 'false' ? false : value)),
            is.IsBoolean(),
          ],
          sort: [is.IsIn(SORTS)],
        },
        Query,
      ),
    order: () =>
      dto({
        id: [is.IsInt()],
        customer: filled(),
        items: [
          is.ArrayNotEmpty(),
          ...nested(dto({ sku: filled(), quantity: [is.IsInt(), is.Min(1)], price: [is.Min(0)] }), { each: true }),
        ],
      }),
    payment: () => dto({ reference: filled(), dueOn: date(), paidAt: date(), amount: money(), fee: money() }),
  };
}

const messages = (errors) =>
  errors.flatMap(({ constraints = {}, children = [] }) => [...Object.values(constraints), ...messages(children)]);
const OPTIONS = { whitelist: true, forbidNonWhitelisted: true, validationError: { target: false, value: false } };

/** With `through`, the DTO extends `Params` and is read that way. */
module.exports = (name, { through }) => {
  if (through) return reader(dtos(loadCore().Params)[name](), through);
  const Dto = dtos()[name]();
  return (input) => {
    const value = plainToInstance(Dto, input);
    const errors = is.validateSync(value, OPTIONS);
    return errors.length === 0 ? value : new Refusal(messages(errors));
  };
};

module.exports.dtos = dtos;
