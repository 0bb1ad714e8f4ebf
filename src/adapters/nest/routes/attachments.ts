// A global guard runs before the app's own, which may replace the body, and a global interceptor slows every route.
// So the module gives a handler only what it needs, as `@UseGuards()` and its kin would, and takes it away again.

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

/** Every enhancer that was attached, by any app. */
const attached = new WeakSet<object>();

/**
 * Adds an enhancer to a handler: a pipe before the handler's own, and any other after. It replaces the one of its kind
 * that an earlier app left on the same class.
 */
export function attach(method: object, kind: keyof typeof KEYS, enhancer: object): Undo {
  const listed = (): object[] => Reflect.getMetadata(KEYS[kind], method) ?? [];
  const own = listed().filter((one) => !attached.has(one));
  attached.add(enhancer);
  Reflect.defineMetadata(KEYS[kind], kind === 'pipe' ? [enhancer, ...own] : [...own, enhancer], method);
  return () => {
    const rest = listed().filter((one) => one !== enhancer);
    if (rest.length > 0) Reflect.defineMetadata(KEYS[kind], rest, method);
    else Reflect.deleteMetadata(KEYS[kind], method);
  };
}
