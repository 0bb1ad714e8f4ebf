import { inspect } from 'node:util';
import { BeforeValidation, partialOf, ValidateMethod } from 'simple-params';
import type { Random } from '../../fuzz/random';
import { callbackOptions, fillingMethod, validatingMethod } from './callbacks';
import { withOwnCode } from './own-code';
import { SCALARS } from './scalars';
import { STYLES } from './styles';

/** What a generated class may use, beyond types, presence, wire names and built-in rules. */
export interface Traits {
  /** Formatters, computed defaults, validating methods and the like, some of which throw a `CallbackBug`. */
  readonly callbacks?: boolean;
  /** `coerce: false`, low limits and `partialOf`. */
  readonly restrictions?: boolean;
  /** Unions, tuples and `strict`, which a form cannot always spell. */
  readonly shapes?: boolean;
  /** Overrides of `valid()`, constructors and private fields. */
  readonly ownCode?: boolean;
  /** Secret fields, which are sent `SECRET_TEXT`, and messages that quote values. */
  readonly secrets?: boolean;
}

/** A random class, and what is known of it. */
export interface Generated {
  readonly Class: any;
  /** The names of its fields. */
  readonly names: readonly string[];
  /** Its declarations, to print beside a failure. */
  readonly declaration: object;
  /** A JSON input of the right types, by wire names. It may break a rule. */
  readonly sample: (random: Random) => Record<string, unknown>;
  /** Whether each field of an instance holds its declared type. Under `partialOf`, any may be unset or null. */
  readonly holds: (params: any, partial?: boolean) => boolean;
}

interface Field {
  readonly options: Record<string, any>;
  readonly sample: (random: Random) => unknown;
  readonly holds: (value: any, partial: boolean) => boolean;
}

interface Place extends Traits {
  readonly depth: number;
  readonly snakeCase?: boolean;
}

// The odd names would break generated code that failed to quote them.
const NAMES = ['id', 'name', 'zipCode', 'bornOn', 'context', 'value', 'length', 'state', '日本'];
const ODD_NAMES = ['a"b', "c'd", 'e\\', '${f}', 'g\u2028h', '*/', '$0', '7'];

const several = <T>(random: Random, make: (at: number) => T): T[] =>
  Array.from({ length: random.between(1, 3) }, (_, at) => make(at));

/** A class getter that prints as the class's declarations. */
const lazy = ({ Class, declaration }: Generated) => Object.assign(() => Class, { [inspect.custom]: () => declaration });

function scalar(random: Random, place: Place): Field {
  const { options, extras, sample, holds } = random.pick(SCALARS);
  const strict = place.restrictions && random.chance(0.1) && { coerce: false };
  return { options: { ...options, ...(random.chance(0.4) && random.pick(extras)), ...strict }, sample, holds };
}

function array(random: Random, place: Place): Field {
  const of = field(random, place, true);
  const extra = random.pick([{}, {}, {}, { maxLength: 2 }, { unique: true }, { compact: true }, { delimiter: '|' }]);
  return {
    options: { type: 'array', of: of.options, ...extra },
    sample: (random) => several(random, () => of.sample(random)),
    holds: (value) => Array.isArray(value) && Array.from(value).every((item) => of.holds(item, false)),
  };
}

function hash(random: Random, place: Place): Field {
  const of = field(random, place, true);
  return {
    options: { type: 'hash', of: of.options },
    sample: (random) => Object.fromEntries(several(random, (at) => [`k${at}`, of.sample(random)])),
    holds: (value, partial) =>
      typeof value === 'object' && !Array.isArray(value) && Object.values(value).every((one) => of.holds(one, partial)),
  };
}

function nested(random: Random, place: Place): Field {
  const inner = classAt(random, place);
  return { options: { type: 'nested', class: lazy(inner) }, sample: inner.sample, holds: inner.holds };
}

