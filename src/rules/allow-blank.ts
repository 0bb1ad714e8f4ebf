import { BLANK_PATTERN } from '../core/base/blank';
import { checkShapes, FLAG } from '../core/base/option-shapes';
import { isPlainRecord } from '../core/base/records';
import type { JsonSchema, Traits } from '../core/plan/type';
import { isPresent } from './presence';
import type { Check, Rule, RuleTarget } from '../core/plan/rule';

/** Adds the option `allowBlank` to a validator, which then passes a blank or empty value. */
export function withAllowBlank<Type extends string>(rule: Rule<Type>): Rule<Type> {
  return {
    ...rule,
    prepare(argument, target) {
      if (!isPlainRecord(argument)) return rule.prepare(argument, target);
      checkShapes(argument, { allowBlank: FLAG });
      const { allowBlank, ...own } = argument;
      return rule.prepare(own, target).map((check) => (allowBlank ? allowingBlank(check, target) : check));
    },
  };
}

function allowingBlank(check: Check, field: RuleTarget): Check {
  const { test, testWith, forArgument, jsonSchema, eachItem } = check;
  const skipping =
    <Rest extends unknown[], Result>(run: (value: unknown, ...rest: Rest) => Result) =>
    (value: unknown, ...rest: Rest): Result | true =>
      !isPresent(value) || run(value, ...rest);
  return {
    ...check,
    test: skipping(test),
    testWith: testWith && skipping(testWith),
    forArgument: forArgument && ((argument) => skipping(forArgument(argument))),
    jsonSchema: jsonSchema && orBlank(jsonSchema, (eachItem ? field.of : field)?.codec),
  };
}

/** Makes the keywords allow blanks. Returns undefined for a type whose blank values are not known. */
function orBlank(keywords: JsonSchema, traits: Traits = {}): JsonSchema | undefined {
  if (traits.isText)
    return { anyOf: [keywords, { pattern: BLANK_PATTERN }].map((one) => ({ type: 'string', ...one })) };
  if (traits.lengthKeyword) return { not: { [`min${traits.lengthKeyword}`]: 1, not: keywords } };
  return traits.isPrimitive && !traits.members ? keywords : undefined;
}
