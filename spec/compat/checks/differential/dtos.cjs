// Generates DTOs. Every callback in them writes to `log` what it was called with.
const NAMES = ['id', 'name', 'tags', 'home', 'when', 'size', '7', 'length', 'push', '_hidden'];
const GROUPS = [['a'], ['b'], ['a', 'b']];

/** Makes a DTO, and says of each field how to make a value that is likely to pass. */
exports.generateDto = function generateDto(libraries, random, log, depth = 0) {
  const { validator: v, transformer: t, mappedTypes } = libraries;
  const { pick, chance, some, times, below } = random;
  const logged = (what, answer) => {
    return (...args) => (log(what, args), answer(...args));
  };

  const ruleOptions = (more) =>
    some({
      groups: [0.1, pick(GROUPS)],
      always: [0.06, chance(0.7)],
      context: [0.1, { hint: below(9) }],
      message: [
        0.2,
        pick([
          '$property got $value in $target',
          '$constraint1 or $constraint2',
          logged('message', ({ value }) => `$value is ${typeof value}`),
          () => '',
        ]),
      ],
      validateIf: [0.05, logged('validateIf', (_object, value) => value !== 1)],
      ...more,
    });

  const judge = () => {
    const turns = below(4);
    const passes = (value) => value !== 'bad' && value !== 1 && value !== undefined;
    const later = async (value) => {
      for (let turn = 0; turn < turns; turn++) await null;
      return passes(value);
    };
    const throwing = (value) => {
      if (value === 'bad') throw new RangeError('a bug of the user');
      return 'truthy';
    };
    return logged(
      'validate',
      pick([passes, passes, later, later, (value) => (value === 1 ? later(value) : 1), throwing]),
    );
  };

  function customRule(options) {
    const [validate, defaultMessage] = [
      judge(),
      chance(0.7) ? logged('defaultMessage', () => '$property: no $value') : undefined,
    ];
    const named = some({ name: [0.7, pick(['mine', 'isString'])], async: [0.3, true] });
    if (chance(0.5)) {
      return ({ constructor: target }, propertyName) =>
        v.registerDecorator({
          ...named,
          target,
          propertyName,
          options,
          constraints: [1, ['x', 'y']],
          validator: { validate, defaultMessage },
        });
    }
    class CustomConstraint {
      static isInjected = true;
    }
    Object.assign(CustomConstraint.prototype, { validate, defaultMessage });
    if (chance(0.95)) v.ValidatorConstraint(named)(CustomConstraint);
    return v.Validate(CustomConstraint, ['$&', Symbol('s')], options);
  }

  const scalar = (each) => {
    const o = () => ruleOptions({ each: [each ? 0.9 : 0.03, true] });
    return pick([
      () => [String, ['ab', 'abc'], v.IsString(o()), v.Length(2, 4, o())],
      () => [String, ['a@example.com'], v.IsEmail({}, o())],
      () => [String, ['x', 'y'], v.IsIn(['x', 'y'], o())],
      () => [String, ['x'], v.IsEnum({ X: 'x' }, o()), v.IsNotEmpty(o())],
      () => [Number, [3, 9, '4'], v.IsInt(o()), v.Min(2, o())],
      () => [Number, ['5', 6], t.Type(() => Number), v.IsNumber({}, o())],
      () => [Boolean, [true, 'false'], v.IsBoolean(o())],
      () => [Date, ['2024-02-03', 0], t.Type(chance(0.5) ? () => Date : undefined), v.IsDate(o())],
      () => [Object, [{ any: [{ thing: 1 }] }], pick([v.Allow(), v.IsObject(o())])],
      () => [Object, ['ok', 2], customRule(o())],
      () => [Object, ['ok'], t.Type(logged('type', () => pickedType))],
    ])();
  };
  const pickedType = pick([String, Boolean, Buffer, Object, Array, Map, undefined]);

  function field() {
    const kind = pick(depth < 2 ? ['scalar', 'scalar', 'scalar', 'list', 'nested', 'nestedList'] : ['scalar', 'list']);
    if (kind === 'scalar' || kind === 'list') {
      const [type, samples, ...decorators] = scalar(kind === 'list');
      if (kind === 'scalar') return { type, decorators, sample: (r) => JSON.parse(JSON.stringify(r.pick(samples))) };
      const sample = (r) => JSON.parse(JSON.stringify(r.times(3, () => r.pick(samples))));
      return { type: chance(0.9) ? Array : Set, decorators: [...decorators, v.ArrayMaxSize(2, ruleOptions())], sample };
    }
    const Nested = generateDto(libraries, random, log, depth + 1);
    const discriminator = { property: 'kind', subTypes: [{ name: 'x', value: Nested.Class }] };
    const typeOptions = chance(0.06) ? { discriminator, keepDiscriminatorProperty: chance(0.5) } : undefined;
    const decorators = [
      ...(chance(0.85)
        ? [
            t.Type(
              logged('type', () => Nested.Class),
              typeOptions,
            ),
          ]
        : []),
      ...Array.from({ length: pick([1, 1, 1, 1, 1, 1, 0, 2]) }, () =>
        v.ValidateNested(ruleOptions({ each: [0.5, true] })),
      ),
    ];
    const type = chance(0.06) ? pick([Map, Set, Object]) : kind === 'nested' ? Nested.Class : Array;
    return { type, decorators, sample: kind === 'nested' ? Nested.sample : (r) => r.times(2, () => Nested.sample(r)) };
  }

  const transform = () =>
    pick([
      ({ value }) => value,
      ({ value }) => value,
      ({ value }) => (typeof value === 'string' ? value.trim() : value),
      ({ value }) => value ?? undefined,
      ({ value }) => [value],
      ({ value }) => Object.assign(new Array(3), { 1: value }),
      ({ value }) => new Set([value]),
      ({ value }) => new Map([['k', value]]),
      ({ value }) => Promise.resolve(value),
      () => Buffer.from('ab'),
      ({ value }) => value.length,
      ({ value, obj }) => ((obj.size = new Date(5)), (obj.home = new Map([['k', {}]])), value),
    ]);

  const extras = () =>
    Object.values(
      some({
        optional: [0.3, v.IsOptional(some({ groups: [0.1, ['a']] }))],
        condition: [0.1, v.ValidateIf(logged('condition', (object) => object.id !== 3))],
        defined: [0.1, v.IsDefined(ruleOptions())],
        promise: [0.02, v.ValidatePromise()],
        custom: [0.15, customRule(ruleOptions())],
        transform: [
          0.15,
          t.Transform(
            logged('transform', transform()),
            some({ toPlainOnly: [0.15, true], toClassOnly: [0.15, true], groups: [0.1, ['a']], since: [0.1, 2] }),
          ),
        ],
        trim: [0.05, t.Transform(logged('second transform', ({ value }) => value))],
        expose: [0.02, t.Expose(some({ name: [0.5, 'extra'] }))],
        exclude: [0.01, t.Exclude()],
      }),
    );

  const parent = chance(0.25) ? generateDto(libraries, random, log, depth + 1) : undefined;
  const mapping = mappedTypes && parent && pick([undefined, 'PartialType', 'PickType', 'OmitType']);
  const Base = mapping
    ? mappedTypes[mapping](parent.Class, mapping === 'PartialType' ? {} : ['id', 'name', 'home'])
    : (parent?.Class ?? class {});
  const initial = some({
    name: [0.15, 'ab'],
    tags: [0.05, Object.freeze([])],
    size: [0.1, undefined],
    when: [0.02, () => 1],
  });
  const returnsAnother = chance(0.01);
  class Dto extends Base {
    constructor(...args) {
      super();
      log('new', args);
      Object.assign(this, initial);
      if (returnsAnother) return { ...this };
    }
  }
  const members = some({
    method: [0.1, { value: () => 1, writable: true }],
    computed: [0.1, { get: logged('get', () => 'ab') }],
    stored: [0.1, { get: logged('get', () => 'ab'), set: logged('set', () => undefined) }],
  });
  Object.defineProperties(Dto.prototype, members);
  if (chance(0.01)) t.Exclude()(Dto);

  const samples = new Map();
  for (const name of new Set(times(4, () => pick([...NAMES, ...Object.keys(members)])))) {
    const { type, decorators, sample } = field();
    const all = [...decorators, ...extras()].map((one) => [below(100), one]).sort((a, b) => a[0] - b[0]);
    Reflect.defineMetadata('design:type', type, Dto.prototype, name);
    for (const [, decorator] of all) decorator(Dto.prototype, name);
    samples.set(name, sample);
  }

  /** An input, from the choices that inputs.cjs gives. */
  const sample = (r) => {
    const input = parent?.sample(r) ?? {};
    for (const [name, make] of samples) if (!r.chance(r.faults)) input[name] = r.spoil(make(r));
    return r.addKeys(input);
  };
  return { Class: Dto, sample };
};
