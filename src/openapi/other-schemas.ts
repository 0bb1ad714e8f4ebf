// Handles a field whose type is another library's schema, when an example or a response is checked.
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { ignoreRejection, isThenable } from '../core/base/promises';
import { mapSchema } from '../features/json-schema/targets';
import { isStandardSchema } from '../core/base/standard-schema';
import { standardSchemaType } from '../types/standard-schema';
import type { RawOptions } from '../core/plan/type';

/** Changes a field's options so that an async schema accepts everything, just as async rules are skipped. */
export function withoutAsyncSchema(options: RawOptions): RawOptions {
  const { type } = options;
  if (!isStandardSchema(type)) return options;
  const validate = (value: unknown): StandardSchemaV1.Result<unknown> => {
    const result = type['~standard'].validate(value);
    if (!isThenable(result)) return result as StandardSchemaV1.Result<unknown>;
    ignoreRejection(result);
    return { value };
  };
  return { ...options, type: { '~standard': { ...type['~standard'], validate } } };
}

/**
 * Whether a type is a schema whose output differs in type from its input. Such a schema cannot check its own output.
 */
export function isTransformingSchema(type: unknown): boolean {
  if (!isStandardSchema(type)) return false;
  const { jsonSchema } = standardSchemaType(type).prepare({});
  // Filling in defaults and dropping keys change these keywords, and give a value that can be read again.
  const [input, output] = (['input', 'output'] as const).map((io) =>
    mapSchema(jsonSchema(io), ({ required: _keys, default: _value, additionalProperties: others, ...rest }) =>
      others ? { ...rest, additionalProperties: others } : rest,
    ),
  );
  return JSON.stringify(input) !== JSON.stringify(output);
}
