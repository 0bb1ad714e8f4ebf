import type { Paramtype, ValidationPipeOptions } from '@nestjs/common';
import { DeclarationError } from '../../../core/base/declaration-error';
import { parseEventually, type Parsed } from '../../../core/engine/parse';
import { planOf } from '../../../core/engine/prepare';
import { Sources } from '../../../core/input/sources';
import type { FieldPlan, ParamsClass, Plan } from '../../../core/plan/plan';
import { refusesUndeclaredKeys } from './nest-members';
import { membersOf, nestedPlansOf } from '../../../core/plan/walk';
import { placedFieldsOf } from '../../../http/placed-fields';
import { needsRequest } from '../../../http/request-values';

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
  type: Paramtype,
  options: ValidationPipeOptions,
  transformOptions: ValidationPipeOptions['transformOptions'],
): Promise<Parsed> {
  checkPipeOptions(Class, options);
  const defaults = refusesUndeclaredKeys(options) ? REFUSING : DROPPING;
  const plan = planOf(Class, transformOptions?.enableImplicitConversion ? defaults.converting : defaults.plain);
  checkSources(plan, type);
  const input = inputs.get(value as object) ?? value ?? {};
  const parsed = await parseEventually(plan, asSentIn(type, input), { on: options.groups?.[0] });
  inputs.set(parsed.params, input);
  return parsed;
}

/** A field whose `source` is the headers must not be filled from the body. */
function checkSources(plan: Plan, type: Paramtype): void {
  if (type === 'custom' || (placedFieldsOf(plan).parts.length === 0 && !needsRequest(plan, false))) return;
  const part = type === 'param' ? 'path' : type;
  const check = ({ name }: Plan, fields: readonly FieldPlan[] = []): void => {
    const stray = fields.find(({ source }) => source !== undefined && source.name !== part);
    if (stray === undefined) return;
    throw new DeclarationError(
      `${name}.${stray.name}: its source is "${stray.source?.name}", and ValidationPipe sees only the ${part}. Import ParamsModule.forRoot().`,
    );
  };
  for (const member of membersOf(plan)) check(member, member.fields);
  for (const nested of nestedPlansOf(plan)) check(nested, nested.fromRequest?.fields);
}

/** A query and a path are text, which even a `strict` class coerces. */
function asSentIn(type: Paramtype, input: unknown): unknown {
  if (type !== 'query' && type !== 'param') return input;
  return new Sources([{ input, drops: 'never', medium: type === 'query' ? 'form' : 'text' }], input);
}
