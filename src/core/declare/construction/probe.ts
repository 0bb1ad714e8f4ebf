// A subclass's field definitions and constructor run after `Params` has hydrated the instance, and may overwrite
// fields.
// What they do depends on the compiler. So each class is constructed once on a probe: a proxy that records what
// happens.
import { DeclarationError } from '../../base/declaration-error';
import type { Fields } from '../../base/records';
import { declarationsOf, type FieldDeclaration } from '../declarations';
import { constructWith } from './constructor-hook';
import { constructorWorkOf } from './constructor-source';
import { lineageOf, originalsOf, plainClassOf, userClasses } from '../lineage';
import type { Construction, ParamsClass } from '../../plan/plan';

/** What the probe recorded. */
interface ProbeResult {
  probe: object | undefined;
  /** The field whose next definition gets its value from `keepHydrated`. */
  kept: string | undefined;
  readonly written: Map<string, 'undefined' | 'value'>;
  /** How often each field was given a value before it was first read. */
  readonly writesBeforeRead: Map<string, number>;
  readonly properties: Set<string>;
  /** The input that the constructor passed to `Params`. */
  input: unknown;
  read: boolean;
  threw: boolean;
}

/** The only key of the probe's input. */
const PROBE_KEY = 'simple-params probe';

const NO_EFFECT: Construction = {
  redefinesFields: false,
  passive: true,
  skippable: true,
  initialised: new Map(),
  properties: new Set(),
};

/** Sample field values for a second probe, so that a constructor gets past code such as `this.name.trim()`. */
const SAMPLES: Readonly<Record<string, () => unknown>> = {
  string: () => '',
  integer: () => 0,
  float: () => 0,
  date: () => new Date(0),
  datetime: () => new Date(0),
  array: () => [],
};

let watching: ProbeResult | undefined;

/** Creates the error for an initialiser or a constructor that would overwrite a sent value. */
export function initialiserError(className: string, field: string): DeclarationError {
  return new DeclarationError(
    `${className}.${field}: an initialiser or the constructor sets this field, which would replace the value that was sent. ` +
      'Use the "default" option, or "formatter" to change a sent value.',
  );
}

/** Creates a standard decorator's initialiser, which keeps the field's hydrated value. */
export function keepHydrated(name: string): (this: Fields, initial: unknown) => unknown {
  return function (initial) {
    if (initial !== undefined) throw initialiserError(this.constructor.name, name);
    if (watching?.probe !== this) return this[name];
    watching.kept = name;
    return undefined;
  };
}

const known = new WeakMap<ParamsClass, Construction>();

/**
 * Finds out what constructing the class does to its fields, and caches the result. It throws if the class sets a field.
 */
export function constructionOf(Class: ParamsClass, fields?: ReadonlyMap<string, FieldDeclaration>): Construction {
  let found = known.get(Class);
  if (found === undefined) {
    fields ??= declarationsOf(Class).fields;
    found = plainClassOf(Class) ? ofPlainClass(Class, fields) : withOriginals(probe(Class, fields), Class, fields);
    known.set(Class, found);
  }
  return found;
}

/** Like `constructionOf`, for the original of a derived class. Errors in the original are ignored. */
export function constructionOfOriginal(Original: ParamsClass): Construction {
  try {
    return constructionOf(Original);
  } catch {
    return NO_EFFECT;
  }
}

/** Adds the properties that a derived class copies from its originals. */
function withOriginals(own: Construction, Class: ParamsClass, fields: ReadonlyMap<string, unknown>): Construction {
  const originals = lineageOf(Class).flatMap(originalsOf).map(constructionOfOriginal);
  const copied = originals.filter(({ properties }) => properties.size > 0);
  if (copied.length === 0) return own;
  const all = [own, ...copied];
  const properties = new Set(all.flatMap((one) => [...one.properties]).filter((key) => !fields.has(key)));
  return { ...own, passive: all.every(({ passive }) => passive), skippable: false, properties };
}

/** The constructor of a class that does not extend `Params` always runs before hydration, so it needs no guard. */
function ofPlainClass(StandIn: ParamsClass, fields: ReadonlyMap<string, FieldDeclaration>): Construction {
  const made = Object.entries(new StandIn());
  return {
    ...NO_EFFECT,
    skippable: false,
    initialised: new Map(made.flatMap(([key, value]) => (fields.has(key) && value !== undefined ? [[key, 0]] : []))),
    properties: new Set(made.flatMap(([key]) => (fields.has(key) ? [] : key))),
  };
}

