import { checkShapes, oneOf } from '../base/option-shapes';
import type { Plan } from '../plan/plan';
import { checkKeys, declaring } from '../base/declaration-error';
import type { JsonSchema } from '../types/type';
import { Describer, type Closed, type Io } from './describer';
import { mapSchema, TARGETS, type Target } from './targets';

/** The options of `X.jsonSchema()`. */
export interface JsonSchemaOptions {
  /** `'input'`, the default, describes what the class reads, and `'output'` what `toJSON()` writes. */
  readonly io?: Io;
  /** The dialect. The default is `'draft-2020-12'`. */
  readonly target?: Target;
}

/** The schema of a class, whole in itself. */
export function jsonSchemaOf(plan: Plan, options: JsonSchemaOptions = {}, closed: Closed = true): JsonSchema {
  declaring(`${plan.name}.jsonSchema`, () => {
    checkKeys(options, ['io', 'target']);
    checkShapes({ ...options }, { io: oneOf('input', 'output'), target: oneOf(...Object.keys(TARGETS)) });
  });
  const { io = 'input', target = 'draft-2020-12' } = options;
  const [change, $schema] = TARGETS[target];
  const home = target === 'draft-2020-12' ? '$defs' : 'definitions';
  const describer = new Describer(io, `#/${home}/`);
  const schema = describer.object(plan, closed, [], '#');
  const { definitions } = describer;
  const refers = Object.keys(definitions).length > 0;
  return mapSchema({ ...($schema && { $schema }), ...schema, ...(refers && { [home]: definitions }) }, change);
}
