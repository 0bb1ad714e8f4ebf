import { declaring, Mistake, unknownName } from '../../core/base/declaration-error';
import type { Declarations } from '../../core/declare/declarations';
import { declarationsToDerive, derivedClass } from './derived-class';
import { intersect } from './intersection';
import { asPartial, withOnly } from '../../core/declare/variants';
import type { Params } from '../../params';
import type { ParamsClass } from '../../core/plan/plan';
import type { FieldName, IntersectionOf, OmitFields, PartialFields, PickFields, Subclass } from '../../core/typing';
import type { ClassOf } from '../../core/typing/instance';

/** The last argument of `partialOf`, `pickOf` and `omitOf`. It is required if the class has validating methods. */
export interface DeriveOptions {
  /** Whether the validating methods still run, though fields that they read may be unset. */
  readonly keepMethods: boolean;
}

/** A class for a PATCH: any field may be left out, no default applies, and null clears a field that may be empty. */
export function partialOf<X extends Params>(
  Class: ClassOf<X>,
  options?: DeriveOptions,
): Subclass<typeof Params, PartialFields<X, Params>> {
  return derive('partialOf', 'Partial', Class, options, (whole) =>
    asPartial(whole, { keepMethods: options?.keepMethods }),
  );
}

/** A class with only the named fields. */
export function pickOf<X extends Params, const Name extends FieldName<X>>(
  Class: ClassOf<X>,
  names: readonly Name[],
  options?: DeriveOptions,
): Subclass<typeof Params, PickFields<X, Name>> {
  return derive('pickOf', 'Picked', Class, options, (whole) => selected(whole, names, true, options));
}

/** A class without the named fields. */
export function omitOf<X extends Params, const Name extends FieldName<X>>(
  Class: ClassOf<X>,
  names: readonly Name[],
  options?: DeriveOptions,
): Subclass<typeof Params, OmitFields<X, Name>> {
  return derive('omitOf', 'Omitted', Class, options, (whole) => selected(whole, names, false, options));
}

/**
 * A class with the fields, methods and options of all these classes. No two of them may have a field of the same name.
 */
export const intersectionOf = ((...classes: ParamsClass[]) => {
  const names = classes.map((Class) => Class?.name);
  return declaring(`intersectionOf(${names.join(', ')})`, () =>
    derivedClass(names.join('And'), classes, intersect(classes)),
  );
}) as unknown as IntersectionOf<typeof Params>;

function selected(
  whole: Declarations,
  names: readonly string[],
  keepsNamed: boolean,
  options?: DeriveOptions,
): Declarations {
  if (!Array.isArray(names)) throw new Mistake('the second argument must be a list of field names.');
  const unknown = names.find((name) => !whole.fields.has(name));
  if (unknown !== undefined) throw unknownName('field', String(unknown), [...whole.fields.keys()]);
  return withOnly(whole, (name) => names.includes(name) === keepsNamed, options?.keepMethods ?? true);
}

function derive(
  by: string,
  prefix: string,
  given: unknown,
  options: DeriveOptions | undefined,
  change: (whole: Declarations) => Declarations,
): never {
  const Original = given as ParamsClass;
  return declaring(`${by}(${Original?.name})`, () => {
    const whole = declarationsToDerive(Original);
    if (whole.methods.size > 0 && typeof options?.keepMethods !== 'boolean') {
      const methods = [...whole.methods.keys()].join(', ');
      throw new Mistake(
        `its ${[...whole.methods.values()].some(({ isBefore }) => isBefore) ? '' : 'validating '}methods (${methods}) may read fields that are now unset. ` +
          'Add { keepMethods: true } or { keepMethods: false } as the last argument.',
      );
    }
    return derivedClass(prefix + Original.name, [Original], change(whole)) as never;
  });
}
