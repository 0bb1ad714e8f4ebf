// Finds the type that a field's `type` option stands for, among the features of its class.
import { Mistake, unknownName } from '../../base/declaration-error';
import type { Failure } from '../../base/failure';
import type { Shape } from '../../plan/plan';
import type { Codec, ParamType, Traits } from '../../plan/type';
import { type CompositeType, type Features, typeNamed } from '../features';
import { customNames, findCustomType } from '../user-defined';
import type { TypeFacts } from './presence';

/** A common interface for scalar and composite types. A scalar type checks its options' values itself. */
export interface FieldType extends CompositeType {
  readonly options: readonly string[];
  readonly unsharedOptions?: readonly string[];
}

const SCALAR: Shape = { kind: 'scalar' };

/** Finds the type for a `type` option. A user's type takes precedence over a built-in one of the same name. */
export function findType(given: unknown, features: Features): ParamType | CompositeType {
  let type = findCustomType(given) ?? typeNamed(features, given);
  for (const find of features.typeFinders.toReversed()) type ??= find(given, features);
  if (type !== undefined) return type;
  if (typeof given === 'string')
    throw unknownName('type', given, [...new Set([...features.types.map(({ name }) => name), ...customNames()])]);
  throw new Mistake(
    'type must be a name such as "integer", a result of defineType, a class, a Standard Schema or a list of types.',
  );
}

/** Wraps a scalar or a composite type as a `FieldType`. */
export function asFieldType(type: ParamType | CompositeType): FieldType {
  // The spread comes last, because V8 is slow to add keys to a copy.
  return 'shapeOf' in type
    ? { options: Object.keys(type.optionShapes), ...type }
    : { optionShapes: {}, shapeOf: () => SCALAR, codecOf: type.prepare, ...type };
}

/** Works out which blank, empty or null values a type has. */
export function factsOf(shape: Shape, codec: Codec): TypeFacts {
  if (shape.kind !== 'union') {
    return {
      holdsBlank: shape.kind === 'scalar' && codec.holds(''),
      opensBlank: shape.kind === 'container',
      holdsNull: codec.isUntyped === true,
      holdsBoolean: codec.isBoolean === true,
    };
  }
  const all = shape.branches.map((branch) => factsOf(branch.shape, branch.codec));
  const some = (fact: keyof TypeFacts): boolean => all.some((facts) => facts[fact]);
  return {
    holdsBlank: some('holdsBlank'),
    opensBlank: some('opensBlank'),
    holdsNull: some('holdsNull'),
    holdsBoolean: some('holdsBoolean'),
  };
}

/** The codec of a composite type. */
export function compositeCodec(
  holds: Codec['holds'],
  refusal: Failure,
  toJSON: Codec['toJSON'],
  traits?: Traits,
): Codec {
  return {
    read: (sent) => (holds(sent) ? sent : refusal),
    holds,
    refusal,
    keepsOwn: false,
    toJSON,
    jsonSchema: () => ({}),
    ...traits,
  };
}
