import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { Failure } from '../core/base/failure';
import { INVALID } from '../core/base/failures';
import { isThenable } from '../core/base/promises';
import { truncate } from '../core/errors/raw-issue';
import { type BadPart, BadParts, Pending, Thrown } from '../core/plan/read-failures';
import type { JsonSchema, ParamType } from '../core/plan/type';
import { OPAQUE, opaqueToJSON } from '../core/plan/opaque';
import { standardSchemaReader } from './standard-schema-reader';

/** Another library's message may quote the input, at any length. */
const LONGEST_MESSAGE = 1000;

/** The type for a Standard Schema, such as one of Zod, Valibot or ArkType. */
export function standardSchemaType(schema: StandardSchemaV1): ParamType {
  const read = (sent: unknown): unknown => {
    const thrown = (error: unknown): Thrown => new Thrown(error, undefined, true);
    try {
      const result = schema['~standard'].validate(sent);
      if (!isThenable(result)) return valueOf(result as StandardSchemaV1.Result<unknown>, sent);
      const later = Promise.resolve(result)
        .then((answer) => valueOf(answer, sent))
        .catch(thrown);
      return new Pending(() => later);
    } catch (error) {
      return thrown(error);
    }
  };
  return {
    name: 'standardSchema',
    options: [],
    standsAlone: true,
    prepare: () => ({
      ...OPAQUE,
      isUserDefined: true,
      isExternalSchema: true,
      read,
      readerFor: standardSchemaReader,
      holds: (value) => value !== undefined,
      keepsOwn: false,
      toJSON: opaqueToJSON,
      jsonSchema: (io) => jsonSchemaOf(schema, io),
    }),
  };
}

function valueOf(result: StandardSchemaV1.Result<unknown>, sent: unknown): unknown {
  if (!result.issues) return result.value;
  return result.issues.length === 0 ? INVALID : new BadParts(Array.from(result.issues, (issue) => partOf(issue, sent)));
}

function partOf({ message, path = [] }: StandardSchemaV1.Issue, sent: unknown): BadPart {
  const keys = Array.from(path, (segment) => (typeof segment === 'object' ? segment.key : segment));
  const steps = keys.map((key) => (typeof key === 'number' ? key : String(key)));
  const text = truncate(String(message), LONGEST_MESSAGE);
  const textForSecret = (): string | undefined => {
    const value = steps.reduce((holder, step) => Object(holder)[step], sent);
    return mayQuote(text, value) ? undefined : text;
  };
  return { steps, failure: new Failure('invalid', undefined, { text, textForSecret }) };
}

/**
 * Whether a message may quote the value. A schema may trim, escape, cut or change the case of what it quotes, so only
 * the first letters are compared.
 */
function mayQuote(message: string, value: unknown): boolean {
  if (typeof value === 'object' || value === undefined) return /[[{]/.test(message);
  const [start] = /[\p{L}\p{N}]{1,6}|\S/u.exec(String(value).toLowerCase()) ?? [];
  return start !== undefined && message.toLowerCase().includes(start);
}

function jsonSchemaOf(schema: StandardSchemaV1, io: 'input' | 'output'): JsonSchema {
  const { jsonSchema } = schema['~standard'] as Partial<StandardJSONSchemaV1.Props>;
  try {
    const { $schema: _dialect, ...keywords } = jsonSchema?.[io]({ target: 'draft-2020-12' }) ?? {};
    return keywords;
  } catch {
    // A library throws for what JSON Schema cannot express, such as the result of a transform.
    return {};
  }
}
