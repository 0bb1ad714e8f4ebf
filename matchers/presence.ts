import type { FieldPlan } from '../src/core/plan/plan';
import { Failure } from '../src/core/base/failure';
import type { Issue } from '../src/core/typing';
import { FieldChain, describeValue, type Claim } from './field-chain';
import { issuesOf } from './issues';
import type { Clauses, MatcherDefinition } from './runners';
import type { Trial } from './trial';
import { UsageError, type RunnerTools } from './claim-result';
import { settled } from './async-rules';

/** Asserts that the field may be left out. */
export const toHaveOptionalParameter: MatcherDefinition = (call, path) => {
  const isNeverOptional = (field: FieldPlan): boolean =>
    field.presence.required && field.presence.ifMissing === 'refuse';
  return clausesOf(new FieldChain(call, path, acceptsOrRefuses(undefined, true), isNeverOptional));
};

/** Asserts that the field is not declared optional. If it is left out, it is refused or gets its default. */
export const toHaveRequiredParameter: MatcherDefinition = (call, path) => {
  const isUnconditional = (field: FieldPlan): boolean =>
    field.presence.requiredIf === undefined && !field.presence.takesAnything;
  return clausesOf(new FieldChain(call, path, required, isUnconditional));
};

function clausesOf(chain: FieldChain): Clauses {
  const each = (values: readonly unknown[], allowed: boolean): void => {
    if (values.length === 0) throw new UsageError('Give at least one value.');
    for (const value of values) chain.claim(acceptsOrRefuses(value, allowed));
  };
  return chain.with({
    withDefault: (value) => chain.claim(defaultsTo(value)),
    withAllowedValues: (...values) => each(values, true),
    withDisallowedValues: (...values) => each(values, false),
  });
}

function acceptsOrRefuses(value: unknown, allowed: boolean): Claim {
  return function* (send, _, tools) {
    const trial = send(value);
    const issues = yield* issuesOf(trial);
    const what = value === undefined ? 'left out' : tools.print(value);
    return {
      holds: allowed === (issues.length === 0),
      sent: tools.print(trial.input),
      expected: `${trial.path} ${allowed ? 'accepted' : 'refused'} when it is ${what}`,
      received: describeResult(trial, issues, tools),
    };
  };
}

const required: Claim = function* (send, field, tools) {
  const trial = send(undefined);
  const claim = { sent: tools.print(trial.input), expected: `${trial.path} required` };
  if (field.options.optional === true) return { ...claim, holds: false, received: 'it is declared optional' };
  // The default is not evaluated, because a computed one may need other fields that were not sent.
  if (field.presence.default !== undefined && field.presence.required)
    return { ...claim, holds: true, received: 'it has a default' };
  const issues = yield* issuesOf(trial);
  const holds = issues.length > 0 || trial.value !== undefined;
  return { ...claim, holds, received: describeResult(trial, issues, tools) };
};

function defaultsTo(expected: unknown): Claim {
  return function* (send, field, tools) {
    const trial = send(undefined);
    const value = yield* settled(trial.value, trial);
    const isRead = !(value instanceof Failure) && (value !== undefined || !field.presence.required);
    return {
      holds: isRead && (tools.equals(value, expected) || tools.equals(field.write(value), expected)),
      sent: tools.print(trial.input),
      expected: `${trial.path} defaulting to ${tools.print(expected)}`,
      received: describeValue(value, trial, tools),
    };
  };
}

function describeResult(trial: Trial, issues: readonly Issue[], tools: RunnerTools): string {
  if (issues.length === 0) return `accepted, as ${describeValue(trial.value, trial, tools)}`;
  return `refused: ${issues.map(({ path, message, code }) => `${path.join('.')} ${message} (${code})`).join('; ')}`;
}
