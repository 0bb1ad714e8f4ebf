import { Failure } from '../base/failure';
import { takesNothing } from './argument';
import { isPresent } from './presence';
import type { Rule } from './rule';

const PRESENT = new Failure('present');

/** `validations: { absence }`. */
export const absence: Rule = {
  prepare(argument) {
    takesNothing('absence', argument);
    return [{ pure: true, test: (value) => !isPresent(value) || PRESENT }];
  },
};
