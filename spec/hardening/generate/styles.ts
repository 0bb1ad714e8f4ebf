import { Param, Params, ParamsOptions } from 'simple-params';

type Fields = Record<string, object>;

function decorate(Class: any, fields: Fields): any {
  for (const [name, options] of Object.entries(fields)) (Param as any)(options)(Class.prototype, name);
  return Class;
}

/** A class whose constructor does what `useDefineForClassFields` makes of `name!: string`. */
function defining(Base: any, fields: Fields): any {
  const defineFields = (self: object): void => {
    for (const name of Object.keys(fields)) {
      Object.defineProperty(self, name, { value: undefined, writable: true, enumerable: true, configurable: true });
    }
  };
  class Defining extends Base {
    constructor(...args: unknown[]) {
      super(...args);
      defineFields(this);
    }
  }
  return decorate(Defining, fields);
}

const define = (Base: any, fields: Fields, options?: object): any => Base.define(fields, options);
const withOptions = (Class: any, options: object): any => (ParamsOptions as any)(options)(Class) ?? Class;

/** The ways to make a class of some fields and class options. */
export const STYLES: Record<string, (fields: Fields, options: object) => any> = {
  define: (fields, options) => define(Params, fields, options),
  'a subclass of define': (fields, options) => class Extended extends define(Params, fields, options) {},
  'fields in two generations': (fields, options) => {
    const [first, ...rest] = Object.entries(fields);
    return define(define(Params, Object.fromEntries([first])), Object.fromEntries(rest), options);
  },
  'decorators on declared fields': (fields, options) =>
    withOptions(decorate(class Declared extends Params {}, fields), options),
  'decorators on defined fields': (fields, options) => withOptions(defining(Params, fields), options),
  'decorators on defined fields, with no class decorator': (fields, { combinations: _, ...options }: any) =>
    defining(define(Params, {}, options), fields),
};
