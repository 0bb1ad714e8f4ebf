import { isParamsClass } from '../src/core/declare/lineage';
import type { Plan } from '../src/core/plan/plan';
import { planOf } from '../src/core/engine/prepare';
import { hasState, stateOf } from '../src/core/engine/state-store';
import type { Params } from '../src/params';
import { isPlainRecord, type Fields } from '../src/core/base/records';
import { revealingSecrets } from '../src/core/base/secrets';
import type { InstanceOptions } from '../src/core/typing';
import { Misuse, type Tools } from './verdict';

/** The circumstances in which a field is tried: the class, the rest of the input, and the instance's options. */
export interface Scene {
  readonly plan: Plan;
  readonly input: Fields;
  readonly options: InstanceOptions;
}

/** The subject, as the first line of a failure names it. */
export function nameOf(subject: unknown): string {
  if (isParamsClass(subject)) return subject.name;
  return hasState(subject) ? `new ${stateOf(subject).plan.name}(…)` : 'received';
}

/** The scene that a chain starts from. An instance lends its input and its options, and is itself left alone. */
export function sceneOf(subject: unknown, { print }: Tools): Scene {
  if (isParamsClass(subject)) return { plan: planOf(subject), input: {}, options: {} };
  if (!hasState(subject)) throw stranger(subject, 'a class that extends Params, or an instance of one', print);
  const { plan, options = {}, notes } = stateOf(subject);
  const params = subject as unknown as Params;
  const sent = params.originalParams;
  // A field cannot be swapped in a form or among flat keys, so those give way to the JSON that they amount to.
  const tag = notes?.tag?.wire;
  const isPlain = isPlainRecord(sent) && Object.keys(sent).every((key) => plan.byWire.has(key) || key === tag);
  // The class is settled, and does not declare the tag that picked it.
  const record = isPlain ? sent : revealingSecrets(() => params.toJSON());
  const input = Object.fromEntries(Object.entries(record).filter(([key]) => key !== tag));
  return { plan, input, options };
}

/** The subject of a matcher that takes only an instance. */
export function instanceOf(subject: unknown, { print }: Tools): Params {
  if (hasState(subject)) return subject as unknown as Params;
  if (!isParamsClass(subject)) throw stranger(subject, 'an instance of a class that extends Params', print);
  throw new Misuse(`The subject must be an instance. Write expect(new ${subject.name}(input)).`);
}

function stranger(subject: unknown, wanted: string, print: Tools['print']): Misuse {
  const members = Object(typeof subject === 'function' ? subject.prototype : subject) as object;
  if (!('originalParams' in members && 'wasSent' in members)) {
    return new Misuse(`The subject must be ${wanted}. It is ${print(subject)}.`);
  }
  return new Misuse(
    'The subject comes from another copy of simple-params than the matchers do. ' +
      'Install only one, and after jest.resetModules() load the matchers again.',
  );
}

/** The argument that turns on the rules declared with `on`. */
export function occasionOf(on: unknown): string {
  if (typeof on === 'string') return on;
  throw new Misuse('"on" must be a name, such as "create".');
}