function tagged(random: Random, place: Place): Field {
  const kinds = { card: classAt(random, place), bank: classAt(random, place) };
  return {
    options: { type: 'nested', by: 'kind', classes: { card: lazy(kinds.card), bank: lazy(kinds.bank) } },
    sample(random) {
      const kind = random.pick(['card', 'bank'] as const);
      return { kind, ...kinds[kind].sample(random) };
    },
    holds: (value, partial) => kinds.card.holds(value, partial) || kinds.bank.holds(value, partial),
  };
}

function union(random: Random, place: Place): Field {
  const makers = [scalar, random.pick([scalar, array, array, nested]), ...(random.chance(0.3) ? [nested] : [])];
  const branches = makers.map((make) => make(random, place));
  return {
    options: { type: 'union', branches: branches.map(({ options: { allowBlank, noValue, ...rest } }) => rest) },
    sample: (random) => random.pick(branches).sample(random),
    holds: (value) => branches.some((branch) => branch.holds(value, false)),
  };
}

function tuple(random: Random, place: Place): Field {
  const items = several(random, () => field(random, place, true));
  return {
    options: { type: 'tuple', items: items.map(({ options }) => options) },
    sample: (random) => items.map((item) => item.sample(random)),
    holds: (value) => Array.isArray(value) && items.every((item, at) => item.holds(value[at], false)),
  };
}

/** The text in every secret field, and in no other. */
export const SECRET_TEXT = 'hunter2';

function secret(random: Random): Field {
  const [options, value] = random.pick<[object, unknown]>([
    [{}, SECRET_TEXT],
    [{}, SECRET_TEXT],
    [{ minLength: 9 }, SECRET_TEXT],
    [{ type: 'integer' }, SECRET_TEXT],
    [{ default: SECRET_TEXT }, SECRET_TEXT],
    [{ type: 'any' }, { a: [SECRET_TEXT] }],
    [{ type: 'array', of: { maxLength: random.between(6, 8) } }, [SECRET_TEXT]],
    [{ type: 'nested', fields: { a: { maxLength: random.between(6, 8), message: '%{value}' } } }, { a: SECRET_TEXT }],
  ]);
  return {
    options: { ...options, secret: true, message: '%{value}' },
    sample: () => structuredClone(value),
    holds: () => true,
  };
}

function field(random: Random, place: Place, isItem: boolean): Field {
  if (place.secrets && !isItem && random.chance(0.25)) return secret(random);
  const nests = place.depth < 3 && random.chance(0.45 - place.depth * 0.1);
  const shapes = place.shapes ? [union, union, union, union, tuple] : [];
  const make = nests ? random.pick([array, array, array, hash, nested, nested, nested, tagged, ...shapes]) : scalar;
  const bare = make(random, { ...place, depth: place.depth + 1 });
  const presences: object[] = [{}, {}, {}, { nullable: true }];
  if (!isItem) {
    presences.push({ optional: true }, { optional: true }, { optional: true, nullable: random.chance(0.5) });
    if (!nests) presences.push({ default: bare.sample(random) }, { default: bare.sample(random) });
  }
  const own = place.callbacks && random.chance(0.2) ? callbackOptions(random, bare.sample(random), isItem) : {};
  const presence = 'default' in own || 'requiredIf' in own ? {} : random.pick(presences);
  const options: Field['options'] = {
    ...bare.options,
    ...presence,
    ...own,
    ...(place.secrets && { message: '%{value}' }),
  };
  return {
    options,
    // Where a blank is a value, a form has no way to spell null.
    sample: (random) => (options.nullable && !options.allowBlank && random.chance(0.2) ? null : bare.sample(random)),
    holds(value, partial) {
      if (value === undefined) return partial || Boolean(options.optional || options.requiredIf);
      return value === null ? partial || Boolean(options.nullable) : bare.holds(value, partial);
    },
  };
}

function someNames(random: Random, depth: number): string[] {
  // An engine may keep a bit for each field, and a number has only so many.
  if (depth === 0 && random.chance(0.04)) return Array.from({ length: 35 }, (_, at) => `field${at}`);
  const pick = () => random.pick(random.chance(0.15) ? ODD_NAMES : NAMES);
  return [...new Set(Array.from({ length: random.between(1, depth === 0 ? 6 : 3) }, pick))];
}

