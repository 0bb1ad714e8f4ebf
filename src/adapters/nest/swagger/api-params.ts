import { RequestMethod } from '@nestjs/common';
import { DeclarationError } from '../../../core/base/declaration-error';
import type { Fields } from '../../../core/base/records';
import { isParamsClass } from '../../../core/declare/lineage';
import type { SwaggerProperties } from '../../../features/nest-swagger';
import type { MediaTypeObject, ParameterObject } from '../../../openapi/objects';
import type { ParamsClass } from '../../../core/plan/plan';
import { describeRoute, paramsIn, type Described } from '../../../openapi/route-description';
import { isTarget } from '../../../http/target';
import { anyOf, distinct } from '../../../features/json-schema/keywords';
import type { JsonSchema } from '../../../core/plan/type';
import { ParamsPipe } from '../pipe';
import { Wanted } from '../request-params';
import { argumentsOf } from '../routes/arguments';
import { checkRouteMetadata } from '../routes/metadata-checks';
import { fieldNameErasers } from './field-names';
import { checkSwaggerKeys, CONSUMES, EXTRA_MODELS, PARAMETERS } from './keys';
import { describeProperties, describer, modelsFor, toOpenApi30 } from './models';
import { replaceFactory } from './notes';

let areKeysChecked = false;

/**
 * Shows params in @nestjs/swagger. On a handler or a controller, it puts each field where the route reads it. On a
 * params class, it stands for an `@ApiProperty()` on every field.
 */
export function ApiParams(): ClassDecorator & MethodDecorator {
  if (!areKeysChecked) {
    checkRouteMetadata();
    checkSwaggerKeys();
    areKeysChecked = true;
  }
  return (target: object, key?: string | symbol): void => {
    if (key === undefined && isParamsClass(target)) return replaceFactory(target, metadataFactory);
    const prototype: object = key === undefined ? (target as ParamsClass).prototype : target;
    const keys = (key === undefined ? Object.getOwnPropertyNames(prototype) : [key]).filter(
      (one) => classesOf(prototype, one).length > 0,
    );
    if (keys.length === 0) {
      const where = [prototype.constructor.name, key].filter(Boolean).map(String).join('.');
      throw new DeclarationError(
        `${where}: @ApiParams() found no params class. Put it on a class that extends Params, or on a handler that takes one.`,
      );
    }
    // The controller's decorator, which has a part of the path, may be yet to run. No app can start before this does.
    void Promise.resolve().then(() => keys.forEach((one) => describeHandler(prototype, one)));
  };
}

/**
 * @nestjs/swagger lists what this returns as it makes a document. A parent's metadata would beat that, so the class's
 * own is written then. `@ApiProperty()` on a subclass also calls this, too early to plan the class, but lists nothing.
 */
function metadataFactory(this: ParamsClass): SwaggerProperties {
  const ownKeys = (): string[] => {
    describeProperties(this);
    return [];
  };
  return new Proxy({}, { ownKeys });
}

function classesOf(prototype: object, key: string | symbol): Described[] {
  return argumentsOf(prototype, key).flatMap(({ type, data, pipes, source }): Described[] => {
    if (data instanceof Wanted) return [data];
    const told = pipes.map((pipe) => pipe instanceof ParamsPipe && pipe.target).find(Boolean);
    const accepts = pipes.findLast((pipe): pipe is ParamsPipe => pipe instanceof ParamsPipe && !!pipe.accepts)?.accepts;
    const target = told ?? type;
    const isPiped = source !== undefined && source !== 'headers';
    return isPiped && data === undefined && isTarget(target) ? [{ target, options: { source, accepts } }] : [];
  });
}

function describeHandler(prototype: object, key: string | symbol): void {
  const handler: object = Reflect.get(prototype, key);
  const append = (name: string, items: readonly unknown[]): void =>
    Reflect.defineMetadata(name, [...new Set([...(Reflect.getMetadata(name, handler) ?? []), ...items])], handler);
  const path = [prototype.constructor, handler].map((one) => [Reflect.getMetadata('path', one)].flat()[0]).join('/');
  const method = RequestMethod[Reflect.getMetadata('method', handler)];
  const { parameters, body } = describeRoute(method, paramsIn(path), classesOf(prototype, key), describer);

  const schemas: JsonSchema[] = [];
  const converted = <Media extends MediaTypeObject>(media: Media): Media => {
    if (media.schema === undefined) return media;
    schemas.push(media.schema);
    return { ...media, schema: toOpenApi30(media.schema) };
  };
  const entries: Fields[] = parameters.map(({ content, ...parameter }: ParameterObject) => ({
    ...converted(parameter),
    ...(content && { content: { 'application/json': converted(content['application/json']) } }),
  }));
  if (body !== undefined) {
    // @nestjs/swagger shows one schema under every media type.
    const all = Object.values(body.content);
    const schema = anyOf(distinct(all.map((media) => media.schema as JsonSchema)));
    entries.push({ in: 'body', required: body.required, ...converted({ ...all[0], schema }) });
    append(CONSUMES, Object.keys(body.content));
  }

  // What the handler says itself, by `@ApiQuery()` or by an argument such as `@Param('id')`, stays.
  const named = argumentsOf(prototype, key).filter(({ data }) => typeof data === 'string');
  const said: Fields[] = [
    ...(Reflect.getMetadata(PARAMETERS, handler) ?? []),
    ...named.map(({ data, source }) => ({ name: data, in: source === 'headers' ? 'header' : source })),
  ];
  const added = entries.filter((entry) => !said.some((one) => one.in === entry.in && one.name === entry.name));
  // A primitive `type` keeps @nestjs/swagger from looking for a class, and is then dropped for the schema.
  append(
    PARAMETERS,
    added.map((entry) => ({ ...entry, type: String })),
  );
  const names = [...said, ...entries].map(({ name }) => name);
  append(
    PARAMETERS,
    argumentsOf(prototype, key).flatMap((argument) => fieldNameErasers(argument, names)),
  );
  append(EXTRA_MODELS, modelsFor(schemas));
}
