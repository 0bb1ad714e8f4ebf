import { Mistake, unknownName } from '../core/base/declaration-error';
import { Failure } from '../core/base/failure';
import type { JsonSchema } from '../core/plan/type';
import { optionsOf } from './argument';
import type { NamedFormat } from './email';
import type { FormatName } from './named-formats';
import { patternOf } from './pattern';
import type { Check, Rule, RuleTarget } from '../core/plan/rule';

/** A regular expression, or the name of a format. */
export type Format = RegExp | FormatName;

/** The options of `format`. */
export interface FormatOptions {
  /** What the text must match. */
  readonly with?: Format;
  /** What the text must not match. */
  readonly without?: Format;
}

const FITS = ['string'] as const;

/** The formats that a class knows by name. */
export type Formats = Readonly<Record<string, NamedFormat>>;

/** The shorthand `format`, for some named formats. */
export function formatShorthand(formats: Formats): Rule<'string'> {
  return { fits: FITS, prepare: (given, target) => [checkOf(given, true, target, formats)] };
}

/** `validations: { format }`, for some named formats. */
export function formatValidator(formats: Formats): Rule<'string'> {
  return {
    fits: FITS,
    shortFor: 'with',
    prepare: (argument, target) =>
      optionsOf('format', argument, ['with', 'without']).map(([name, given]) =>
        checkOf(given, name === 'with', target, formats),
      ),
  };
}

function checkOf(given: unknown, wanted: boolean, { codec, formatted }: RuleTarget, formats: Formats): Check {
  const [matches, jsonSchema] =
    typeof given === 'string' ? named(given, wanted, formats) : expression(given, wanted, formats);
  const failure = failureOf(given, wanted);
  if (!codec.isText || formatted) {
    return { pure: true, test: (value) => (typeof value === 'string' && matches(value) === wanted) || failure };
  }
  return { pure: true, jsonSchema, test: (value) => matches(value as string) === wanted || failure };
}

function failureOf(given: unknown, wanted: boolean): Failure {
  const name = typeof given === 'string' ? given.replace('-', '_') : 'pattern';
  return new Failure('invalid', undefined, {
    kind: 'format',
    wordedAs: wanted ? `invalid_${name}` : 'invalid_without',
    onRequest: () => ({ format: String(given) }),
  });
}

/** A test that returns `undefined` if it fails to run, and the JSON Schema keywords of the check. */
type Matcher = [matches: (text: string) => boolean | undefined, jsonSchema: JsonSchema | undefined];

function named(name: string, wanted: boolean, formats: Formats): Matcher {
  if (!Object.hasOwn(formats, name)) throw unknownName('format', name, Object.keys(formats));
  const { test, jsonSchema } = formats[name];
  return [test, wanted ? jsonSchema : undefined];
}

function expression(given: unknown, wanted: boolean, formats: Formats): Matcher {
  if (Object.prototype.toString.call(given) !== '[object RegExp]') {
    throw new Mistake(`"format" takes a RegExp, or one of: ${Object.keys(formats).join(', ')}.`);
  }
  const copy = new RegExp(given as RegExp, (given as RegExp).flags.replace('g', ''));
  const { sticky } = copy;
  const pattern = patternOf(copy);
  const matches = (text: string): boolean | undefined => {
    if (sticky) copy.lastIndex = 0;
    try {
      return copy.test(text);
    } catch {
      // A very long text can overflow the regular expression's backtracking stack.
      return undefined;
    }
  };
  return [matches, pattern === undefined ? undefined : wanted ? { pattern } : { not: { type: 'string', pattern } }];
}
