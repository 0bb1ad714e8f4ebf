import { types } from 'node:util';
import { constructorWorkOf } from '../../src/core/declare/construction/constructor-source';
import { load, modes } from './compile';

const title = '$compiler, $decorators decorators, useDefineForClassFields: $useDefineForClassFields, $target';
const input = { name: 'Ada' };
/** Enough objects for a class to get its generated code. */
const ROUNDS = 210;
const repeat = <T>(work: () => T): T[] => Array.from({ length: ROUNDS }, work);

describe.each(modes)(title, (mode) => {
  let classes;
  beforeAll(() => {
    classes = load('constructors.ts', mode);
  });

  it('gives a constructor with rest arguments the real ones', () => {
    const { ReadsArguments, Holder } = classes;
    const tenants = repeat(() => [
      ReadsArguments.parse(input, { context: 'acme' }).tenant,
      Holder.parse({ inner: input }, { context: 'acme' }).inner.tenant,
    ]);
    expect(tenants).toEqual(repeat(() => ['acme', 'acme']));
  });

  it('runs one that leaves no trace on the object', () => {
    const { Counts, HandsItselfOn, log } = classes;
    for (const Class of [Counts, HandsItselfOn]) Class.parse(input);
    Object.assign(log, { runs: 0, lines: [] });
    repeat(() => [Counts.parse(input), HandsItselfOn.parse(input)]);
    expect([log.runs, log.lines.length]).toEqual([ROUNDS, ROUNDS]);
  });

  it('shows it the values, though it did not look at them the first time', () => {
    const { ReadsSometimes, log } = classes;
    ReadsSometimes.parse(input);
    Object.assign(log, { isOn: true, lines: [] });
    repeat(() => ReadsSometimes.parse(input));
    expect(log.lines).toEqual(repeat(() => 'Ada'));
  });

  it('gives an object its private fields', () => {
    expect(repeat(() => classes.WithPrivateField.parse(input).visit())).toEqual(repeat(() => 1));
  });

  it("needs no proxy for the compiler's own constructor", () => {
    expect([classes.FieldsOnly, classes.WithPrivateField].map((one) => types.isProxy(one.parse(input)))).toEqual([
      false,
      false,
    ]);
  });
});

describe('the statements after super(...args)', () => {
  it.each([
    ['', 'defines fields'],
    [',t(this,"name",void 0),t(this,"name")', 'defines fields'],
    ['; (0, _defineProperty2.default)(this, "name", void 0);', 'defines fields'],
    ['; /* e, } */ this.name = void 0; // e\n', 'defines fields'],
    ['; this.other = { e: "}" }.x', 'own code'],
    ['; this.other = [1, "}"]', 'adds more'],
    ['; _visits.set(this, 0)', 'adds more'],
    ['; audit(this, "created")', 'adds more'],
    ['; this.other = [...e]', 'own code'],
    ['; this.other = `${e[0]}`', 'own code'],
    ['; this.other = arguments[1]', 'own code'],
    ['\n this.name = void 0\n count++\n', 'own code'],
    ['; debug && print(this)', 'own code'],
  ])('%j is taken as: %s', (body, work) => {
    const source = `class A extends B { constructor(...e){super(...e)${body}} method(e) { return e; } }`;
    expect(constructorWorkOf(source, (name) => name === 'name')).toBe(work);
  });
});
