import { inspect } from 'node:util';
import { DeclarationError, Params, UndefinedParamError } from 'simple-params';
import { load, modes } from './compile';

const title = '$compiler, $decorators decorators, useDefineForClassFields: $useDefineForClassFields, $target';
const ways: [string, (Class: any, input: unknown) => any][] = [
  ['new', (Class, input) => new Class(input)],
  ['parse', (Class, input) => Class.parse(input)],
  ['fromJSON', (Class, input) => Class.fromJSON(JSON.stringify(input))],
];

const user = { name: 'Ada', age: '36', address: { street: 'High St' } };
const address = { street: 'High St', country: 'USA' };
const typedUser = { name: 'Ada', age: 36, nickname: undefined, address, past: undefined };

describe.each(modes)(title, (mode) => {
  let classes;
  beforeAll(() => {
    classes = load('classes.ts', mode);
  });

  it.each([
    ['User', user, typedUser],
    ['User', { ...user, past: [{ street: 'High St' }] }, { ...typedUser, past: [address] }],
    ['Admin', user, { ...typedUser, level: 1 }],
    ['Bare', { street: 'High St' }, address],
    ['Redeclared', { street: 'High St' }, { ...address, country: 'NZ' }],
    ['Redeclared', { street: 'High St', country: 'de' }, { ...address, country: 'DE' }],
    ['Reader', { page: '3' }, { page: 3, offset: 20 }],
    ['Guarded', { id: '1' }, { id: 1 }],
    ['WithState', { id: '1' }, { id: 1, before: 'first', after: [] }],
    ['Configured', { per_page: '5', other: 1 }, { perPage: 5 }],
    ['ConfiguredChild', { per_page: '5', sort_by: 'name', other: 1 }, { perPage: 5, sortBy: 'name' }],
    ['Marked', { id: '2' }, { id: 2, note: undefined, twice: 4 }],
    ['Extended', { id: '2', name: 'Ada' }, { id: 2, name: 'Ada' }],
    [
      'Holder',
      { reader: { page: '3' }, states: [{ id: '1' }] },
      { reader: { page: 3, offset: 20 }, states: [{ id: 1, before: 'first', after: [] }] },
    ],
  ])('builds %s from %j', (name, input, fields) => {
    // The second round uses what the first learnt of the class.
    for (const [way, build] of [...ways, ...ways]) {
      const params = build(classes[name], input);
      expect({ way, fields: { ...params }, keys: Object.keys(params).sort(), valid: params.valid() }).toEqual({
        way,
        fields,
        keys: Object.keys(fields).sort(),
        valid: true,
      });
      expect(params).toBeInstanceOf(classes[name]);
      expect(params).toBeInstanceOf(Params);
    }
  });

  it('makes nested objects of their own classes, with plain data properties', () => {
    for (const [, build] of ways) {
      const params = build(classes.User, user);
      expect(Object.keys(params)).toEqual(Object.keys(typedUser));
      expect(params.address).toBeInstanceOf(classes.Address);
      expect(params.address).toStrictEqual(new classes.Address(user.address));
      expect(inspect(params.address)).toBe("Address { street: 'High St', country: 'USA' }");
      expect(Object.getOwnPropertyDescriptor(params, 'age')).toEqual({
        value: 36,
        writable: true,
        enumerable: true,
        configurable: true,
      });
    }
  });

  it('runs a method before validation', () => {
    for (const [, build] of ways) expect(build(classes.Post, { title: 'Hi' }).assertValid().slug).toBe('hi');
  });

  it('reports the same errors', () => {
    const params = new classes.Admin({ name: 'root', age: '-1', level: 'x' });
    expect(params.valid()).toBe(false);
    expect(params.errors.asJSON()).toEqual({
      name: ['is reserved'],
      age: ['must be greater than or equal to 0'],
      address: { street: ["can't be blank"] },
      level: ['is not a number'],
    });
    expect(() => new classes.User({ ...user, level: 1 })).toThrow(UndefinedParamError);
  });

  it('lets a field be assigned and unset after construction', () => {
    const params = new classes.User({ ...user, nickname: 'A' });
    params.age = 37;
    params.nickname = undefined;
    params.assign({ name: 'Grace' });
    expect(params.valid()).toBe(true);
    expect(params.toObject()).toStrictEqual({ name: 'Grace', age: 37, address });
  });

  it('keeps a value whose field a subclass only narrows', () => {
    for (const [, build] of ways) expect(build(classes.Narrowed, { street: 'a', country: 'NZ' }).country).toBe('NZ');
  });

  it('serves a constructor that takes other arguments', () => {
    expect({ ...new classes.Scoped({ name: 'acme' }, { id: '1' }) }).toEqual({ id: 1, tenant: 'acme' });
    for (const [, build] of ways.slice(0, 2))
      expect({ ...build(classes.Wrapping, { data: { id: '1' } }) }).toEqual({ id: 1 });
  });

  it('keeps #private fields within reach', () => {
    for (const [, build] of ways) {
      expect(build(classes.WithState, { id: '1' }).total).toBe(8);
      expect(build(classes.Marked, { id: '1' }).total).toBe(8);
      expect(build(classes.Holder, { reader: { page: 1 }, states: [{ id: '1' }] }).states[0].total).toBe(8);
    }
  });

  it('constructs a class under @ParamsOptions() just once more than it is asked to', () => {
    const { Counted, constructions } = classes;
    expect([new Counted({ id: '1' }).id, new Counted({ id: '2' }).id]).toEqual([1, 2]);
    expect(constructions.count).toBe(3);
  });

  it('gives an object that can be cloned under @ParamsOptions()', () => {
    expect(structuredClone(new classes.Configured({ per_page: '2' }))).toEqual({ perPage: 2 });
  });

  it.each([
    'initialiser',
    'laterInitialiser',
    'initialiserUnderOptions',
    'initialiserInSubclass',
    'assignment',
    'assignmentUnderOptions',
  ])('refuses the slip %s, and points to default', (slip) => {
    for (const [, build] of ways) {
      for (const input of [{ page: '5' }, { page: 1 }, {}]) {
        const use = () => build(classes.slips[slip](), input);
        expect(use).toThrow(DeclarationError);
        expect(use).toThrow(/Slip\.page.*default/s);
      }
    }
  });

  it('refuses a slip every time', () => {
    const Slip = classes.slips.assignment();
    for (const [, build] of [...ways, ...ways]) expect(() => build(Slip, { page: '5' })).toThrow(DeclarationError);
  });
});

describe.each(modes.filter(({ decorators }) => decorators === 'legacy'))(`declare fields under ${title}`, (mode) => {
  it('builds the same object, which can be cloned', () => {
    const { Declared, Mixed } = load('declared.ts', mode);
    for (const [, build] of ways) {
      expect(structuredClone(build(Declared, { id: '1' }))).toEqual({ id: 1 });
      expect({ ...build(Mixed, { id: '1', name: 'Ada' }) }).toStrictEqual({
        id: 1,
        note: undefined,
        name: 'Ada',
        page: 1,
      });
    }
  });
});
