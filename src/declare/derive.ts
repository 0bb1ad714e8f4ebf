import { declaring, Mistake, unknownName } from '../base/declaration-error';
import type { Params } from '../params';
import type { Fields } from '../base/records';
import type { FieldName, OmitFields, PartialFields, PickFields, Subclass } from '../typing';
import type { ClassOf } from '../typing/instance';
import { constructionOf } from './construction';
import { declarationsOf, ownDeclarations } from './declarations';
import type { Declarations, FieldDeclaration } from './declared';
import { constructWith } from './handoff';
import { isParamsClass, libraryClass, lineageOf, rootOf } from './lineage';
import type { ParamsClass } from '../plan/plan';
import { asPartial, withOnly } from './variants';

/** The last argument of `partialOf`, `pickOf` and `omitOf`, which a class with validating methods needs. */
export interface DeriveOptions {
  /** Whether the validating methods still run, though fields that they read may be unset. */
  readonly keepMethods: boolean;
}

/** A class for a PATCH: any field may be left out, no default applies, and null clears a field that may be empty. */
export function partialOf<X extends Params>(
  Class: ClassOf<X>,
  options?: DeriveOptions,
): Subclass<typeof Params, PartialFields<X, Params>> {
  return derive('partialOf', 'Partial', Class, options, (whole, keepMethods) => asPartial(whole, { keepMethods }));
}

/** A class with only the named fields. */
export function pickOf<X extends Params, const Name extends FieldName<X>>(
  Class: ClassOf<X>,
  names: readonly Name[],
  options?: DeriveOptions,
): Subclass<typeof Params, PickFields<X, Name>> {
  return derive('pickOf', 'Picked', Class, options, selecting(names, true));
}

/** A class without the named fields. */
export function omitOf<X extends Params, const Name extends FieldName<X>>(
  Class: ClassOf<X>,
  names: readonly Name[],
  options?: DeriveOptions,
): Subclass<typeof Params, OmitFields<X, Name>> {
  return derive('omitOf', 'Omitted', Class, options, selecting(names, false));
}

const originals = new WeakMap<object, readonly ParamsClass[]>();

/** The classes that `partialOf` or one of its kin made this very class from. Any other class has none. */
export function originalsOf(Class: object): readonly ParamsClass[] {
  return originals.get(Class) ?? [];
}

type Change = (whole: Declarations, keepMethods: boolean) => Declarations;

function selecting(names: readonly string[], keepsNamed: boolean): Change {
  return (whole, keepMethods) => {
    if (!Array.isArray(names)) throw new Mistake('the second argument must be a list of field names.');
    const stray = names.find((name) => !whole.fields.has(name));
    if (stray !== undefined) throw unknownName('field', String(stray), [...whole.fields.keys()]);
    return withOnly(whole, (name) => names.includes(name) === keepsNamed, keepMethods);
  };
}

/** A derived class runs none of its source's initialisers, so those of a migrated DTO become computed defaults. */
function withInitialisers(Source: ParamsClass, whole: Declarations): Declarations {
  if (![...whole.fields.values()].some(({ foreign }) => foreign)) return whole;
  const fields = new Map(whole.fields);
  for (const name of constructionOf(Source, whole.fields).initialised.keys()) {
    const field = whole.fields.get(name) as FieldDeclaration;
    const initial = (): unknown => (constructWith(Source, {}, {}, (self) => self) as Fields)[name];
    fields.set(name, { ...field, options: { ...field.options, default: initial } });
  }
  return { ...whole, fields };
}

// The result does not extend its source: it would pass for one in `instanceof`, and would define the omitted fields.
function derive(
  by: string,
  prefix: string,
  Source: unknown,
  options: DeriveOptions | undefined,
  change: Change,
): never {
  return declaring(`${by}(${(Source as ParamsClass | undefined)?.name})`, () => {
    if (!isParamsClass(Source)) throw new Mistake('the first argument must be a class that extends Params.');
    const whole = withInitialisers(Source, declarationsOf(Source));
    if (whole.methods.size > 0 && typeof options?.keepMethods !== 'boolean') {
      const methods = [...whole.methods.keys()].join(', ');
      throw new Mistake(
        `its validating methods (${methods}) may read fields that are now unset. ` +
          'Add { keepMethods: true } or { keepMethods: false } as the last argument.',
      );
    }
    const Derived = libraryClass(class extends rootOf(Source) {}, prefix + Source.name);
    for (const { prototype } of lineageOf(Source)) {
      const { constructor: _constructor, ...members } = Object.getOwnPropertyDescriptors(prototype);
      Object.defineProperties(Derived.prototype, members);
    }
    Object.assign(ownDeclarations(Derived), change(whole, options?.keepMethods ?? true));
    originals.set(Derived, [Source]);
    return Derived as never;
  });
}
