import { inspect } from 'node:util';
import type { Random } from '../../fuzz/random';

/** What a generated callback throws, to stand for a bug in a user's code. */
export class CallbackBug extends Error {}

/** Every call of a generated callback, in order. Empty it before the work that you watch. */
export const calls: string[] = [];

/** A callback that notes its call, throws for one value in `rarity`, and else answers by the value and a number made of it. */
function callback(name: string, at: number, answer: (value: any, digest: number) => unknown, rarity = 11) {
  return (...args: any[]) => {
    const shown = inspect(args[at], { depth: 0, breakLength: Infinity });
    calls.push(`${name} ${shown} on ${args.at(-1)?.on}`);
    const digest = [...shown].reduce((sum, letter) => sum + letter.charCodeAt(0), 0);
    if (digest % rarity === 0) throw new CallbackBug(`${name} ${shown}`);
    return answer(args[at], digest);
  };
}

const same = (value: unknown): unknown => value;

/** Options that hold callbacks, for a field whose values are like `sample`. None changes the type of a value. */
export function callbackOptions(random: Random, sample: unknown, isItem: boolean): object {
  const ruleResult = (_: unknown, digest: number) => digest % 7 !== 0 || (digest % 2 === 0 && 'is unlucky');
  const anywhere = [
    { validate: callback('validate', 0, ruleResult) },
    { transform: callback('transform', 0, same) },
    { validations: { presence: { if: callback('if', 1, (call) => call.on === 'create', Infinity) } } },
  ];
  const onFields = [
    { formatter: callback('formatter', 1, same) },
    { default: callback('default', 1, () => sample) },
    { requiredIf: callback('requiredIf', 1, (call) => call.on === 'create', Infinity) },
  ];
  return random.pick<object>(isItem ? anywhere : [...anywhere, ...onFields]);
}

/** A validating method that sometimes faults a field. */
export function validatingMethod(field: string): (this: any) => void {
  const judge = callback('method', 0, (_, digest) => digest % 5 === 0);
  return function () {
    if (judge(this[field], undefined)) this.errors.add(field, 'is frowned upon');
  };
}

/** A method for `@BeforeValidation`, which gives a field a value if it is unset. */
export function fillingMethod(field: string, value: unknown): (this: any, call: unknown) => void {
  const note = callback('before', 0, same, 23);
  return function (call) {
    note(this[field], call);
    if (this[field] === undefined && value !== undefined) this[field] = value;
  };
}
