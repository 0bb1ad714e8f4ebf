import type { FieldPlan, Plan } from '../../core/plan/plan';
import { nestedPlansOf, nestingOf } from '../../core/plan/walk';
import type { JsonSchema } from '../../core/plan/type';
import type { Closed, Context, ExtraKey, Io, Supply } from './context';
import { nestedSchema } from './nested-schema';
import { documented, isClosed, objectSchema } from './object-schema';
import { isRequired } from './presence';
import { valueSchema } from './value-schema';

/** A class that is being described, or that has a definition. */
interface SeenClass {
  readonly plan: Plan;
  readonly key: string;
  $ref?: string;
}

/** The name of a class's schema: its option `name`, or else its own. */
export function schemaNameOf({ options, name }: Plan): string {
  return (options.name as string | undefined) || name;
}

/** Describes plans as JSON Schema 2020-12. A class is inlined, unless it is recursive or `nameOf` gives it a name. */
export class Describer implements Context {
  supply: Supply | undefined;
  readonly #seen: SeenClass[] = [];
  readonly #defined = new Map<unknown, string>();

  /** `definitions` collects the referenced schemas by name. A `$ref` is `prefix` followed by that name. */
  constructor(
    readonly io: Io,
    readonly prefix: string,
    readonly definitions: Record<string, JsonSchema> = {},
    readonly nameOf?: (plan: Plan) => string | undefined,
  ) {}

  /**
   * The schema of a class or a `unionOf`. If `$ref` is given, the schema is inlined, and its recursive uses get that
   * `$ref`.
   */
  object(plan: Plan, around: Closed = true, extraKeys: readonly ExtraKey[] = [], $ref?: string): JsonSchema {
    const closed = isClosed(plan, around);
    const choice = plan.choice && nestingOf(plan.choice);
    if (choice) return nestedSchema(this, choice, closed);
    const key = JSON.stringify([closed, extraKeys, this.#suppliedIn(plan)]);
    const seen = this.#seen.find((one) => one.plan === plan && one.key === key);
    if (seen) return { $ref: (seen.$ref ??= this.#reserve(schemaNameOf(plan))) };

    const name = this.nameOf?.(plan);
    const own: SeenClass = { plan, key, $ref: $ref ?? (name && this.#reserve(name)) };
    this.#seen.push(own);
    const fields = documented(plan, this.io).filter((field) => this.supply?.(field) !== 'omitted');
    const schema = this.fields(plan, fields, closed, extraKeys);
    if (own.$ref === undefined) this.#seen.splice(this.#seen.indexOf(own), 1);
    return own.$ref === undefined || own.$ref === $ref ? schema : this.#fill(own.$ref, schema);
  }

  /** The schema of an object with some of a class's fields. */
  fields(plan: Plan, fields: readonly FieldPlan[], closed: Closed, extraKeys: readonly ExtraKey[] = []): JsonSchema {
    return objectSchema(this, plan, fields, closed, extraKeys);
  }

  /** Whether the object always has the field's key. */
  isRequired(field: FieldPlan, plan: Plan): boolean {
    return isRequired(field, plan, this.io, this.supply);
  }

  value(field: FieldPlan, plan: Plan, closed: Closed, mayBeNull?: boolean, rules?: readonly JsonSchema[]): JsonSchema {
    return valueSchema(this, field, plan, closed, { mayBeNull, rules });
  }

  define(key: unknown, name: string, make: () => JsonSchema): JsonSchema {
    let $ref = this.#defined.get(key);
    if ($ref !== undefined) return { $ref };
    this.#defined.set(key, ($ref = this.#reserve(name)));
    return this.#fill($ref, make());
  }

  /** Describes the parts of a request that supplies some fields of its nested objects. */
  inRequest<T>(supply: Supply, describe: () => T): T {
    this.supply = supply;
    try {
      return describe();
    } finally {
      this.supply = undefined;
    }
  }

  /** The positions of the fields that the request supplies. A class needs a separate definition for each such set. */
  #suppliedIn(plan: Plan): number[] {
    const { supply } = this;
    const fields = supply ? [plan, ...nestedPlansOf(plan)].flatMap((one) => one.fields) : [];
    return fields.flatMap((field, at) => (supply?.(field) ? [at] : []));
  }

  /** Reserves a unique name for a definition, and returns its `$ref`. */
  #reserve(wanted: string): string {
    const stem = wanted.replace(/[^\w.-]/g, '_');
    let name = stem;
    for (let count = 2; name in this.definitions; count++) name = stem + count;
    this.definitions[name] = {};
    return this.prefix + name;
  }

  #fill($ref: string, schema: JsonSchema): JsonSchema {
    this.definitions[$ref.slice(this.prefix.length)] = schema;
    return { $ref };
  }
}
