import type { JsonSchemaOptions } from '../../core/typing';
import { checkShapes, oneOf, type Shape } from '../../core/base/option-shapes';
import type { Plan } from '../../core/plan/plan';
import { checkKeys, declaring } from '../../core/base/declaration-error';
import type { JsonSchema } from '../../core/plan/type';
import type { Closed } from './context';
import { Describer } from './describer';
import { InPlaceDescriber } from './in-place-describer';
import { OpenAiDescriber, toOpenAiStrict } from './openai-strict';
import { mapSchema, toDraft07, toOpenApi30 } from './targets';

/** The dialects that a schema can be written in. */
export type Target = NonNullable<JsonSchemaOptions['target']>;

interface Dialect {
  readonly Describer: typeof Describer;
  /** Turns a whole schema of 2020-12 into a copy in this dialect. */
  readonly convert: (schema: JsonSchema) => JsonSchema;
  readonly $schema?: string;
}

const DIALECTS: Readonly<Record<Target, Dialect>> = {
  'draft-2020-12': {
    Describer,
    convert: (whole) => mapSchema(whole, (schema) => schema),
    $schema: 'https://json-schema.org/draft/2020-12/schema',
  },
  'draft-07': {
    Describer,
    convert: (whole) => mapSchema(whole, toDraft07),
    $schema: 'http://json-schema.org/draft-07/schema#',
  },
  'openapi-3.0': { Describer: InPlaceDescriber, convert: (whole) => mapSchema(whole, toOpenApi30) },
  'openai-strict': { Describer: OpenAiDescriber, convert: toOpenAiStrict },
};

// A released program may match the first sentence of this message, so a later target gets a sentence of its own.
const TARGET: Shape = [
  'one of "draft-2020-12", "draft-07", "openapi-3.0". For a strict tool of OpenAI, it must be "openai-strict"',
  (target) => Object.keys(DIALECTS).includes(target as string),
];

/** The standalone schema of a class, with its definitions. */
export function jsonSchemaOf(plan: Plan, options: JsonSchemaOptions = {}, closed: Closed = true): JsonSchema {
  return declaring(`${plan.name}.jsonSchema`, () => {
    checkKeys(options, ['io', 'target']);
    checkShapes({ ...options }, { io: oneOf('input', 'output'), target: TARGET });
    const { io = 'input', target = 'draft-2020-12' } = options;
    const dialect = DIALECTS[target];
    const definitionsKey = target === 'draft-07' ? 'definitions' : '$defs';
    const describer = new dialect.Describer(io, `#/${definitionsKey}/`);
    const schema = describer.object(plan, closed, [], '#');
    const { definitions } = describer;
    const hasDefinitions = Object.keys(definitions).length > 0;
    // Tools for language models need `type: 'object'` at the root, which the schema of a union would lack.
    const head = { $schema: dialect.$schema, title: plan.options.name, type: 'object' };
    return dialect.convert({ ...head, ...schema, ...(hasDefinitions && { [definitionsKey]: definitions }) });
  });
}
