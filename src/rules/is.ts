import { boundCheck } from './comparison';
import { domainOf, SINGLE } from './domain';
import { rule } from './rule';

/** `is`: the one value that a field may have. */
export const is = rule({
  fits: SINGLE,
  prepare: (given, target) => [boundCheck('is', 'equalTo', given, domainOf(target), { kind: 'identity' })],
});
