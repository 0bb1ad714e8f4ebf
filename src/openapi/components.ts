import type { Plan } from '../core/plan/plan';
import { DESTROY } from '../core/declare/variants';
import { Describer, schemaNameOf } from '../features/json-schema/describer';
import type { JsonSchema } from '../core/plan/type';
import { plainSchema } from './plain-schema';

/** The prefix of every schema's `$ref`. */
export const SCHEMAS = '#/components/schemas/';

/** The names that the library gives to defined, derived and inline classes. */
const UNNAMED = /^((Partial|Picked|Omitted)*Params(And|$))+$|\./;

/**
 * The named schemas of one document. Describe every response before any request. A class that is used in both then
 * keeps its name for output, and gets the suffix `Input` for input.
 */
export class Components {
  readonly #schemas: Record<string, JsonSchema> = {};
  readonly #written = new Set<object>();

  readonly output = new Describer('output', SCHEMAS, this.#schemas, (plan) => {
    this.#written.add(plan.Class);
    return nameOf(plan);
  });

  readonly input = new Describer('input', SCHEMAS, this.#schemas, (plan) => {
    const name = nameOf(plan);
    return name && this.#written.has(plan.Class) ? `${name}Input` : name;
  });

  /** The schemas that have been referred to, in the order of their names. */
  schemas(): Record<string, JsonSchema> {
    const names = Object.keys(this.#schemas).sort();
    return Object.fromEntries(names.map((name) => [name, plainSchema(this.#schemas[name])]));
  }
}

/**
 * The name of a class's schema. Returns `undefined` for a class that its author did not name, which is written inline.
 */
function nameOf(plan: Plan): string | undefined {
  const { fields, byWire, options, isWhole } = plan;
  const name = schemaNameOf(plan);
  const isChosen = Boolean(options.name);
  if (byWire.has(DESTROY) || (!isChosen && UNNAMED.test(name))) return undefined;
  if (isChosen && isWhole) return name;
  // `partialOf` reaches into nested classes, which keep their own names.
  const isPartial = fields.length > 0 && fields.every(({ presence }) => presence.isPartial);
  return isPartial && !/Partial|Patch|Update/.test(name) ? `Partial${name}` : name;
}
