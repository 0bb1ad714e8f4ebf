import * as lib from 'simple-params';
import { define, listed, nested, thrownBy } from '../engine/outcome';

const { InvalidParamsError, MissingParamError, range } = lib;
const NAMES = Object.keys(lib).filter((name) => lib[name].prototype instanceof InvalidParamsError);

describe('an InvalidParamsError', () => {
  it.each([
    [{}, {}, 'MissingParamError'],
    [{}, { v: ' ' }, 'EmptyParamError'],
    [{ type: 'integer' }, { v: 'x' }, 'InvalidTypeError'],
    [{ type: 'integer' }, { v: '1e999' }, 'InvalidTypeError'],
    [{ type: 'integer' }, { v: [1, 2] }, 'InvalidTypeError'],
    [{ type: 'date' }, { v: '3/4/2020' }, 'InvalidTypeError'],
    [{ type: 'array', of: 'boolean' }, { v: ['x'] }, 'InvalidTypeError'],
    [{ type: class Account {} }, { v: 'x' }, 'InvalidTypeError'],
    [{}, 'text', 'InvalidTypeError'],
    [{ format: 'email' }, { v: 'x' }, 'InvalidFormatError'],
    [{ is: 'a' }, { v: 'x' }, 'InvalidIdentityError'],
    [{ type: 'enum', values: ['a'] }, { v: 'x' }, 'InvalidOptionError'],
    [{ type: 'integer', in: range(1, 2) }, { v: 3 }, 'OutOfRangeError'],
    [{ type: 'integer', greaterThan: 3 }, { v: 3 }, 'TooSmallError'],
    [{ type: 'integer', max: 2 }, { v: 3 }, 'TooLargeError'],
    [{ minLength: 2 }, { v: 'x' }, 'TooShortError'],
    [{ maxLength: 1 }, { v: 'xx' }, 'TooLongError'],
    [{ lookup: () => null }, { v: 'x' }, 'ParamNotFoundError'],
    [{ optional: true }, { x: 1 }, 'UndefinedParamError'],
    [{ validate: () => false }, { v: 'x', other: 1 }, 'InvalidParamsError'],
  ])('for %p and %j is a %s', async (v, input, name) => {
    const error = await define({ v })
      .parseAsync(input)
      .catch((thrown) => thrown);
    expect([error.constructor, error.name, error.status]).toEqual([lib[name], name, 400]);
    expect(NAMES.filter((one) => error instanceof lib[one])).toEqual(NAMES.filter((one) => one === name));
  });

  it('tells of the first issue, and holds them all as they were', () => {
    const params = new (define({ to: nested({ zip: { from: 'zip_code' } }), n: {} }))({});
    const error = thrownBy(() => params.assertValid());
    params.assign({ to: { zip_code: 1 }, n: 1 }).assertValid();
    expect(error).toBeInstanceOf(Error);
    expect(error).toMatchObject({ status: 400, statusCode: 400, param: 'to.zip_code', code: 'missing' });
    expect(error.message).toBe("To zip can't be blank; N can't be blank");
    expect([listed(error.errors), error.errors.to.zip]).toEqual([
      ['to.zip_code:missing', 'n:missing'],
      ["can't be blank"],
    ]);
    expect(JSON.parse(JSON.stringify(error))).toMatchObject({
      issues: error.issues,
      errors: { n: ["can't be blank"] },
    });
  });

  it('has five messages at most in its own', () => {
    const { message } = thrownBy(() => define({ v: { type: 'array', of: 'integer' } }).parse({ v: [...'abcdefg'] }));
    expect(message).toMatch(/^(V item \d is not a number(; )?){5} \(\+2\)$/);
  });

  it('can be made from errors that an application added to', () => {
    const params = define({ email: {} }).parse({ email: 'a' });
    params.errors.add('email', 'taken');
    expect(new InvalidParamsError(params.errors)).toMatchObject({ param: 'email', code: 'taken', status: 400 });
  });

  it.each([[null], ['text'], [new Error()], [{ name: 'InvalidParamsError', status: 400 }]])('is not %p', (value) => {
    expect(value instanceof InvalidParamsError).toBe(false);
  });

  it("is not an application's subclass", () => {
    class Mine extends MissingParamError {}
    const error = thrownBy(() => define({ v: {} }).parse({}));
    expect([error instanceof Mine, new Mine(error.errors) instanceof MissingParamError]).toEqual([false, true]);
  });
});

describe('a second copy of the package', () => {
  let other;
  jest.isolateModules(() => (other = require('simple-params')));
  const refusal = (v, input) =>
    other.Params.define({ v })
      .parseAsync(input)
      .catch((thrown) => thrown);

  it('throws exceptions that this one recognises', async () => {
    const error = await refusal({}, {});
    expect(error.constructor).not.toBe(MissingParamError);
    expect(error).toBeInstanceOf(InvalidParamsError);
    expect(NAMES.filter((name) => error instanceof lib[name])).toEqual(['MissingParamError']);
  });

  it.each(NAMES)('has a %s that this one recognises', async (name) => {
    const error = new other[name]((await refusal({}, {})).errors);
    expect(NAMES.filter((one) => error instanceof lib[one])).toEqual([name]);
  });
});