function probe(Class: ParamsClass, fields: ReadonlyMap<string, FieldDeclaration>): Construction {
  const sources = userClasses(Class).map((one) => Function.prototype.toString.call(one));
  if (sources.length === 0) return NO_EFFECT;
  let seen = watch(Class, fields, () => undefined);
  if (seen.threw && seen.read) {
    seen = watch(Class, fields, ({ options }) => SAMPLES[String(options?.type ?? 'string')]?.() ?? {});
  }
  checkInput(Class, seen, sources);
  const initialised = new Map<string, number>();
  for (const [name, what] of seen.written) {
    if (what === 'value' && !fields.get(name)?.byPlugin) throw initialiserError(Class.name, name);
    if (what === 'value') initialised.set(name, seen.writesBeforeRead.get(name) ?? 0);
  }
  const work = sources.map((source) => constructorWorkOf(source, (name) => fields.has(name)));
  const passive = !seen.threw && !seen.read && !work.includes('own code');
  const addsNothing = seen.properties.size === 0 && initialised.size === 0 && !work.includes('adds more');
  return {
    redefinesFields: seen.threw || seen.written.size > 0,
    passive,
    skippable: passive && addsNothing && !userClasses(Class).some(mayHavePrivateState),
    initialised,
    properties: seen.properties,
  };
}

/** Throws if a constructor copies raw input into the fields, or never passes the input to `Params`. */
function checkInput(
  { name }: ParamsClass,
  { properties, input, threw }: ProbeResult,
  sources: readonly string[],
): void {
  if (properties.has(PROBE_KEY)) {
    throw new DeclarationError(
      `${name}: its constructor copies the input onto the instance, which would replace the values that were read. ` +
        'Hand the input to super(input, options), and take the copying out.',
    );
  }
  // A constructor may call super(request.body), which is also undefined here. So check its source for a bare super().
  if (input === undefined && !threw && sources.some((text) => /\bsuper\(\s*\)/.test(text))) {
    throw new DeclarationError(
      `${name}: its constructor calls super() without the input, which would never be read. Call super(input, options).`,
    );
  }
}

/**
 * Guesses from a class's source whether it has private fields, or the WeakMaps that replace them in older targets.
 * A probe cannot see either. But only the class's own functions can use them, with `#` or by passing `this` on.
 */
function mayHavePrivateState(Class: ParamsClass): boolean {
  const functionsOf = (owner: object): string[] =>
    Object.getOwnPropertyNames(owner)
      .filter((key) => key !== 'constructor')
      .flatMap((key) => Object.values(Object.getOwnPropertyDescriptor(owner, key) as object))
      .flatMap((member) => (typeof member === 'function' ? Function.prototype.toString.call(member) : []));
  const passesThis = functionsOf(Class.prototype).some((text) => /\bthis\b(?!\.)|\barguments\b/.test(text));
  return passesThis || functionsOf(Class).length > 0 || Function.prototype.toString.call(Class).includes('#');
}

function watch(
  Class: ParamsClass,
  fields: ReadonlyMap<string, FieldDeclaration>,
  valueOf: (field: FieldDeclaration) => unknown,
): ProbeResult {
  const seen: ProbeResult = {
    probe: undefined,
    kept: undefined,
    written: new Map(),
    writesBeforeRead: new Map(),
    properties: new Set(),
    input: undefined,
    read: false,
    threw: false,
  };
  const readKeys = new Set<string | symbol>();
  const handler: ProxyHandler<object> = {
    get(target, key, receiver) {
      readKeys.add(key);
      seen.read = true;
      return Reflect.get(target, key, receiver);
    },
    ownKeys(target) {
      seen.read = true;
      return Reflect.ownKeys(target);
    },
    defineProperty(target, key, descriptor) {
      if (typeof key !== 'string' || !fields.has(key) || !('value' in descriptor)) {
        seen.properties.add(String(key));
        return Reflect.defineProperty(target, key, descriptor);
      }
      if (descriptor.value !== undefined && !readKeys.has(key)) {
        seen.writesBeforeRead.set(key, (seen.writesBeforeRead.get(key) ?? 0) + 1);
      }
      if (seen.kept === key) seen.kept = undefined;
      else if (descriptor.value !== undefined) seen.written.set(key, 'value');
      // An assignment such as `this.name = input.name` also sets the field, though the value is undefined in a probe.
      else if (!descriptor.configurable && !fields.get(key)?.byPlugin) seen.written.set(key, 'value');
      else if (!seen.written.has(key)) seen.written.set(key, 'undefined');
      return true;
    },
  };
  const before = watching;
  watching = seen;
  try {
    constructWith(Class, { [PROBE_KEY]: '' }, {}, (self, input) => {
      seen.input = input;
      fields.forEach((field, name) => ((self as Fields)[name] = valueOf(field)));
      return (seen.probe = new Proxy(self, handler));
    });
  } catch (error) {
    if (error instanceof DeclarationError) throw error;
    seen.threw = true;
  } finally {
    watching = before;
  }
  return seen;
}
