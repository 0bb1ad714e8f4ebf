import type { UndefinedParams } from '../../core/plan/options';
import type { FieldPlan, Plan } from '../../core/plan/plan';
import type { JsonSchema } from '../../core/plan/type';

/** Which side of a class a schema describes: what it reads, or what `toJSON()` writes. */
export type Io = 'input' | 'output';

/** Whether undeclared keys are refused, or else the policy of an instance or a route, which beats every class's. */
export type Closed = boolean | UndefinedParams;

/** A key that the place of an object gives it, beside its fields: a tag, or the mark for destruction. */
export type ExtraKey = readonly [wire: string, schema: JsonSchema, required: boolean];

/** Tells whether an object may or must leave a field out, because the request around it supplies the value. */
export type Supply = (field: FieldPlan) => 'optional' | 'omitted' | undefined;

/** What the function for one part of a schema asks of the describer, to get the parts inside it. */
export interface Context {
  readonly io: Io;
  /** Set while a request is described. */
  readonly supply: Supply | undefined;
  /** The schema of a class. `around` tells whether undeclared keys are refused where it has no policy of its own. */
  object(plan: Plan, around: Closed, extraKeys: readonly ExtraKey[]): JsonSchema;
  /** The schema of a field or an item. `mayBeNull` overrides its declaration, and `rules` are its container's. */
  value(field: FieldPlan, plan: Plan, closed: Closed, mayBeNull?: boolean, rules?: readonly JsonSchema[]): JsonSchema;
  /**
   * A reference to a definition, which is made once for each `key`, and may refer to itself.
   * Where a dialect has no definitions, `deeper` takes its place after a few levels.
   */
  define(key: unknown, name: string, make: () => JsonSchema, deeper?: JsonSchema): JsonSchema;
}
