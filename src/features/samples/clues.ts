// Clues are the values in a field's declaration that suggest a valid sample. The rules check each sample, so a wrong
// clue does no harm.
import { type Fields, isPlainRecord } from '../../core/base/records';
import { type Decorations, decorationsIn, decorationsOfRules } from '../../class-validator/decorations';
import { declarationsOf } from '../../core/declare/declarations';
import type { FieldPlan, Plan } from '../../core/plan/plan';
import { allFeatures } from '../all';
import { Range } from '../../rules/range';
import type { JsonSchema } from '../../core/plan/type';

/** The arguments of a field's rules, sorted by kind. Any number may be a bound, a step or a length. */
export interface Clues {
  readonly values: readonly unknown[];
  readonly numbers: readonly number[];
  readonly patterns: readonly RegExp[];
}

/** Options whose values do not suggest a valid sample. */
const IGNORED_KEYS = ['message', 'on', 'if', 'unless', 'exclusion', 'notIn', 'without', 'not', 'type', 'description'];

/** The clues in the rules of some parts of one field, and in class-validator's decorators on it. */
export function cluesOf(parts: readonly FieldPlan[], owner: Plan): Clues {
  const declared = declarationsOf(owner.Class).fields.get(parts[0].name);
  const argumentsIn = (decorations: Decorations | undefined): unknown =>
    decorations?.validations.map(({ constraints }) => constraints);
  const ofParts = parts.map(({ options, name, rules }) => [
    Object.fromEntries(Object.entries(options).filter(([key]) => Object.hasOwn(allFeatures.shorthands, key))),
    options.validations,
    options.rules === undefined ? [] : argumentsIn(decorationsOfRules(options.rules, name)),
    // A rule of the user's may describe itself.
    rules.map(({ check }) => keywordsIn(check.jsonSchema ?? {})),
  ]);
  return cluesIn([ofParts, argumentsIn(declared && decorationsIn(declared))]);
}

/** The keywords of a JSON Schema that hold clues, with its pattern compiled. */
export function keywordsIn(schema: JsonSchema): unknown[] {
  const keywords = Object.keys(schema).filter((key) =>
    /^(const|enum|format|multipleOf|m(in|ax).*|exclusive.*)$/.test(key),
  );
  return [keywords.map((key) => schema[key]), compiled(schema.pattern)];
}

function compiled(pattern: unknown): RegExp | undefined {
  for (const flags of typeof pattern === 'string' ? ['u', ''] : []) {
    try {
      return new RegExp(pattern as string, flags);
    } catch {
      // Some patterns are valid only without the `u` flag.
    }
  }
  return undefined;
}

/** The clues in some arguments, at any depth. */
export function cluesIn(source: unknown): Clues {
  const found = [...new Set(leavesOf(source))];
  const isPattern = (one: unknown): one is RegExp => Object.prototype.toString.call(one) === '[object RegExp]';
  return {
    values: found.filter((one) => !isPattern(one)),
    numbers: found.filter((one): one is number => Number.isFinite(one)),
    patterns: found.filter(isPattern),
  };
}

function leavesOf(source: unknown): unknown[] {
  if (source === undefined || source === null || typeof source === 'function') return [];
  if (source instanceof Range) return [source.min, source.max];
  if (Array.isArray(source) || source instanceof Set) return [...source].flatMap(leavesOf);
  if (!isPlainRecord(source)) return [source];
  return Object.keys(source).flatMap((key) => (IGNORED_KEYS.includes(key) ? [] : leavesOf((source as Fields)[key])));
}

/** The lengths worth trying, the shortest first. */
export function lengthsIn({ numbers }: Clues): number[] {
  return numbers.filter((one) => Number.isInteger(one) && one >= 0 && one <= 100_000).sort((a, b) => a - b);
}
