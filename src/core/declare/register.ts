import { DeclarationError } from '../base/declaration-error';
import type { Fields } from '../base/records';
import type { RawOptions } from '../plan/type';
import { keepHydrated } from './construction/probe';
import { DECORATED, ownDeclarations, pluginOf, type OwnDeclarations } from './declarations';
import { hydratingSubclass } from './construction/hydrating-subclass';
import { isParamsClass } from './lineage';
import type { ParamsClass } from '../plan/plan';
import type { Feature } from './features';

type Decorator = (...args: unknown[]) => unknown;

// Standard decorators can reach their class only through `context.metadata`. Compilers supply that only if this symbol
// exists.
(Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata');

interface Member {
  readonly name: string;
  readonly declarations: OwnDeclarations;
  readonly standard: boolean;
}

const isContext = (value: unknown): value is DecoratorContext => typeof value === 'object' && value !== null;

function needsParams(Class: unknown, place: string): void {
  if (isParamsClass(Class)) return;
  throw new DeclarationError(`${place}: the class does not extend Params. Add "extends Params".`);
}

function memberOf([target, key, descriptor]: unknown[], kind: 'field' | 'method'): Member {
  const misplaced = (place: string): Error =>
    new DeclarationError(`${place}: this decorator goes on a public instance ${kind}. Move it to one.`);
  if (isContext(key)) {
    const name = String(key.name);
    if (key.kind !== kind || key.static || key.private || typeof key.name !== 'string') throw misplaced(name);
    if (!key.metadata) {
      throw new DeclarationError(`${name}: standard decorators need metadata. Use TypeScript 5.2 or later.`);
    }
    key.metadata[DECORATED] = ownDeclarations;
    return { name, declarations: ownDeclarations(key.metadata), standard: true };
  }
  const Class = typeof target === 'function' ? target : (target as object).constructor;
  const place = `${Class.name}.${String(key)}`;
  const { value, get, set } = (descriptor ?? {}) as Fields;
  const found = typeof value === 'function' ? 'method' : get || set ? 'accessor' : 'field';
  if (Class === target || typeof key !== 'string' || found !== kind) throw misplaced(place);
  needsParams(Class, place);
  return { name: key, declarations: ownDeclarations(Class), standard: false };
}

/**
 * Returns a decorator's options, and throws if the decorator was written without parentheses. The compiler then passes
 * a prototype, a method or a class in place of the options, and the decorator would do nothing.
 */
export function decoratorOptions(given: unknown): object {
  const decorated: unknown = typeof given === 'function' ? given : given?.constructor;
  if (typeof given !== 'function' && !isParamsClass(decorated)) return given ?? {};
  throw new DeclarationError(
    `${(decorated as ParamsClass).name}: a decorator needs parentheses, and its options in an object. Write @Param(), not @Param.`,
  );
}

/** Declares a field, as a legacy or a standard decorator. */
export function fieldDecorator(options: object, feature?: Feature): Decorator {
  return (...args) => {
    const { name, declarations, standard } = memberOf(args, 'field');
    const Class = (args[0] as object | undefined)?.constructor as object;
    const place = standard ? 0 : (pluginOf(Class)?.decoratorCount(Class) ?? 0);
    if (declarations.fields.has(name)) declarations.doubled.push(name);
    declarations.fields.set(name, { options: options as RawOptions, decorated: true, place, feature });
    return standard ? keepHydrated(name) : undefined;
  };
}

/** Declares a method that validates, or that runs before validation, as a legacy or a standard decorator. */
export function methodDecorator(options: object, isBefore: boolean): Decorator {
  return (...args) => {
    const { name, declarations } = memberOf(args, 'method');
    if (declarations.methods.get(name)?.isBefore === !isBefore) {
      throw new DeclarationError(`${name}: it has both @BeforeValidation and @ValidateMethod. Split it in two.`);
    }
    declarations.methods.set(name, { options: options as RawOptions, isBefore });
  };
}

/** Declares a class's options, as a legacy or a standard decorator. */
export function classDecorator(options: object): Decorator {
  return (target, context) => {
    const Class = target as ParamsClass;
    needsParams(Class, Class.name);
    const metadata = isContext(context) ? context.metadata : undefined;
    const declarations = ownDeclarations(metadata ?? Class);
    declarations.options = { ...declarations.options, ...options };
    return isContext(context) ? undefined : hydratingSubclass(Class);
  };
}
