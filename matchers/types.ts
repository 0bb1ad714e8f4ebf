import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { CustomType } from '../src/types/custom';
import type { InstanceOptions } from '../src/core/typing';
import type { ClassOf, FieldName, InstanceOf, IsHash, ParamsLike } from '../src/core/typing/instance';

/**
 * A field of the subject, or a dotted path to a field of a nested class. It is any string if the fields are not known.
 */
export type FieldPath<Subject> = 0 extends 1 & Subject
  ? string
  : InstanceOf<Subject> extends infer X extends ParamsLike
    ? [FieldName<X>] extends [never]
      ? string
      : PathsOf<X, []>
    : string;

type PathsOf<X, Depth extends unknown[]> = X extends unknown
  ? { [K in FieldName<X>]: K | `${K}.${Below<NonNullable<X[K & keyof X]>, [...Depth, unknown]>}` }[FieldName<X>]
  : never;

// `Depth` ends the search in a recursive class.
type Below<V, Depth extends unknown[]> = 0 extends 1 & V
  ? string
  : Depth['length'] extends 5
    ? string
    : V extends ParamsLike
      ? PathsOf<V, Depth>
      : V extends readonly (infer Item)[]
        ? Below<NonNullable<Item>, [...Depth, unknown]> extends infer Path extends string
          ? Path | `${number}.${Path}`
          : never
        : IsHash<V> extends true
          ? `${string}.${Below<NonNullable<V[keyof V]>, [...Depth, unknown]>}`
          : never;

/**
 * An assertion. It needs `await` only if it depends on an async rule or a lookup. It is not named `Promise`, so that
 * linters do not ask for an `await` on every line.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Awaitable extends Pick<Promise<void>, keyof Promise<void>> {}

/** A chain of claims about one field. */
export interface Chain extends Awaitable {
  /** Turns on the rules that are declared with this `on`, for the clauses that follow. */
  on(name: string): this;
  /** Sends other params beside the field, by their wire names, for the clauses that follow. */
  given(input: object, options?: InstanceOptions): this;
}

/** The clauses of `toCoerceParam`. */
export interface CoercionChain extends Chain {
  /** Sends this value in place of the type's own sample. */
  withValue(sent: unknown): this;
  /** The field, or a branch of it, has this type, and gives a value of it before any transform or formatter. */
  into(type: string | CustomType | ClassOf<unknown> | StandardSchemaV1): this;
}

/** The clauses of `toFormatParam`. */
export interface FormatChain extends Chain {
  /** The value to send. */
  withValue(sent: unknown): this;
  /** The value that the field must then hold. */
  into(expected: unknown): this;
}

/** The clauses of `toHaveOptionalParameter` and `toHaveRequiredParameter`. */
export interface PresenceChain extends Chain {
  /** If it is left out, the field holds this value, or one with this JSON form. */
  withDefault(expected: unknown): this;
  /** None of these values gives the field an issue. */
  withAllowedValues(...values: unknown[]): this;
  /** Each of these values gives the field an issue. */
  withDisallowedValues(...values: unknown[]): this;
}

/** What `toMatchResponse` needs of a result of `defineService`. */
export interface ServiceLike {
  readonly method: string;
  readonly path: string;
  verifyResponse(status: number, body: unknown): { isEmpty(): boolean; fullMessages(): string[] };
}

/** After `.resolves` or `.rejects` the runner returns its own promise, which has no clauses. */
type Returned<R, Own> = R extends Promise<unknown> ? R : Own;

/** The matchers, for a subject of the type `T`. `R` is what the runner's own matchers return. */
export interface ParamsMatchers<R, T> {
  /** The field coerces what a client sends: `.toCoerceParam('age').into('integer')`. */
  toCoerceParam(field: FieldPath<T>): Returned<R, CoercionChain>;
  /** The field has a formatter or a transform: `.toFormatParam('amount').withValue(10).into('10.00')`. */
  toFormatParam(field: FieldPath<T>): Returned<R, FormatChain>;
  /** The field builds a params object. */
  toHaveNestedParameter(field: FieldPath<T>): Returned<R, Chain>;
  /** The field builds a list of params objects. */
  toHaveNestedArray(field: FieldPath<T>): Returned<R, Chain>;
  /** The field may be left out. */
  toHaveOptionalParameter(field: FieldPath<T>): Returned<R, PresenceChain>;
  /** The field is not declared optional. If it is left out, it is refused or gets its default. */
  toHaveRequiredParameter(field: FieldPath<T>): Returned<R, PresenceChain>;
  /** Validates the instance, which must have no errors. */
  toBeValid(on?: string): Returned<R, Awaitable>;
  /** Validates the instance, whose `errors.asJSON()` must equal `errors`. With no argument, it must have some. */
  toHaveErrors(errors?: object, on?: string): Returned<R, Awaitable>;
  /** The subject is a body that the service declares for this status. */
  toMatchResponse(service: ServiceLike, status: number): Returned<R, Awaitable>;
}
