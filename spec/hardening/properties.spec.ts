import assert from 'node:assert/strict';
import { fromObject, InvalidParamsError, Params, serialize, UndefinedParamError } from 'simple-params';
import { Random } from '../fuzz/random';
import { CallbackBug, calls } from './generate/callbacks';
import { generateClass, type Generated, type Traits } from './generate/classes';
import { ODD_TEXTS, oddValue, pairsOf, someInput, someOptions } from './generate/inputs';
import { seeds } from './generate/seeds';
import { show } from './show';

const CLASSES = 100;
const INPUTS = 10;
const EVERYTHING = { callbacks: true, restrictions: true };

interface Trial extends Generated {
  readonly input: any;
  readonly options: object | undefined;
  readonly random: Random;
}

/** Tries a property on many classes and inputs. It returns `false` for one that it says nothing about, and most may not be. */
function forAll(traits: Traits, property: (trial: Trial) => boolean | void, inputOf = someInput): void {
  const counts = { tried: 0, judged: 0 };
  const failures: string[] = [];
  for (const seed of seeds(CLASSES)) {
    const random = new Random(seed);
    const generated = generateClass(random, traits);
    for (let round = 0; round < INPUTS; round++, counts.tried++) {
      const trial = { ...generated, random, input: inputOf(generated.sample, random), options: someOptions(random) };
      calls.length = 0;
      try {
        if (property(trial) !== false) counts.judged++;
      } catch (error) {
        const facts = [generated.declaration, trial.input, trial.options].map(show);
        failures.push(
          `SEEDS=${seed}\nclass: ${facts[0]}\ninput: ${facts[1]}\noptions: ${facts[2]}\n${(error as Error).stack}`,
        );
      }
    }
  }
  const [shortest] = failures.sort((a, b) => a.length - b.length);
  if (shortest) throw new Error(`${failures.length} of ${counts.tried} trials failed. The shortest is ${shortest}`);
  expect(counts.judged).toBeGreaterThan(counts.tried / 5);
}

/** The result of some work, or `undefined` if it throws one of the given errors. */
function unless<T>(errors: (new (...args: any[]) => Error)[], work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (errors.some((Expected) => error instanceof Expected)) return undefined;
    throw error;
  }
}

const build = ({ Class, input, options }: Trial) => unless([UndefinedParamError], () => new Class(input, options));
const isValid = (params: any): boolean => unless([CallbackBug], () => params?.valid()) === true;
const parse = ({ Class, input, options }: Trial) =>
  unless([InvalidParamsError, CallbackBug], () => Class.parse(input, options));

/** Does all that a handler might do with an input. */
function useFully(trial: Trial): void {
  const { Class, input, options, sample, random } = trial;
  parse(trial);
  unless([InvalidParamsError, CallbackBug], () => Class.parseMany([input, input], options));
  const params = build(trial);
  if (params === undefined) return;
  isValid(params);
  JSON.stringify([params.errors, params.errors.toIssues(), params.errors.fullMessages(), params.formValues()]);
  params.toObject();
  params.toJSON();
  unless([UndefinedParamError], () => params.assign(someInput(sample, random)));
  isValid(params);
}