function classOptions(random: Random, place: Place, optionals: string[]): object {
  const combination = random.pick(['anyOf', 'atMostOneOf', 'exactlyOneOf', 'allOrNoneOf']);
  const limits = { [random.pick(['items', 'depth', 'issues'])]: random.between(3, 6) };
  return {
    ...(place.shapes && random.chance(0.25) && { strict: true }),
    ...(place.snakeCase && { keys: 'snake_case' }),
    ...(random.chance(0.4) && { undefinedParams: random.pick(['throw', 'report', 'strip', 'keep']) }),
    ...(random.chance(0.1) && { skipParams: ['_csrf'] }),
    ...(optionals.length > 1 && random.chance(0.3) && { combinations: [{ [combination]: optionals }] }),
    ...(place.restrictions && place.depth === 0 && random.chance(0.15) && { limits }),
  };
}

function classAt(random: Random, outer: Place): Generated {
  const place = { ...outer, snakeCase: outer.snakeCase || random.chance(0.15) };
  const names = someNames(random, place.depth);
  const fields = names.map((name, at) => {
    const made = field(random, names.length > 9 ? { ...place, depth: 3 } : place, false);
    const from = random.chance(0.1) ? [`wire${at}`, `alias${at}`] : undefined;
    const wires = from ?? [place.snakeCase ? name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`) : name];
    return { ...made, name, wires, options: from ? { ...made.options, from } : made.options };
  });
  const declared = Object.fromEntries(fields.map(({ name, options }) => [name, options]));
  const options = classOptions(
    random,
    place,
    names.filter((name) => declared[name].optional),
  );
  const style = random.pick(Object.keys(STYLES));
  const Styled = STYLES[style](declared, options);
  const [Class, ownCode] = place.ownCode && random.chance(0.6) ? withOwnCode(random, Styled, names[0]) : [Styled];
  const hasMethod = place.callbacks && random.chance(0.15);
  if (hasMethod) {
    const descriptor = { value: validatingMethod(names[0]), writable: true, configurable: true };
    (ValidateMethod as any)()(Object.defineProperty(Class.prototype, 'judge', descriptor), 'judge', descriptor);
  }
  const filled = place.callbacks && random.chance(0.2) ? random.pick(fields) : undefined;
  if (filled) {
    // Assignment does not coerce, so only a sample that is already of the field's type will do.
    const value = filled.sample(random);
    const fill = fillingMethod(
      filled.name,
      typeof value !== 'object' && filled.holds(value, false) ? value : undefined,
    );
    const descriptor = { value: fill, writable: true, configurable: true };
    (BeforeValidation as any)()(Object.defineProperty(Class.prototype, 'fill', descriptor), 'fill', descriptor);
  }
  return {
    Class,
    names,
    declaration: {
      style,
      ...(ownCode && { ownCode }),
      fields: declared,
      ...options,
      ...(hasMethod && { hasMethod }),
      ...(filled && { fills: filled.name }),
    },
    sample(random) {
      // The first field is always there, since a form cannot spell an empty object.
      const sent = fields.filter(
        ({ options }, at) => at === 0 || !(options.optional || 'default' in options) || random.chance(0.6),
      );
      return Object.fromEntries(sent.map(({ wires, sample }) => [random.pick(wires), sample(random)]));
    },
    holds: (params, partial = false) =>
      (partial || params instanceof Class) && fields.every(({ name, holds }) => holds(params[name], partial)),
  };
}

/** A random class, with nested ones. The same seed gives the same class. */
export function generateClass(random: Random, traits: Traits = {}): Generated {
  const whole = classAt(random, { ...traits, depth: 0 });
  if (!(traits.restrictions && random.chance(0.1))) return whole;
  return {
    ...whole,
    Class: partialOf(whole.Class, { keepMethods: true }),
    declaration: { partialOf: whole.declaration },
    holds: (params) => whole.holds(params, true),
  };
}
