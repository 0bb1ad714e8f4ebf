import type { FieldPlan } from '../src/core/plan/plan';
import { Failure } from '../src/core/base/failure';
import type { Issue } from '../src/core/typing';
import { FieldChain, outcomeOf, type Claim } from './field-chain';
import { issuesOf } from './issues';
import type { Clauses, Definition } from './runners';
import type { Trial } from './trial';
import { Misuse, type Tools } from './verdict';
import { settled } from './waiting';

/** The field may be left out. */
export const toHaveOptionalParameter: Definition = (call, path) => {
  const isNeverOptional = (field: FieldPlan): boolean =>
    field.presence.required && field.presence.ifMissing === 'refuse';
  return clausesOf(new FieldChain(call, path, judged(undefined, true), isNeverOptional));
};

/** The field is not declared optional: left out, it is refused or filled in. */
export const toHaveRequiredParameter: Definition = (call, path) => {
  const isUnconditional = (field: FieldPlan): boolean =>
    field.presence.requiredIf === undefined && !field.presence.takesAnything;
  return clausesOf(new FieldChain(call, path, required, isUnconditional));
};

function clausesOf(chain: FieldChain): Clauses {
  const each = (values: readonly unknown[], allowed: boolean): void => {
    if (values.length === 0) throw new Misuse('Give at least one value.');
    for (const value of values) chain.claim(judged(value, allowed));
  };
  return chain.with({
    withDefault: (value) => chain.claim(defaultsTo(value)),
    withAllowedValues: (...values) => each(values, true),
    withDisallowedValues: (...values) => each(values, false),
  });
}

function judged(value: unknown, allowed: boolean): Claim {
  return function* (send, _, tools) {
    const trial = send(value);
    const issues = yield* issuesOf(trial);
    const what = value === undefined ? 'left out' : tools.print(value);
    return {
      holds: allowed === (issues.length === 0),
      sent: tools.print(trial.input),
      expected: `${trial.path} ${allowed ? 'accepted' : 'refused'} when it is ${what}`,
      received: answerOf(trial, issues, tools),
    };
  };
}

const required: Claim = function* (send, field, tools) {
  const trial = send(undefined);
  const claim = { sent: tools.print(trial.input), expected: `${trial.path} required` };
  if (field.options.optional === true) return { ...claim, holds: false, received: 'it is declared optional' };
  // A computed default may need siblings that are not there, and has no say in this.
  if (field.presence.default !== undefined && field.presence.required)
    return { ...claim, holds: true, received: 'it has a default' };
  const issues = yield* issuesOf(trial);
  const holds = issues.length > 0 || trial.value !== undefined;
  return { ...claim, holds, received: answerOf(trial, issues, tools) };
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
      received: outcomeOf(value, trial, tools),
    };
  };
}

function answerOf(trial: Trial, issues: readonly Issue[], tools: Tools): string {
  if (issues.length === 0) return `accepted, as ${outcomeOf(trial.value, trial, tools)}`;
  return `refused: ${issues.map(({ path, message, code }) => `${path.join('.')} ${message} (${code})`).join('; ')}`;
}
