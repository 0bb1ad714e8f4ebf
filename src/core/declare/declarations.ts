import { DeclarationError } from '../base/declaration-error';
import { isPlainRecord, own } from '../base/records';
import type { FieldExtension, ParamsClass, Plan, Role } from '../plan/plan';
import type { Check, RuleTarget } from '../plan/rule';
import type { RawOptions } from '../plan/type';
import type { Feature } from './features';
import { ancestryOf, featuresOf, libraryClass, lineageOf, plainClassOf, userClasses } from './lineage';

/** The options that `partialOf` was called with. They also apply to the classes of nested hashes. */
export interface PartialOptions {
  readonly keepMethods: boolean | undefined;
}

/** A field as it was declared, not yet checked. */
export interface FieldDeclaration {
  readonly options: RawOptions;
  /** The class that declared it last. */
  readonly owner?: object;
  readonly decorated?: boolean;
  /** The feature that its decorator supplies, for this field only. */
  readonly feature?: Feature | undefined;
  readonly partial?: PartialOptions;
  /** Set if only the plug-in declares the field. It then accepts any value, and may have an initialiser. */
  readonly byPlugin?: boolean;
  /** The plug-in's own data about the field. */
  readonly pluginData?: unknown;
  /** The number of plug-in decorators that were applied to the class before ours was applied to this field. */
  readonly place?: number;
  /** Set to read exactly what was sent: blank text never becomes null, and a missing nested object is never built. */
  readonly isExact?: boolean;
  /** Changes the options of each child inside it, at any depth. */
  readonly recastChild?: (options: RawOptions, role: Role) => RawOptions;
}

/** A method that a decorator has marked. */
export interface MethodDeclaration {
  readonly options: RawOptions;
  /** Set by `@BeforeValidation`. */
  readonly isBefore: boolean;
}

/** What a class declares. */
export interface Declarations {
  readonly fields: Map<string, FieldDeclaration>;
  readonly methods: Map<string, MethodDeclaration>;
  /** The fields that a derived class left out. */
  readonly omitted: Map<string, FieldDeclaration>;
  options: RawOptions;
  /** For `unionOf`: the options of the nested value that the whole input is. */
  choice?: RawOptions | undefined;
  /** Whether its policy for undeclared keys applies even inside a value that keeps all its keys. */
  insistsOnPolicy?: boolean | undefined;
}

/** What a class declares itself, without what it inherits. `doubled` lists the fields that it declares twice. */
export interface OwnDeclarations extends Declarations {
  readonly doubled: string[];
}

/** The plug-in's additions to one field. */
export interface PluginAdditions {
  readonly options: RawOptions;
  /** Returns its checks. It throws a `Mistake` for one that cannot work on the target. */
  readonly checks: (target: RuleTarget & { readonly nests: boolean }) => readonly Check[];
  /** Replaces the type's `read`. */
  readonly read: ((sent: unknown) => unknown) | undefined;
  /** Runs before the field's own transforms. */
  readonly transform: ((value: unknown, owner: object) => unknown) | undefined;
  readonly extension: FieldExtension;
}

/** Turns another library's decorators into declarations. */
export interface Plugin {
  /** Counts its decorators on a class, without inherited ones. */
  decoratorCount(Class: object): number;
  /**
   * Returns the fields that it declares on a class, each with its decorator's position among that class's decorators.
   */
  places(Class: ParamsClass): readonly (readonly [name: string, place: number])[];
  /** Adds the declarations from its decorators on one class. `isLast` is false for that class's ancestors. */
  declare(all: Declarations, Class: ParamsClass, isLast: boolean): void;
  extend(Class: ParamsClass, name: string, field: FieldDeclaration, classWide: RawOptions): PluginAdditions | undefined;
  /** Returns a function to call for each undeclared key that the class drops, if one is needed. */
  watchDroppedKeys(Class: ParamsClass, declarations: Declarations): Plan['onDroppedKey'];
}

/** The plug-in of a params class, if its features have one. */
export function pluginOf(Class: object): Plugin | undefined {
  return featuresOf(Class).plugin as Plugin | undefined;
}

/** A field that only the plug-in declares. */
export const PLUGIN_FIELD: FieldDeclaration = { options: { type: 'any' }, byPlugin: true };

/** Declarations by class, or by the class's metadata object under standard decorators. */
const declared = new WeakMap<object, OwnDeclarations>();

/** Marks metadata that a standard decorator has written to. Every installed copy of this package can see the mark. */
export const DECORATED = Symbol.for('simple-params.decorated');

/** Creates empty declarations. */
export function noDeclarations(): Declarations {
  return { fields: new Map(), methods: new Map(), omitted: new Map(), options: {} };
}

