// A global guard runs before the app's own, which may replace the body, and a global interceptor slows every route.
// So the module gives a handler only what it needs, as decorators such as `@UseGuards()` do, and later removes it.

/** The keys of a handler's metadata that Nest reads its enhancers from. */
const KEYS = {
  guard: '__guards__',
  interceptor: '__interceptors__',
  pipe: '__pipes__',
  filter: '__exceptionFilters__',
  fieldMiddleware: 'graphql:field_resolver_middleware',
} as const;

/** Takes back a change that the module has made. */
export type Undo = () => void;

/** What Nest can run around a handler. */
export type EnhancerKind = keyof typeof KEYS;

/** The purpose of every enhancer that was attached, by any app. */
const attached = new WeakMap<object, string>();

/** The enhancers of one kind that a class or a method has. */
export function enhancersOf(target: object, kind: EnhancerKind): object[] {
  return Reflect.getMetadata(KEYS[kind], target) ?? [];
}

/** The classes of a filter's `@Catch()`. A filter with none catches everything. */
export function caughtBy(filter: object): (new () => unknown)[] {
  return (
    Reflect.getMetadata('__filterCatchExceptions__', typeof filter === 'function' ? filter : filter.constructor) ?? []
  );
}

/** Whether the module has attached an enhancer. */
export function isAttached(enhancer: object): boolean {
  return attached.has(enhancer);
}

/**
 * Adds an enhancer to a handler: a pipe before the handler's own, and any other after. It replaces the one of its kind
 * and purpose that an earlier app left on the same class.
 */
export function attach(method: object, kind: EnhancerKind, enhancer: object, purpose = ''): Undo {
  const listed = (): object[] => enhancersOf(method, kind);
  const own = listed().filter((one) => attached.get(one) !== purpose);
  attached.set(enhancer, purpose);
  Reflect.defineMetadata(KEYS[kind], kind === 'pipe' ? [enhancer, ...own] : [...own, enhancer], method);
  return () => {
    const rest = listed().filter((one) => one !== enhancer);
    if (rest.length > 0) Reflect.defineMetadata(KEYS[kind], rest, method);
    else Reflect.deleteMetadata(KEYS[kind], method);
  };
}
