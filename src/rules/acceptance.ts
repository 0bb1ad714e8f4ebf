import { Failure } from '../core/base/failure';
import { booleanType } from '../types/boolean';
import { takesNothing } from './argument';
import { rule } from '../core/plan/rule';

const NOT_ACCEPTED = new Failure('accepted');

/** `validations: { acceptance }`: the value is `true`, or what a boolean reads as true. */
export const acceptance = rule({
  fits: ['boolean', 'string', 'integer', 'enum'],
  prepare(argument, { codec, formatted, options: { trueWords, falseWords } }) {
    takesNothing('acceptance', argument);
    const { read } = booleanType.prepare({ trueWords, falseWords });
    return [
      {
        pure: true,
        seesUnset: true,
        jsonSchema: codec.isBoolean && !formatted ? { const: true } : undefined,
        test: (value) =>
          value === true || (value !== undefined && value !== null && read(value) === true) || NOT_ACCEPTED,
      },
    ];
  },
});
