// The compiler notes no class for `X[]` or `X | null`, but a code-first schema does: `@Args('x', { type: () => [X] })`.
import type { ArgumentMetadata, NestInterceptor, PipeTransform } from '@nestjs/common';
import { isRecord } from '../../../core/base/records';
import { planOf } from '../../../core/engine/prepare';
import { membersOf } from '../../../core/plan/walk';
import { classOf, isTarget, type Target } from '../../../http/target';
import { withinExchange } from '../exchange';
import { loadGraphql } from '../optional-packages';
import type { ParamsPipeOptions } from '../options';
import { pipeOfModule, type ParamsPipe } from '../pipe';
import { isUntold } from '../routes/arguments';
import { attach, type Undo } from '../routes/attachments';
import { classesOf, FIELD_RESOLVER, type Handler, type PipedArgument } from '../routes/handlers';
import { expectOf } from '../unknown-version';

/** What @nestjs/graphql records of an `@Args()`. Its options tell of a list once `typeFn` has been called. */
interface ArgsRecord {
  readonly index: number;
  readonly typeFn: () => unknown;
  readonly options: { readonly isArray?: boolean };
}

interface TypeStorage {
  addMethodParamMetadata(record: object): void;
  readonly metadataByTargetCollection: { get(Class: object): { params: { getByName(key: string): ArgsRecord[] } } };
}

/** An argument whose params class only the schema tells. */
export interface SchemaArgument {
  readonly argument: PipedArgument;
  readonly target: Target;
}

/** Has a resolver validate its arguments, with GraphQL's context at hand. */
export function validateArguments(resolver: Handler, options: ParamsPipeOptions<never>): Undo[] {
  const hasClass = resolver.arguments.some((argument) => classesOf(argument).length > 0);
  if (!hasClass && !resolver.arguments.some(lacksClass)) return [];

  // The schema is built after the resolvers have been set up.
  let pipes: Map<unknown, ParamsPipe<never>> | undefined;
  const schemaPipes = (): Map<unknown, ParamsPipe<never>> =>
    (pipes ??= new Map(
      schemaArgumentsOf(resolver).map(({ argument, target }) => [argument.data, pipeOfModule(options, target)]),
    ));
  const pipe: PipeTransform = {
    transform(value, metadata) {
      const named = metadata.type === 'body' ? schemaPipes().get(metadata.data) : undefined;
      return named === undefined ? value : readNullable(named, value, metadata);
    },
  };
  const argumentsFor = (target: Target, all: unknown): unknown => withoutOtherArguments(resolver, target, all);
  const within = <T>(request: unknown, work: () => T): T =>
    hasClass || schemaPipes().size > 0 ? withinExchange({ transport: 'graphql', request, argumentsFor }, work) : work();

  // By default Nest runs no interceptor for a field's resolver.
  const middleware = ({ context }: { context: unknown }, next: () => unknown): unknown => within(context, next);
  const interceptor: NestInterceptor = {
    intercept: (context, next) => within(context.getArgByIndex(2), () => next.handle()),
  };
  const { method } = resolver;
  const isField = Reflect.hasMetadata(FIELD_RESOLVER, method);
  return [
    attach(method, 'pipe', pipe),
    isField ? attach(method, 'fieldMiddleware', middleware) : attach(method, 'interceptor', interceptor),
  ];
}

/** `@Args()` with no name gets every argument, including those that the resolver's other parameters take. */
function withoutOtherArguments(resolver: Handler, target: Target, all: unknown): unknown {
  const Class = classOf(target);
  const others = resolver.arguments.filter(
    (one) => one.pipedAs === 'body' && (one.data !== undefined || !classesOf(one).includes(Class)),
  );
  if (others.length === 0 || !isRecord(all)) return all;
  const isOthers = (key: string): boolean => !declares(Class, key) && others.some((other) => takes(other, key));
  return Object.fromEntries(Object.entries(all).filter(([key]) => !isOthers(key)));
}

/** A parameter with neither a name nor a params class may take any argument. */
function takes(argument: PipedArgument, key: string): boolean {
  if (argument.data !== undefined) return argument.data === key;
  const classes = classesOf(argument);
  return classes.length === 0 || classes.some((Class) => declares(Class, key));
}

function declares(Class: object, key: string): boolean {
  return membersOf(planOf(Class)).some(({ byWire }) => byWire.has(key));
}

/** The arguments of a resolver that no pipe has a class for, and that the built schema gives a params class. */
export function schemaArgumentsOf(resolver: Handler): SchemaArgument[] {
  return resolver.arguments.filter(lacksClass).flatMap((argument) => {
    const record = recordOf(resolver, argument);
    const Class = record?.typeFn();
    const target = record?.options.isArray ? [Class] : Class;
    return isTarget(target) ? [{ argument, target }] : [];
  });
}

/** Whether the built schema tells the type of an argument, as a code-first one does. */
export function isInSchema(resolver: Handler, argument: PipedArgument): boolean {
  return recordOf(resolver, argument) !== undefined;
}

function recordOf({ prototype, key }: Handler, argument: PipedArgument): ArgsRecord | undefined {
  const storage = loadGraphql()?.TypeMetadataStorage as unknown as TypeStorage | undefined;
  if (storage === undefined) return undefined;
  const recordsOf = (Class: object): ArgsRecord[] =>
    storage.metadataByTargetCollection.get(Class).params.getByName(key);
  // A schema-first app has no records, so only one that is added here shows whether records can be found.
  expectOf('@nestjs/graphql', 'the types of arguments', () => {
    const probe = { kind: 'arg', target: class {}, methodName: key, index: 0, typeFn: () => String, options: {} };
    storage.addMethodParamMetadata(probe);
    return recordsOf(probe.target).length === 1 && recordsOf(declarerOf(prototype, key)).every(isArgsRecord);
  });
  return recordsOf(declarerOf(prototype, key)).find(({ index }) => index === argument.index);
}

function isArgsRecord({ index, typeFn, options }: ArgsRecord): boolean {
  return typeof index === 'number' && typeof typeFn === 'function' && isRecord(options);
}

function lacksClass(argument: PipedArgument): boolean {
  return argument.pipedAs === 'body' && isUntold(argument.type) && classesOf(argument).length === 0;
}

function declarerOf(prototype: object, key: string): object {
  return Object.hasOwn(prototype, key) ? prototype.constructor : declarerOf(Object.getPrototypeOf(prototype), key);
}

/** The schema has said where a null or a list of lists may be, so the objects are read and put back in their places. */
async function readNullable(pipe: ParamsPipe<never>, value: unknown, metadata: ArgumentMetadata): Promise<unknown> {
  if (value === null || value === undefined) return value;
  if (!Array.isArray(value)) return pipe.transform(value, metadata);
  const objects = value.flat(Infinity).filter((item) => item !== null);
  const instances = ((await pipe.transform(objects, metadata)) as unknown[]).values();
  const refill = (item: unknown): unknown => (Array.isArray(item) ? item.map(refill) : item && instances.next().value);
  return refill(value);
}
