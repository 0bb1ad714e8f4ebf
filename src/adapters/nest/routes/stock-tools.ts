// Nest's own ValidationPipe, ParseArrayPipe and mapped types know a class only by class-validator's records. Given a
// field of ours, they drop it, or let it through with no coercion.
import { ParseArrayPipe, ValidationPipe as NestValidationPipe } from '@nestjs/common';
import { decorationsOn } from '../../../class-validator/decorations';
import { ancestryOf } from '../../../core/declare/lineage';
import { transformerStorages, type TypeRecord } from '../../../class-validator/transformer-storage';
import { classNamedBy } from '../../../class-validator/type-decorator';
import { mappedFieldOf } from '../../../class-validator/validate-params/mapped-types';
import { hasOwnFields } from '../../../class-validator/validate-params/own-fields';
import type { ParamsClass } from '../../../core/plan/plan';
import { isTarget } from '../../../http/target';
import { ParamsPipe } from '../pipe';
import { unknownVersion } from '../unknown-version';
import { hasNestsMembers, type NestMembers } from '../validation-pipe/nest-members';
import type { Undo } from './attachments';
import { classesOf, isPipeOf, type Handler, type PipedArgument } from './handlers';

/** Why one of Nest's own tools would spoil an argument, if one would. */
export function stockToolFault(argument: PipedArgument): string | undefined {
  const { type, pipedAs, globalPipes, pipes } = argument;
  if (pipedAs === undefined) return undefined;
  const all = [...globalPipes, ...pipes].map((pipe) => {
    const isLeftToFallback = pipe instanceof ParamsPipe && !isTarget(pipe.target ?? type);
    return isLeftToFallback ? pipe.fallback : pipe;
  });
  const faults = all.flatMap((pipe) => [parseArrayFault(pipe), validationPipeFault(pipe, argument)]);
  // Where a pipe names the class, a mapped type may be there only for the compiler and for Swagger.
  const isTypeUnused =
    pipedAs === 'custom' || (classesOf(argument).length > 0 && !all.some((pipe) => isPipeOf(NestValidationPipe, pipe)));
  return [isTypeUnused ? undefined : mappedTypeFault(type), ...faults].find(Boolean);
}

/**
 * Has the stock pipes that the checks let stay, which have no options, skip classes with our fields. Such a pipe hands on
 * the value that it was given, but first judges a copy of it, made with no coercion and no context.
 */
export function bypassStockPipes(handlers: readonly Handler[]): Undo[] {
  const skipped = new Map<NestMembers, Set<unknown>>();
  for (const { type, globalPipes, pipes } of handlers.flatMap((handler) => handler.arguments)) {
    const stock = [...globalPipes, ...pipes].flatMap((pipe) => asStockPipe(pipe) ?? []);
    if (stock.length === 0 || !isTarget(type) || !withNested(type).some(hasOwnFields)) continue;
    for (const pipe of stock) skipped.set(pipe, (skipped.get(pipe) ?? new Set()).add(type));
  }
  return Array.from(skipped, ([pipe, classes]) => {
    const { toValidate } = pipe;
    pipe.toValidate = (metadata) => !classes.has(metadata.metatype) && toValidate.call(pipe, metadata);
    return () => void (pipe.toValidate = toValidate);
  });
}

function mappedTypeFault(type: unknown): string | undefined {
  for (const Class of withNested(type)) {
    const field = mappedFieldOf(Class);
    if (field === undefined) continue;
    return (
      `${Class.name} comes from one of Nest's mapped types, which cannot copy the field ${field}. ` +
      'Make it with partialOf, pickOf, omitOf or intersectionOf.'
    );
  }
  return undefined;
}

function parseArrayFault(pipe: unknown): string | undefined {
  if (!(pipe instanceof ParseArrayPipe) || pipe.transform !== ParseArrayPipe.prototype.transform) return undefined;
  const { options } = pipe as unknown as { options?: { items?: ParamsClass } };
  if (options === undefined) throw unknownVersion('@nestjs/common', 'the options of ParseArrayPipe');
  const { items } = options;
  const Class = withNested(items).find(hasOwnFields);
  if (Class === undefined) return mappedTypeFault(items);
  const remedy = `Give the argument new ParamsPipe([${items?.name}]) in its place.`;
  return `ParseArrayPipe cannot read the params class ${Class.name}. ${isTarget(items) ? remedy : `${extend(items)} ${remedy}`}`;
}

function validationPipeFault(pipe: unknown, { type, pipedAs, data }: PipedArgument): string | undefined {
  const stock = asStockPipe(pipe);
  if (stock === undefined) return undefined;
  const metatype = stock.expectedType ?? type;
  if (!stock.toValidate({ type: pipedAs, metatype, data })) return undefined;

  const Class = withNested(metatype).find(hasOwnFields);
  if (Class === undefined) return mappedTypeFault(metatype);
  // Nest adds one option itself. With no other it hands on the value that it was given, which is our instance.
  const handsOn = !stock.isTransformEnabled && Object.keys(stock.validatorOptions).length <= 1;
  if (handsOn && metatype === type && isTarget(type)) return undefined;
  const remedy = isTarget(metatype)
    ? "Import ValidationPipe from 'simple-params/nest', or move the pipe into the module's \"fallback\"."
    : extend(metatype as ParamsClass);
  return `Nest's own ValidationPipe cannot read the params class ${Class.name}. ${remedy}`;
}

/** A subclass with a `transform` of its own, such as ours, may know how to treat params classes. */
function asStockPipe(pipe: unknown): NestMembers | undefined {
  const isStock = pipe instanceof NestValidationPipe && pipe.transform === NestValidationPipe.prototype.transform;
  if (!isStock) return undefined;
  const stock: object = pipe;
  if (hasNestsMembers(stock)) return stock;
  throw unknownVersion('@nestjs/common', 'the options of ValidationPipe');
}

function extend(Outer: ParamsClass | undefined): string {
  return `Make ${Outer?.name}, which holds it, extend Params.`;
}

/** A class and those that its `@Type` decorators name, at any depth. */
function withNested(type: unknown): ParamsClass[] {
  const storages = transformerStorages();
  const found = new Set(typeof type === 'function' ? [type as ParamsClass] : []);
  for (const Class of found) {
    for (const { type: record } of ancestryOf(Class).flatMap((one) => [...decorationsOn(one, storages).values()])) {
      const subTypes = record?.options?.discriminator?.subTypes.map(({ value }) => value) ?? [];
      for (const one of [namedBy(record), ...subTypes]) if (typeof one === 'function') found.add(one as ParamsClass);
    }
  }
  return [...found];
}

/** A plain DTO's function may throw until the app has started. */
function namedBy(record: TypeRecord | undefined): unknown {
  try {
    const Class = record && classNamedBy(record);
    return typeof Class === 'function' ? Class : record?.reflectedType;
  } catch {
    return record?.reflectedType;
  }
}
