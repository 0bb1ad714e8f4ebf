// From version 12, Nest has `@Body({ schema })` and a pipe that runs the schema.
import type { PipeTransform } from '@nestjs/common';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { Params } from '../../../params';
import { isTarget } from '../../../http/target';
import { SchemaPipe } from '../nest-12';
import type { Undo } from './attachments';
import { isPipeOf, type Handler } from './handlers';

/** Whether a pipe, or the class of one, is Nest's pipe for schemas. */
export function isSchemaPipe(pipe: unknown): boolean {
  return SchemaPipe !== undefined && isPipeOf(SchemaPipe, pipe);
}

/**
 * Where an argument has a params class for its type and for its schema, the module has read it before the schema does.
 * The schema reads wire names, so it is given the instance's input.
 */
export function feedSchemaPipes(handlers: readonly Handler[]): Undo[] {
  const doubled = handlers
    .flatMap((handler) => handler.arguments)
    .filter(({ type, schema }) => isTarget(type) && isOurs(schema));
  const pipes = doubled.flatMap(({ globalPipes, pipes: own }) => [...globalPipes, ...own]);
  const instances = pipes.filter((pipe) => typeof pipe === 'object' && isSchemaPipe(pipe)) as PipeTransform[];
  return Array.from(new Set(instances), (pipe) => {
    const { transform } = pipe;
    pipe.transform = async (value, metadata) => {
      const isRead = value instanceof Params && isOurs((metadata as { schema?: unknown }).schema);
      if (!isRead) return transform.call(pipe, value, metadata);
      await transform.call(pipe, value.originalParams, metadata);
      return value;
    };
    return () => void (pipe.transform = transform);
  });
}

function isOurs(schema: unknown): boolean {
  return (schema as StandardSchemaV1 | undefined)?.['~standard']?.vendor === 'simple-params';
}