describe('for any class and any input', () => {
  it('nothing is thrown but the documented errors', () => forAll(EVERYTHING, useFully));

  it('the input is unchanged', () => {
    forAll(EVERYTHING, (trial) => {
      const before = show(trial.input);
      useFully(trial);
      assert.equal(show(trial.input), before);
    });
  });

  it('no prototype is touched', () => {
    const shared = [Object, Array, Function, String, Date, Params].flatMap((Class) => [Class, Class.prototype]);
    const snapshot = () => shared.map((object) => Object.getOwnPropertyDescriptors(object));
    const inherits = (value: any, depth = 0): boolean =>
      typeof value === 'object' &&
      value !== null &&
      depth < 8 &&
      ('polluted' in Object(Object.getPrototypeOf(value)) ||
        Object.values(value).some((one) => inherits(one, depth + 1)));
    const before = snapshot();
    forAll(EVERYTHING, (trial) => {
      useFully(trial);
      const params = build(trial);
      if (params === undefined) return false;
      isValid(params);
      assert.equal(Object.getPrototypeOf(params), trial.Class.prototype);
      assert.ok(!inherits([params, params.toObject(), params.toJSON(), params.errors.asJSON(), params.formValues()]));
    });
    assert.deepEqual(snapshot(), before);
  });

  it('the fields of a valid object have their declared types', () => {
    forAll(EVERYTHING, (trial) => {
      const params = parse(trial);
      if (params === undefined) return false;
      assert.ok(trial.holds(params), show(params));
    });
  });

  it('they still have them if it is valid after a plain assignment', () => {
    forAll({ restrictions: true }, (trial) => {
      const params = parse(trial);
      if (params === undefined) return false;
      params[trial.random.pick(trial.names)] = oddValue(trial.random);
      assert.ok(!params.valid() || trial.holds(params), show(params));
    });
  });

  it('parse gives what new and valid give, and valid gives the same twice', () => {
    forAll({ restrictions: true }, (trial) => {
      const params = build(trial);
      if (params === undefined) return assert.equal(parse(trial), undefined);
      const outcome = () => show(params.valid() ? params.toObject() : params.errors.toIssues());
      const first = outcome();
      assert.equal(outcome(), first);
      try {
        assert.equal(show(trial.Class.parse(trial.input, trial.options).toObject()), first);
      } catch (error) {
        if (!(error instanceof InvalidParamsError)) throw error;
        assert.equal(show(error.issues), first);
      }
    });
  });

  it('fromObject of an instance equals it, and has the same issues', () => {
    forAll({ ...EVERYTHING, shapes: true, ownCode: true }, (trial) => {
      const params = build(trial);
      const outcome = (one) => show(unless([CallbackBug], () => [one.valid(), one.errors.toIssues()]));
      if (params === undefined || /too_(many|deep)/.test(outcome(params))) return false;
      const copy = fromObject(trial.Class, params, trial.options);
      assert.deepEqual([copy, outcome(copy)], [params, outcome(params)]);
    });
  });

  it('fromObject of toObject() equals the instance, and serialize of it gives its JSON', () => {
    forAll({}, (trial) => {
      const params = parse({ ...trial, options: { undefinedParams: 'strip' } });
      if (params === undefined) return false;
      assert.deepEqual(fromObject(trial.Class, params.toObject()).assertValid().toObject(), params.toObject());
      assert.deepEqual(serialize(trial.Class, params.toObject()), params.toJSON());
      assert.deepEqual(serialize(trial.Class, params), params.toJSON());
    });
  });

  it('toJSON reads back equal', () => {
    const asJson = (sample, random) =>
      JSON.parse(unless([TypeError], () => JSON.stringify(someInput(sample, random))) ?? '{}');
    const readsBack = (trial: Trial) => {
      const params = parse(trial);
      if (params === undefined) return false;
      const again = trial.Class.fromJSON(JSON.stringify(params), trial.options);
      assert.deepEqual(again.toObject(), params.toObject());
    };
    forAll({}, readsBack, asJson);
  });

  it('JSON, a query, a form and a flat object agree', () => {
    const withOddTexts = (sample, random) =>
      JSON.parse(JSON.stringify(sample(random)), (key, value) =>
        typeof value !== 'object' && key !== 'kind' && random.chance(0.08) ? random.pick(ODD_TEXTS) : value,
      );
    // A form spells null as a blank, and an optional object of nothing but blanks is unset.
    const hasEmptyInputs = (json) =>
      typeof json === 'object' &&
      json !== null &&
      (Object.values(json).every((one) => one === null) || Object.values(json).some(hasEmptyInputs));
    const outcome = (params) => (params.valid() ? params.toObject() : params.errors.toIssues());
    const agree = ({ Class, input, options, random }: Trial) => {
      if (Object.values(input).some(hasEmptyInputs)) return false;
      const pairs = pairsOf(input, random);
      const query = new URLSearchParams(pairs);
      const form = new FormData();
      const flat = {};
      for (const [key, value] of pairs) {
        form.append(key, value);
        flat[key] = Object.hasOwn(flat, key) ? [flat[key], value].flat() : value;
      }
      const expected = outcome(Class.fromJSON(JSON.stringify(input), options));
      assert.equal(show(outcome(Class.fromQuery(query.toString(), options))), show(expected), query.toString());
      for (const spelling of [query, form, flat])
        assert.equal(show(outcome(new Class(spelling, options))), show(expected));
    };
    forAll({}, agree, withOddTexts);
  });
});
