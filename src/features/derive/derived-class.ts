// A derived class does not extend its originals. If it did, `instanceof` would accept it as one, and it would define
// the omitted fields. So their methods, statics and plain properties are copied one by one.
import { Mistake } from '../../core/base/declaration-error';
import type { Fields } from '../../core/base/records';
import type { ParamsClass } from '../../core/plan/plan';
import { constructWith } from '../../core/declare/construction/constructor-hook';
import { constructionOf, constructionOfOriginal } from '../../core/declare/construction/probe';
import {
  type Declarations,
  declarationsOf,
  type FieldDeclaration,
  ownDeclarations,
} from '../../core/declare/declarations';
import type { Features } from '../../core/declare/features';
import {
  featuresOf,
  withFeatures,
  isParamsClass,
  libraryClass,
  lineageOf,
  rootOf,
  setOriginals,
} from '../../core/declare/lineage';
import { inheritSwaggerProperties } from '../nest-swagger';

/** The compiler plugin of @nestjs/graphql writes `_GRAPHQL_METADATA_FACTORY`, which lists the original's fields. */
const UNSHARED_STATICS = ['length', 'name', 'prototype', 'allowUndefinedParams', '_GRAPHQL_METADATA_FACTORY'];

/** The declarations of a class to derive from. An initialiser that acts as a default becomes a computed default. */
export function declarationsToDerive(Original: unknown): Declarations {
  if (!isParamsClass(Original)) throw new Mistake('the first argument must be a class that extends Params.');
  const whole = declarationsOf(Original);
  if (whole.choice) throw new Mistake('a union has no fields of its own. Derive from each of its classes.');
  // The name and the description belong to the original's schema, so they are not copied.
  const { name: _name, desc: _desc, ...options } = whole.options;
  const fields = new Map(whole.fields);
  if ([...fields.values()].some(({ byPlugin }) => byPlugin)) {
    for (const name of constructionOf(Original).initialised.keys()) {
      const field = fields.get(name) as FieldDeclaration;
      fields.set(name, { ...field, options: { ...field.options, default: () => unhydrated(Original, {})[name] } });
    }
  }
  return { ...whole, fields, options };
}

/** A class with these declarations, and with the other members of the originals. */
export function derivedClass(name: string, originals: readonly ParamsClass[], declarations: Declarations): ParamsClass {
  class Derived extends rootFor(originals) {
    constructor(input?: unknown, options?: object) {
      super(input, options);
      for (const Original of originals) copyProperties(Original, this, options);
    }
  }
  for (const Class of originals.flatMap(lineageOf)) {
    const { constructor: _constructor, ...members } = Object.getOwnPropertyDescriptors(Class.prototype);
    for (const key of Object.keys(members)) Object.defineProperty(Derived.prototype, key, members[key as never]);
    for (const key of symbolMembersOf(Class.prototype)) {
      Object.defineProperty(Derived.prototype, key, Object.getOwnPropertyDescriptor(Class.prototype, key) as object);
    }
    for (const key of Object.getOwnPropertyNames(Class))
      if (!UNSHARED_STATICS.includes(key)) shareStatic(Class, Derived, key);
  }
  setOriginals(Derived, originals);
  Object.assign(ownDeclarations(Derived), declarations);
  inheritSwaggerProperties(Derived, originals);
  return libraryClass(Derived, name);
}

/** A root class with the features of all the originals. */
function rootFor(originals: readonly ParamsClass[]): ParamsClass {
  const [First, ...others] = new Set(originals.map(rootOf));
  return others.length === 0
    ? First
    : withFeatures(class extends First {}, ...[...others, First].map(featuresOf).sort(byPlugin));
}

/** Sorts the plugin that reads decorators last, so that it wins over the one that refuses them. */
const byPlugin = (one: Features, other: Features): number =>
  Number(Boolean(one.install)) - Number(Boolean(other.install));

/** The library's own symbols belong to one class each, and their descriptions start with the package's name. */
function symbolMembersOf(prototype: object): symbol[] {
  return Object.getOwnPropertySymbols(prototype).filter(({ description }) => !description?.startsWith('simple-params'));
}

/** Defines a static that reads the original's value until it is assigned, as in a subclass. */
function shareStatic(Original: ParamsClass, Derived: ParamsClass, key: string): void {
  Object.defineProperty(Derived, key, {
    get: () => Reflect.get(Original, key),
    set(this: object, value: unknown) {
      Object.defineProperty(this, key, { value, writable: true, enumerable: true, configurable: true });
    },
    configurable: true,
  });
}

function unhydrated(Class: ParamsClass, options: object | undefined): Fields {
  return constructWith(Class, {}, options, (self) => self) as Fields;
}

function copyProperties(Original: ParamsClass, self: object, options: object | undefined): void {
  const { properties } = constructionOfOriginal(Original);
  if (properties.size === 0) return;
  let separate: Fields;
  try {
    separate = unhydrated(Original, options);
  } catch {
    // Its constructor needs fields that a derived class may lack.
    return;
  }
  for (const key of properties) {
    const descriptor = Object.getOwnPropertyDescriptor(separate, key);
    if (descriptor !== undefined && !Object.hasOwn(self, key)) Object.defineProperty(self, key, descriptor);
  }
}
