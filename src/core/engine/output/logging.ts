import type { Fields } from '../../base/records';
import { SECRET } from '../../base/secrets';
import type { Plan } from '../../plan/plan';
import { findState } from '../state-store';

const INSPECT = Symbol.for('nodejs.util.inspect.custom');

/** Makes `console.log` hide a class's secret fields, unless the class has its own inspect method. */
export function hideSecretsInLogs({ Class, fields }: Plan): void {
  if (INSPECT in Class.prototype || !fields.some(({ secret }) => secret)) return;
  const method = { value: withSecretsHidden, writable: true, configurable: true };
  // A frozen class cannot get the method, so it goes on the nearest ancestor that can.
  let owner = Class.prototype;
  while (!Reflect.defineProperty(owner, INSPECT, method)) owner = Object.getPrototypeOf(owner);
}

/** Returns a copy of an instance with its secrets hidden. The copy has no state, so inspecting it does not recurse. */
function withSecretsHidden(this: Fields): object {
  const secrets = findState(this)?.plan.fields.filter(({ secret, name }) => secret && this[name] !== undefined);
  if (!secrets?.length) return this;
  const properties = Object.getOwnPropertyDescriptors(this);
  for (const { name } of secrets) properties[name] = { value: SECRET, enumerable: true };
  return Object.create(Object.getPrototypeOf(this), properties);
}
