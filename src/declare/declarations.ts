import { DeclarationError } from '../base/declaration-error';
import { addDecorations, inWrittenOrder, MIGRATED } from '../class-validator/inheritance';
import { ancestryOf, dtoOf } from '../class-validator/plain-dto';
import { validationsOn } from '../class-validator/validator-storage';
import { isPlainRecord, own } from '../base/records';
import type { RawOptions } from '../types/type';
import type { Declarations } from './declared';
import { libraryClass, lineageOf, userClasses } from './lineage';
import type { ParamsClass } from '../plan/plan';

/** What a class declares itself, with the fields that it declares twice. */
export interface OwnDeclarations extends Declarations {
  readonly doubled: string[];
}

/** By class, or by the class's metadata object under standard decorators. */
const declared = new WeakMap<object, OwnDeclarations>();

const empty = (): Declarations => ({ fields: new Map(), methods: new Map(), omitted: new Map(), options: {} });

/** The declarations to add to. */
export function ownDeclarations(owner: object): OwnDeclarations {
  if (!declared.has(owner)) declared.set(owner, { ...empty(), doubled: [] });
  return declared.get(owner) as OwnDeclarations;
}

/** All that a class declares and inherits. A field declared again keeps its place and nothing else. */
export function declarationsOf(Class: ParamsClass): Declarations {
  const all = empty();
  const Dto = dtoOf(Class);
  const written = Dto ? ancestryOf(Dto) : userClasses(Class);
  const lineage = Dto ? written : lineageOf(Class);
  const last = lineage.findLastIndex((one) => written.includes(one));
  for (const [at, one] of lineage.entries()) {
    for (const name of inWrittenOrder(one, declared.get(one)?.fields)) {
      if (!all.fields.has(name)) all.fields.set(name, MIGRATED);
    }
    const metadata = Object.hasOwn(one, Symbol.metadata) ? one[Symbol.metadata] : null;
    for (const part of [declared.get(one), metadata && declared.get(metadata)]) if (part) inherit(all, part, one.name);
    // A decorator above `@ParamsOptions`, or one applied by hand, lands on a class that the library made.
    const mayBeDecorated = written.includes(one) || written.includes(lineage[at - 1]) || validationsOn(one).length > 0;
    if (mayBeDecorated) addDecorations(all, one, at >= last);
    const keeps = own(one, 'allowUndefinedParams');
    if (keeps === true || (keeps === false && all.options.undefinedParams === 'keep')) {
      all.options = { ...all.options, undefinedParams: keeps ? 'keep' : 'throw' };
    }
  }
  return all;
}

function inherit(
  all: Declarations,
  { fields, methods, omitted, options, doubled }: OwnDeclarations,
  name: string,
): void {
  if (doubled.length > 0) {
    throw new DeclarationError(`${name}.${doubled[0]}: it has two param decorators. Put all its options in one.`);
  }
  fields.forEach((field, key) => all.fields.set(key, field));
  methods.forEach((method, key) => all.methods.set(key, method));
  omitted.forEach((field, key) => all.omitted.set(key, field));
  all.options = { ...all.options, ...Object.fromEntries(Object.entries(options).map(merged(all.options))) };
}

/** A subclass adds to its parent's lists and limits, so that it cannot lose one by naming another. */
function merged(parent: RawOptions): (entry: [string, unknown]) => [string, unknown] {
  return ([key, value]) => {
    const before = parent[key];
    if (key === 'limits' && isPlainRecord(before) && isPlainRecord(value)) return [key, { ...before, ...value }];
    const adds = (key === 'combinations' || key === 'skipParams') && Array.isArray(before) && Array.isArray(value);
    return [key, adds ? [...before, ...value] : (value ?? before)];
  };
}

/** A subclass of `Base` with these fields and class options. */
export function defineClass(Base: ParamsClass, name: string, fields: unknown, options: unknown = {}): ParamsClass {
  if (!isPlainRecord(fields) || !isPlainRecord(options)) {
    throw new DeclarationError(`${name}: the fields and the class options must be objects, such as { page: {} }.`);
  }
  const Class = libraryClass(class extends Base {}, name);
  const declarations = ownDeclarations(Class);
  for (const [key, field] of Object.entries(fields)) declarations.fields.set(key, { options: field as RawOptions });
  declarations.options = options;
  return Class;
}
