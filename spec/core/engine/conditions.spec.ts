import { Param, Params, ValidateMethod } from 'simple-params';
import { define, issues, nested } from './outcome';

const [yes, no] = [() => true, () => false];

describe.each([
  [{}, undefined, true],
  [{}, 'create', true],
  [{ if: yes }, undefined, true],
  [{ if: no }, undefined, false],
  [{ if: (params) => params.v }, undefined, true],
  [{ unless: yes }, undefined, false],
  [{ unless: no }, undefined, true],
  [{ if: yes, unless: yes }, undefined, false],
  [{ if: 'isSet' }, undefined, true],
  [{ unless: 'isSet' }, undefined, false],
  [{ on: 'create' }, undefined, false],
  [{ on: 'create' }, 'create', true],
  [{ on: 'create' }, 'update', false],
  [{ on: ['create', 'update'] }, 'update', true],
  [{ on: 'create', if: no }, 'create', false],
])('with %p, on %s', (conditions: any, on, runs) => {
  class Guarded extends Params {
    @Param({ validations: { length: { minimum: 2, ...conditions } } } as object) v!: string;
    @ValidateMethod(conditions as object) check(): void {
      this.errors.add('base', 'taken');
    }
    isSet(): boolean {
      return this.v !== undefined;
    }
  }

  it(`a rule and a method ${runs ? 'run' : 'do not run'}`, async () => {
    const expected = runs ? ['v:too_short', ':taken'] : [];
    expect(issues(new Guarded({ v: 'a' }), on)).toEqual(expected);
    expect(issues(new Guarded({ v: 'a' }, { on }))).toEqual(expected);
    expect(await new Guarded({ v: 'a' }).validAsync(on)).toBe(!runs);
  });
});

describe('on', () => {
  const Outer = define({ in: nested({ v: { optional: true, validations: { presence: { on: 'create' } } } }) });

  it('reaches nested objects, and lasts for one validation', () => {
    const params = new Outer({});
    expect([issues(params, 'create'), issues(params)]).toEqual([['in.v:blank'], []]);
    expect(params.invalid('create')).toBe(true);
    expect(() => params.assertValid('create')).toThrow("In v can't be blank");
  });

  it("beats the instance's", () => {
    expect(issues(new Outer({}, { on: 'create' }), 'update')).toEqual([]);
    expect(() => Outer.parse({}, { on: 'create' })).toThrow("can't be blank");
  });
});
