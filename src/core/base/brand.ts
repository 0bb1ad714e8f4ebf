/** Makes `instanceof Class` work across two installed copies of the package. Subclasses are not affected. */
export function shareAcrossCopies(Class: abstract new (...args: never[]) => object, name: string): void {
  const brand = Symbol.for(`simple-params.${name}`);
  Object.defineProperty(Class.prototype, brand, { value: true });
  Object.defineProperty(Class, Symbol.hasInstance, {
    value(this: unknown, value: unknown): boolean {
      if (this !== Class) return Function.prototype[Symbol.hasInstance].call(this, value);
      return typeof value === 'object' && value !== null && brand in value;
    },
  });
}
