import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Plan } from './plan/plan';
import { andThen } from './base/promises';
import { parseEventually } from './engine/parse';
import { ErrorsView } from './errors/errors';
import { OwnValues } from './input/sources';
import type { StandardSchemaOptions } from './typing';
import { hooksOf } from './engine/hooks';

/** Wraps a class as a Standard Schema. Its `validate` returns a promise only if the class needs one. */
export function standardSchemaOf(plan: Plan, given?: StandardSchemaOptions): StandardSchemaV1 {
  const { input: inputKind, ...options } = given ?? {};
  const issuesOf = (errors: ErrorsView, input: unknown): StandardSchemaV1.Issue[] => {
    const issues = errors.toIssues();
    const { sentPaths } = hooksOf(plan);
    if (inputKind !== 'form' || sentPaths === undefined) return issues;
    const paths = sentPaths(plan, input, ErrorsView.rawIssuesOf(errors));
    return issues.map((issue, at) => ({ ...issue, path: paths[at] }));
  };
  return {
    '~standard': {
      version: 1,
      vendor: 'simple-params',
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
