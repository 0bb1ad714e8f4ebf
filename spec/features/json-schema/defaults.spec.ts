import { Params } from 'simple-params';

const Dog = Params.define({ name: { minLength: 2 }, age: { type: 'integer', optional: true } });
const dog = { type: 'nested', class: () => Dog };

describe('a default', () => {
  it.each<[object, unknown, unknown]>([
    [{ minLength: 2 }, 'ab', ''],
    [{ type: 'integer', min: 1 }, 1, 0],
    [{ type: 'decimal', max: 1 }, '0.5', '1.5'],
    [{ type: 'boolean', validations: { acceptance: true } }, true, false],
    [{ transform: 'trim', minLength: 2 }, 'ab', ' a '],
    [{ type: 'array', of: 'string', minLength: 1 }, ['a'], []],
    [{ type: 'array', of: { minLength: 2 } }, ['ab'], ['a']],
    [{ type: 'hash', of: { type: 'integer', max: 1 } }, { a: 1 }, { a: 2 }],
    [{ type: 'tuple', items: ['string', { type: 'integer', max: 1 }] }, ['a', 1], ['a', 2]],
    [{ type: 'union', branches: [{ type: 'integer', max: 1 }, 'boolean'] }, 1, 2],
    [dog, { name: 'Rex' }, {}],
    [dog, { name: 'Rex', age: 3 }, { name: 'R' }],
    [{ type: 'array', of: dog, maxLength: 1 }, [{ name: 'Rex' }], [{ name: 'Rex' }, { name: 'Tom' }]],
  ])('of %j is offered as %j, and not as %j, which the class refuses', (options, good, bad) => {
    const outcomes = [good, bad].map((value) => {
      const Class = (Params as any).define({ v: { ...options, default: value } });
      const { properties, required } = Class.jsonSchema();
      return [Class.safeParse({}).success, properties.v.default, required];
    });
    expect(outcomes).toEqual([
      [true, good, undefined],
      [false, undefined, ['v']],
    ]);
  });

  it("is offered without running the user's callbacks", () => {
    const [transform, validate] = [jest.fn(), jest.fn()];
    const Class = (Params as any).define({ a: { default: 'a', transform }, b: { default: 'b', validate } });
    expect(Class.jsonSchema().properties).toMatchObject({ a: { default: 'a' }, b: { default: 'b' } });
    expect([transform.mock.calls, validate.mock.calls]).toEqual([[], []]);
  });
});
