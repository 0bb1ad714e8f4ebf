import type { UndefinedParams } from '../../core/plan/options';
import type { FieldPlan, Plan } from '../../core/plan/plan';
import type { JsonSchema } from '../../core/plan/type';

/** Which side of a class a schema describes: what it reads, or what `toJSON()` writes. */
export type Io = 'input' | 'output';

/**
 * Whether undeclared keys are refused. It may instead be the policy of an instance or a route, which overrides every
 * class's.
 */
export type Closed = boolean | UndefinedParams;

/** A key that an object has in addition to its fields: a tag, or `_destroy`. */
export type ExtraKey = readonly [wire: string, schema: JsonSchema, required: boolean];

/** Tells whether an object may or must leave a field out, because the request around it supplies the value. */
export type Supply = (field: FieldPlan) => 'optional' | 'omitted' | undefined;

/** The describer's methods that a schema function calls for the schemas nested in its own. */
export interface Context {
  readonly io: Io;
  /** Set while a request is described. */
  readonly supply: Supply | undefined;
  /** The schema of a class. `around` is the inherited setting, for a class that has no policy for undeclared keys. */
  object(plan: Plan, around: Closed, extraKeys: readonly ExtraKey[]): JsonSchema;
  /** The schema of a field or an item. `mayBeNull` overrides its declaration, and `rules` are its container's. */
  value(field: FieldPlan, plan: Plan, closed: Closed, mayBeNull?: boolean, rules?: readonly JsonSchema[]): JsonSchema;
  /**
   * A reference to a definition, which is made once for each `key` and may be recursive. In a dialect with no
   * definitions, it is inlined for a few levels, and then replaced by `deeper`.
   */
  define(key: unknown, name: string, make: () => JsonSchema, deeper?: JsonSchema): JsonSchema;
}
