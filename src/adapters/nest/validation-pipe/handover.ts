// Under `ParamsModule` the module's options decide how a params class is read, whichever pipe Nest runs first.
const passed = new WeakSet<object>();
const deferring = new WeakSet<object>();

/** Has every `ValidationPipe` hand an object on as it is: an instance that is validated, or a request yet to be read. */
export function passOn(value: object): void {
  passed.add(value);
}

/** Whether `passOn` was given this value. */
export function isPassedOn(value: unknown): boolean {
  return passed.has(value as object);
}

/**
 * Has a `ValidationPipe` leave params classes unread, until the function that this returns is called.
 * Call it only if the module's pipe runs wherever that one does.
 */
export function leaveParamsToModule(pipe: object): () => void {
  deferring.add(pipe);
  return () => void deferring.delete(pipe);
}

/** Whether `leaveParamsToModule` was given this pipe. */
export function leavesParamsToModule(pipe: object): boolean {
  return deferring.has(pipe);
}
