import type { Fields } from '../../base/records';
import { SECRET } from '../../base/secrets';
import type { Plan } from '../../plan/plan';
import { findState } from '../state-store';

const INSPECT = Symbol.for('nodejs.util.inspect.custom');

/** Makes `console.log` hide the secret fields of a class, unless the class has its own way to be shown. */
export function hideSecretsInLogs({ Class, fields }: Plan): void {
  if (INSPECT in Class.prototype || !fields.some(({ secret }) => secret)) return;
  const method = { value: withSecretsHidden, writable: true, configurable: true };
  // A frozen class inherits the method.
  let owner = Class.prototype;
  while (!Reflect.defineProperty(owner, INSPECT, method)) owner = Object.getPrototypeOf(owner);
}

/** A copy of an instance to show in its place. The copy has no state, so it is then shown as it is. */
function withSecretsHidden(this: Fields): object {
  const secrets = findState(this)?.plan.fields.filter(({ secret, name }) => secret && this[name] !== undefined);
  if (!secrets?.length) return this;
  const properties = Object.getOwnPropertyDescriptors(this);
  for (const { name } of secrets) properties[name] = { value: SECRET, enumerable: true };
  return Object.create(Object.getPrototypeOf(this), properties);
}
