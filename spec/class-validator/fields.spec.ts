import { ours } from './judge';
import * as cv from 'class-validator';
import { ArrayParam, DateParam, DeclarationError, IntegerParam, Param, Params, readParams } from 'simple-params';

function issues(Class, input, on?) {
  const params = new Class(input);
  params.valid(on);
  return ours(params);
}

describe("class-validator's decorators on one of our fields", () => {
  class Signup extends Params {
    @Param() @cv.IsEmail() @cv.MaxLength(20) email!: string;
    @IntegerParam({ max: 3 }) @cv.Max(5, { message: 'too old' }) age!: number;
    @DateParam({ optional: true }) @cv.MinDate(new Date(0)) born?: Date;
    @Param({ optional: true }) @cv.IsDefined({ groups: ['create'] }) code?: string;
  }
  const good = { email: 'ann@example.com', age: '3', born: '2000-01-01', code: 'x' };

  it('run after coercion', () => {
    expect(Signup.parse(good)).toEqual({ ...good, age: 3, born: new Date('2000-01-01') });
  });

  it('run in the order written, after the options', () => {
    expect(Object.entries(issues(Signup, { ...good, email: 'x'.repeat(21), age: 9 }))).toEqual([
      ['email:isEmail', 'email must be an email'],
      ['email:maxLength', 'email must be shorter than or equal to 20 characters'],
      ['age:less_than_or_equal_to', 'must be less than or equal to 3'],
      ['age:max', 'too old'],
    ]);
  });

  it('leave a missing or unreadable param its one error', () => {
    expect(Object.keys(issues(Signup, { age: 'x', code: 'x' }))).toEqual(['email:missing', 'age:not_a_number']);
  });

  it('are picked by `on`, which leaves those without a group running', () => {
    const input = { email: 'no', age: 1 };
    expect(Object.keys(issues(Signup, input, 'create'))).toEqual(['email:isEmail', 'code:isDefined']);
    expect(Object.keys(issues(Signup, input, 'update'))).toEqual(['email:isEmail']);
  });

  it('name the field once in a full message', () => {
    const params = new Signup({ ...good, email: 'no', age: 9 });
    params.valid();
    expect(params.errors.fullMessages()).toEqual([
      'email must be an email',
      'Age must be less than or equal to 3',
      'Age too old',
    ]);
  });

  it('fail where a built-in throws', () => {
    expect(Object.keys(issues(Signup, { ...good, email: '\ud800@example.com' }))).toEqual(['email:isEmail']);
  });

  it('make the field optional with @IsOptional', () => {
    class Note extends Params {
      @Param() @cv.IsOptional() @cv.MinLength(2) text!: string;
    }
    expect([issues(Note, {}), Object.keys(issues(Note, { text: 'a' }))]).toEqual([{}, ['text:minLength']]);
  });

  it('are dropped when a subclass declares the field again', () => {
    expect(issues(Signup.define({ email: {} }), { ...good, email: 'no' })).toEqual({});
  });
});

describe('the option rules', () => {
  it('stands where it is written, and works on items', () => {
    class Mail extends Params {
      @ArrayParam({ of: { rules: [cv.IsEmail()], maxLength: 1 } }) to!: string[];
    }
    expect(Object.keys(issues(Mail, { to: 'ab' }))).toEqual(['to.0:isEmail', 'to.0:too_long']);
  });

  it("leaves nothing behind in class-validator's storage", () => {
    const storage: any = cv.getMetadataStorage();
    const sizes = () => [storage.validationMetadatas.size, storage.constraintMetadatas.size];
    const before = sizes();
    expect(readParams({ to: 'ann@example.com' }).param('to', { rules: [cv.IsEmail()] })).toBe('ann@example.com');
    expect(sizes()).toEqual(before);
  });

  it.each([[cv.IsEmail()], [[cv.IsEmail]], [[() => undefined]], [['email']]])('refuses %p', (rules: any) => {
    expect(() => new (Params.define({ to: { rules } }))({})).toThrow(/Params.to: "rules" must be a list/);
  });
});

describe('a custom constraint', () => {
  const using = (name, validate, async?) =>
    Params.define({ a: {}, b: { rules: [cv.ValidateBy({ name, async, validator: { validate } })] } });
  const input = { a: 'x', b: 'y' };

  it("sees the object, even under a built-in's name", () => {
    const Class = using('equals', (value, { object }) => value === object.a);
    expect([issues(Class, { a: 'x', b: 'x' }), issues(Class, input)]).toEqual([{}, { 'b:equals': 'is invalid' }]);
  });

  it('has its exception held, and thrown only for a valid input', () => {
    const Class = using('broken', () => JSON.parse('{'));
    expect(new Class({ b: 'y' }).valid()).toBe(false);
    expect(() => new Class(input).valid()).toThrow(SyntaxError);
  });

  it.each([true, undefined])('that returns a promise is never skipped, with async: %p', async (async) => {
    const params = new (using('free', () => Promise.resolve(false), async))(input);
    expect(() => params.valid()).toThrow(DeclarationError);
    expect(await params.validAsync()).toBe(false);
    await expect(using('down', () => Promise.reject(new RangeError()), async).parseAsync(input)).rejects.toThrow(
      RangeError,
    );
  });

  it("is refused if it returns a promise under a built-in's name without saying so", async () => {
    await expect(using('isEmail', async () => false).parseAsync(input)).rejects.toThrow(/Mark it { async: true }/);
  });

  it("comes from the app's container", () => {
    @cv.ValidatorConstraint({ name: 'known' })
    class Known {
      constructor(readonly names: string[]) {}
      validate(value) {
        return this.names.includes(value);
      }
    }
    const Class = Params.define({ name: { rules: [cv.Validate(Known)] } });
    cv.useContainer({ get: (wanted) => wanted === Known && new Known(['ann']) }, { fallback: true });
    expect([new Class({ name: 'ann' }).valid(), new Class({ name: 'bob' }).valid()]).toEqual([true, false]);
  });

  it('is refused if it would never run', () => {
    const Class = Params.define({ name: { rules: [cv.Validate(class Bare {})] } });
    expect(() => new Class({})).toThrow(/Params.name: its constraint Bare would never run/);
  });
});
