import type { StandardJSONSchemaV1 } from '@standard-schema/spec';
import type { Recast } from '../../core/declare/planning/planner';
import { recastPlanOf } from '../../core/engine/prepare';
import type { Plan } from '../../core/plan/plan';
import type { StandardSchemaOptions } from '../../core/typing';
import type { Io } from './context';
import { jsonSchemaOf, type Target } from './json-schema';

/** The part of a Standard Schema that makes it a Standard JSON Schema. */
export function standardJsonSchemaOf(plan: Plan, options: StandardSchemaOptions = {}): StandardJSONSchemaV1.Converter {
  const converter =
    (io: Io) =>
    ({ target }: StandardJSONSchemaV1.Options) =>
      jsonSchemaOf(
        io === 'input' && options.input === 'object' ? byFieldNames(plan) : plan,
        { io, target: target as Target },
        options.undefinedParams,
      );
  return { input: converter('input'), output: converter('output') };
}

const withoutWireNames: Recast = (declarations) => ({
  ...declarations,
  fields: new Map(
    [...declarations.fields].map(([name, field]) => [name, { ...field, options: { ...field.options, from: name } }]),
  ),
  options: { ...declarations.options, keys: undefined },
});

/** The plan of a class as it would be if each field had its own name as its wire name. */
function byFieldNames({ Class }: Plan): Plan {
  return recastPlanOf(Class, { recast: withoutWireNames }, () => undefined);
}
