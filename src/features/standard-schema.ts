import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import type { Plan } from '../core/plan/plan';
import { andThen } from '../core/base/promises';
import type { Recast } from '../core/declare/planning/planner';
import { parseEventually } from '../core/engine/parse';
import { recastPlanOf } from '../core/engine/prepare';
import { sentPathsOf } from '../core/engine/output/sent-paths';
import { ErrorsView } from '../core/errors/errors';
import { OwnValues } from '../core/input/sources';
import type { StandardSchemaOptions } from '../core/typing';
import type { Io } from './json-schema/context';
import { jsonSchemaOf, type Target } from './json-schema/json-schema';

/** A class as a Standard Schema and a Standard JSON Schema. It answers with a promise only if the class needs one. */
export function standardSchemaOf(plan: Plan, given?: StandardSchemaOptions): StandardSchemaV1 & StandardJSONSchemaV1 {
  const { input: inputKind, ...options } = given ?? {};
  const issuesOf = (errors: ErrorsView, input: unknown): StandardSchemaV1.Issue[] => {
    const issues = errors.toIssues();
    if (inputKind !== 'form') return issues;
    const paths = sentPathsOf(plan, input, ErrorsView.rawIssuesOf(errors));
    return issues.map((issue, at) => ({ ...issue, path: paths[at] }));
  };
  const converter =
    (io: Io) =>
    ({ target }: StandardJSONSchemaV1.Options) =>
      jsonSchemaOf(
        io === 'input' && inputKind === 'object' ? byFieldNames(plan) : plan,
        { io, target: target as Target },
        options.undefinedParams,
      );
  return {
    '~standard': {
      version: 1,
      vendor: 'simple-params',
      jsonSchema: { input: converter('input'), output: converter('output') },
      validate(input, call) {
        const parsed = parseEventually(plan, inputKind === 'object' ? new OwnValues(input) : input, {
          ...options,
          ...call?.libraryOptions,
        });
        return andThen(parsed, ({ params, errors }) =>
          errors ? { issues: issuesOf(errors, input) } : { value: params },
        );
      },
    },
  };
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
