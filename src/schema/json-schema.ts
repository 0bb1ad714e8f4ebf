import type { JsonSchemaOptions } from '../typing';
import { checkShapes, oneOf } from '../base/option-shapes';
import type { Plan } from '../plan/plan';
import { checkKeys, declaring } from '../base/declaration-error';
import type { JsonSchema } from '../types/type';
import type { Closed } from './context';
import { Describer } from './describer';
import { InPlaceDescriber } from './in-place-describer';
import { mapSchema, TARGETS } from './targets';

/** The schema of a class, whole in itself. */
export function jsonSchemaOf(plan: Plan, options: JsonSchemaOptions = {}, closed: Closed = true): JsonSchema {
  declaring(`${plan.name}.jsonSchema`, () => {
    checkKeys(options, ['io', 'target']);
    checkShapes({ ...options }, { io: oneOf('input', 'output'), target: oneOf(...Object.keys(TARGETS)) });
  });
  const { io = 'input', target = 'draft-2020-12' } = options;
  const [change, $schema] = TARGETS[target];
  const home = target === 'draft-2020-12' ? '$defs' : 'definitions';
  const describer = new (target === 'openapi-3.0' ? InPlaceDescriber : Describer)(io, `#/${home}/`);
  const schema = declaring(`${plan.name}.jsonSchema`, () => describer.object(plan, closed, [], '#'));
  const { definitions } = describer;
  const refers = Object.keys(definitions).length > 0;
  // Tools for language models take only a schema that says it is of an object, which that of a union does not.
  const head = { $schema, title: plan.options.name, type: 'object' };
  return mapSchema({ ...head, ...schema, ...(refers && { [home]: definitions }) }, change);
}
