// What an app has said of a field in @nestjs/swagger's own ways: by `@ApiProperty()`, or in a comment that the
// package's compiler plugin has read. The field's declaration gives the schema, and these add words to it.
import { isRecord, type Fields } from '../../../core/base/records';
import { ancestryOf, originalsOf } from '../../../core/declare/lineage';
import { SWAGGER_FACTORY, SWAGGER_PROPERTY, type SwaggerProperties } from '../../../features/nest-swagger';
import type { ParamsClass } from '../../../core/plan/plan';
import type { JsonSchema } from '../../../core/plan/type';

type Factory = () => SwaggerProperties;

const NOTES = /^(title|description|example|examples|deprecated|readOnly|writeOnly)$/;

/** The app's own notes in each property that was written over. A subclass inherits these, and not the rest. */
const notesIn = new WeakMap<object, Fields>();

/** The plugin's static of each class where `replaceFactory` has put another. */
const pluginFactories = new WeakMap<object, Factory | undefined>();

/** The notes on a field, from the class, its parents and the classes that it was derived from. */
export function notesOn(Class: ParamsClass, name: string): Fields {
  // The stand-in for a plain DTO has the DTO's constructor.
  const layers = ancestryOf(Class.prototype.constructor as ParamsClass).flatMap((one) => {
    const originals = originalsOf(one);
    if (originals.length > 0) return originals.map((original) => notesOn(original, name));
    const decorated: Fields = Reflect.getOwnMetadata(SWAGGER_PROPERTY, one.prototype, name) ?? {};
    return [onlyNotes(pluginFactoryOf(one)?.call(one)[name] ?? {}), notesIn.get(decorated) ?? onlyNotes(decorated)];
  });
  return Object.assign({}, ...layers);
}

/** Notes as the keywords of a JSON Schema, where examples are a list. */
export function asKeywords({ example, examples, ...rest }: Fields): JsonSchema {
  const titled = isRecord(examples)
    ? Object.values(examples).map((one) => (isRecord(one) ? one.value : one))
    : examples;
  const all = example === undefined ? titled : [example];
  return Array.isArray(all) && all.length > 0 ? { ...rest, examples: all } : rest;
}

/** Records a property as `@ApiProperty()` would, and remembers which of its options are the app's. */
export function writeProperty(Class: ParamsClass, name: string, property: Fields, notes: Fields): void {
  notesIn.set(property, notes);
  Reflect.defineMetadata(SWAGGER_PROPERTY, property, Class.prototype, name);
}

/** Puts a static in the place of the plugin's, which is kept for its notes. Under SWC that one is assigned later. */
export function replaceFactory(Class: ParamsClass, factory: Factory): void {
  pluginFactories.set(Class, pluginFactoryOf(Class));
  Object.defineProperty(Class, SWAGGER_FACTORY, {
    configurable: true,
    get: () => factory,
    set(this: object, value: Factory) {
      if (this === Class) pluginFactories.set(Class, value);
      else Object.defineProperty(this, SWAGGER_FACTORY, { value, writable: true, configurable: true });
    },
  });
}

function pluginFactoryOf(Class: object): Factory | undefined {
  if (pluginFactories.has(Class)) return pluginFactories.get(Class);
  return Object.hasOwn(Class, SWAGGER_FACTORY) ? Reflect.get(Class, SWAGGER_FACTORY) : undefined;
}

function onlyNotes(property: Fields): Fields {
  return Object.fromEntries(Object.entries(property).filter(([key, value]) => NOTES.test(key) && value !== undefined));
}