/** Returns a class's own declarations, and creates them on first use. */
export function ownDeclarations(owner: object): OwnDeclarations {
  let found = declared.get(owner);
  if (found === undefined) declared.set(owner, (found = Object.assign(noDeclarations(), { doubled: [] })));
  return found;
}

/**
 * Returns everything that a class declares or inherits. A redeclared field keeps its position, but none of its options.
 */
export function declarationsOf(Class: ParamsClass): Declarations {
  const all = noDeclarations();
  const installed = pluginOf(Class);
  const Plain = plainClassOf(Class);
  const written = Plain ? ancestryOf(Plain) : userClasses(Class);
  const lineage = Plain ? written : lineageOf(Class);
  const last = lineage.findLastIndex((one) => written.includes(one));
  for (const [at, one] of lineage.entries()) {
    const places = installed?.places(one) ?? [];
    for (const name of inWrittenOrder(declared.get(one)?.fields, places)) {
      if (!all.fields.has(name)) all.fields.set(name, PLUGIN_FIELD);
    }
    for (const part of [declared.get(one), standardDeclarations(one)]) if (part) inherit(all, part, one);
    // A decorator above `@ParamsOptions`, or one applied by hand, is applied to a class that the library made.
    const mayBeDecorated = written.includes(one) || written.includes(lineage[at - 1]) || places.length > 0;
    if (mayBeDecorated) installed?.declare(all, one, at >= last);

    const keeps = own(one, 'allowUndefinedParams');
    if (keeps === true || (keeps === false && all.options.undefinedParams === 'keep')) {
      all.options = { ...all.options, undefinedParams: keeps ? 'keep' : 'throw' };
    }
  }
  return all;
}

function inWrittenOrder(ours: Declarations['fields'] | undefined, theirs: ReturnType<Plugin['places']>): string[] {
  if (theirs.length === 0) return [];
  const places = [...[...(ours ?? [])].map(([name, { place = 0 }]) => [name, place - 0.5] as const), ...theirs];
  return places.sort((a, b) => a[1] - b[1]).map(([name]) => name);
}

function standardDeclarations(Class: ParamsClass): OwnDeclarations | undefined {
  const metadata = Object.hasOwn(Class, Symbol.metadata) ? Class[Symbol.metadata] : null;
  if (!metadata) return undefined;
  if (!Object.hasOwn(metadata, DECORATED) || metadata[DECORATED] === ownDeclarations) return declared.get(metadata);
  throw new DeclarationError(
    `${Class.name}: its decorators and Params come from two copies of simple-params. Install one (see "npm ls simple-params").`,
  );
}

function inherit(all: Declarations, part: OwnDeclarations, owner: ParamsClass): void {
  const [doubled] = part.doubled;
  if (doubled !== undefined) {
    throw new DeclarationError(`${owner.name}.${doubled}: it has two param decorators. Put all its options in one.`);
  }
  part.fields.forEach((field, key) => all.fields.set(key, field.owner ? field : { owner, ...field }));
  part.methods.forEach((method, key) => all.methods.set(key, method));
  part.omitted.forEach((field, key) => all.omitted.set(key, field));
  // `name` and `desc` describe one class's schema, so a subclass inherits them only if it changes nothing.
  const { name: _name, desc: _desc, ...shared } = all.options;
  const inherited = part.fields.size + Object.keys(part.options).length === 0 ? all.options : shared;
  all.options = { ...inherited, ...Object.fromEntries(Object.entries(part.options).map(merged(inherited))) };
  all.choice ??= part.choice;
  all.insistsOnPolicy ??= part.insistsOnPolicy;
}

/** A subclass's `limits`, `combinations` and `skipParams` add to its parent's. Other options replace the parent's. */
function merged(parent: RawOptions): (entry: [string, unknown]) => [string, unknown] {
  return ([key, value]) => {
    const before = parent[key];
    if (key === 'limits' && isPlainRecord(before) && isPlainRecord(value)) return [key, { ...before, ...value }];
    const adds = (key === 'combinations' || key === 'skipParams') && Array.isArray(before) && Array.isArray(value);
    return [key, adds ? [...before, ...value] : (value ?? before)];
  };
}

/** Creates a subclass of `Base` with these fields and class options. */
export function defineClass(Base: ParamsClass, name: string, fields: unknown, options: unknown = {}): ParamsClass {
  if (!isPlainRecord(fields) || !isPlainRecord(options)) {
    throw new DeclarationError(`${name}: the fields and the class options must be objects, such as { page: {} }.`);
  }
  const Class = libraryClass(class extends Base {}, typeof options.name === 'string' ? options.name : name);
  const declarations = ownDeclarations(Class);
  for (const key of Object.keys(fields))
    declarations.fields.set(key, { options: fields[key] as RawOptions, owner: Class });
  declarations.options = options;
  return Class;
}
