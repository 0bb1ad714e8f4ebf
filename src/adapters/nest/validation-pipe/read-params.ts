import type { ValidationPipeOptions } from '@nestjs/common';
import { DeclarationError } from '../../../base/declaration-error';
import { parseEventually, type Parsed, planOf } from '../../../engine';
import type { ParamsClass } from '../../../plan/plan';

const SKIPS = ['skipMissingProperties', 'skipNullProperties', 'skipUndefinedProperties'] as const;

/** Throws for the options of a `ValidationPipe` that a params class cannot follow. */
export function checkPipeOptions(Class: ParamsClass, options: ValidationPipeOptions): void {
  const skip = SKIPS.find((name) => options[name]);
  if (skip !== undefined) {
    throw new DeclarationError(
      `${Class.name}: ValidationPipe's "${skip}" does not apply to a params class. Use partialOf(${Class.name}).`,
    );
  }
  if ((options.groups?.length ?? 0) > 1) {
    throw new DeclarationError(`${Class.name}: a params class is validated for one group. Give ValidationPipe one.`);
  }
}

// The engine keeps a plan by the very object of its defaults.
const REFUSING = { plain: undefined, converting: { implicitConversion: true } } as const;
const DROPPING = {
  plain: { undefinedParams: 'strip' },
  converting: { undefinedParams: 'strip', implicitConversion: true },
} as const;

/** What each instance was read from. A route's own pipe runs after the app's, and must read the same input. */
const inputs = new WeakMap<object, unknown>();

/** Hydrates and validates a params class as the options of a `ValidationPipe` ask. */
export async function readParams(
  Class: ParamsClass,
  value: unknown,
  options: ValidationPipeOptions,
  transformOptions: ValidationPipeOptions['transformOptions'],
): Promise<Parsed> {
  checkPipeOptions(Class, options);
  const defaults = options.whitelist && options.forbidNonWhitelisted ? REFUSING : DROPPING;
  const plan = planOf(Class, transformOptions?.enableImplicitConversion ? defaults.converting : defaults.plain);
  const input = inputs.get(value as object) ?? value ?? {};
  const parsed = await parseEventually(plan, input, { on: options.groups?.[0] });
  inputs.set(parsed.params, input);
  return parsed;
}
