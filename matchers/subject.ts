import { isParamsClass } from '../src/core/declare/lineage';
import type { Plan } from '../src/core/plan/plan';
import { planOf } from '../src/core/engine/prepare';
import { hasState, stateOf } from '../src/core/engine/state-store';
import type { Params } from '../src/params';
import { isPlainRecord, type Fields } from '../src/core/base/records';
import { revealingSecrets } from '../src/core/base/secrets';
import type { InstanceOptions } from '../src/core/typing';
import { UsageError, type RunnerTools } from './claim-result';

/** What a field is tested with: the class, the rest of the input, and the instance's options. */
export interface Setup {
  readonly plan: Plan;
  readonly input: Fields;
  readonly options: InstanceOptions;
}

/** The subject, as the first line of a failure names it. */
export function nameOf(subject: unknown): string {
  if (isParamsClass(subject)) return subject.name;
  return hasState(subject) ? `new ${stateOf(subject).plan.name}(…)` : 'received';
}

/**
 * The setup that a chain starts from. For an instance, it reuses the input and options, and does not change the
 * instance.
 */
export function setupOf(subject: unknown, { print }: RunnerTools): Setup {
  if (isParamsClass(subject)) return { plan: planOf(subject), input: {}, options: {} };
  if (!hasState(subject)) throw wrongSubject(subject, 'a class that extends Params, or an instance of one', print);
  const { plan, options = {}, notes } = stateOf(subject);
  const params = subject as unknown as Params;
  const sent = params.originalParams;
  // One field cannot be replaced in a form or among flat keys, so the instance's JSON is used for such input.
  const tag = notes?.tag?.wire;
  const isPlain = isPlainRecord(sent) && Object.keys(sent).every((key) => plan.byWire.has(key) || key === tag);
  // The tag is removed: the class is already chosen, and does not declare it.
  const record = isPlain ? sent : revealingSecrets(() => params.toJSON());
  const input = Object.fromEntries(Object.entries(record).filter(([key]) => key !== tag));
  return { plan, input, options };
}

/** The subject of a matcher that takes only an instance. */
export function instanceOf(subject: unknown, { print }: RunnerTools): Params {
  if (hasState(subject)) return subject as unknown as Params;
  if (!isParamsClass(subject)) throw wrongSubject(subject, 'an instance of a class that extends Params', print);
  throw new UsageError(`The subject must be an instance. Write expect(new ${subject.name}(input)).`);
}

function wrongSubject(subject: unknown, wanted: string, print: RunnerTools['print']): UsageError {
  const members = Object(typeof subject === 'function' ? subject.prototype : subject) as object;
  if (!('originalParams' in members && 'wasSent' in members)) {
    return new UsageError(`The subject must be ${wanted}. It is ${print(subject)}.`);
  }
  return new UsageError(
    'The subject comes from another copy of simple-params than the matchers do. ' +
      'Install only one, and after jest.resetModules() load the matchers again.',
  );
}

/** Checks the name of a validation context, which turns on the rules declared with `on`. */
export function validationContextOf(on: unknown): string {
  if (typeof on === 'string') return on;
  throw new UsageError('"on" must be a name, such as "create".');
}
