// An example is checked only by the rules that depend on nothing but the value. A rule that reads the clock, a context
// or a database could pass today, and stop the app from starting tomorrow.
import { checkKeys, DeclarationError, Mistake } from '../../core/base/declaration-error';
import type { Declarations } from '../../core/declare/declarations';
import type { BoundRule, Plan } from '../../core/plan/plan';
import { membersOf, nestingOf } from '../../core/plan/walk';
import { documented } from '../../features/json-schema/object-schema';
import type { InstanceOptions, Issue } from '../../core/typing';
import { checkJson, type CheckOptions, planFor } from './check-json';
import type { ServiceDefinition } from '../definition';
import { withoutAsyncSchema } from '../other-schemas';
import { holdsFile } from '../request/placement';
import { plainData } from '../plain-data';
import type { BodyKind, Replies } from '../replies';
import { asResponse, responseRules } from './response-fields';

const isFixed = ({ when, check }: BoundRule): boolean => when === undefined && check.pure === true;

const REQUEST: CheckOptions = { recast: asExample, rules: ({ rules }) => rules.filter(isFixed) };
const RESPONSE: CheckOptions = {
  recast: (declared) => ({ ...asResponse(declared), methods: new Map() }),
  rules: (field) => responseRules(field).filter(isFixed),
};

function asExample(declared: Declarations): Declarations {
  const fields = [...declared.fields].map(
    ([name, field]) =>
      [name, { ...field, options: withoutAsyncSchema(field.options), recastChild: withoutAsyncSchema }] as const,
  );
  return { ...declared, fields: new Map(fields), methods: new Map() };
}

/** Throws a `Mistake` for an example of a request that the service would refuse. */
export function checkRequestExamples(service: ServiceDefinition, plan: Plan, pathParams: readonly string[]): void {
  const { examples = {}, params, undefinedParams } = service;
  const isList = Array.isArray(params);
  const members = membersOf(plan);
  const tag = plan.choice && nestingOf(plan.choice)?.tag;
  const wires = [...members.flatMap(({ byWire }) => [...byWire.keys()]), ...(tag ? [tag.step.wire] : [])];
  const writable = members.flatMap((member) => documented(member)).filter((field) => !holdsFile(field));
  const unwritable = members.flatMap(({ fields }) => fields.filter((field) => !writable.includes(field)));
  for (const [title, example] of Object.entries(examples)) {
    const name = `the example "${title}"`;
    if (Array.isArray(example) !== isList) throw new Mistake(`${name} must be ${isList ? 'a list' : 'an object'}.`);
    if (!isList) checkKeys(example, [...wires, ...pathParams], 'param in "examples",');
    const sent = isList ? example : Object.fromEntries(Object.entries(example).filter(([key]) => wires.includes(key)));
    const issues = issuesIn(sent, planFor(plan.Class, REQUEST), isList ? 'list' : 'object', { undefinedParams });
    refuse(
      name,
      issues.filter(({ path }) => !unwritable.some(({ wire }) => wire === path[isList ? 1 : 0])),
    );
  }
}

/** Throws a `Mistake` for an example of a response that is not as declared. */
export function checkResponseExamples(replies: Replies): void {
  for (const [status, all] of replies) {
    for (const { body, example } of all) {
      if (body === undefined || body.kind === 'file' || example === undefined) continue;
      refuse(`the example of the response ${status}`, issuesIn(example, planFor(body.Class, RESPONSE), body.kind));
    }
  }
}

function issuesIn(example: unknown, plan: Plan, kind: BodyKind, options?: InstanceOptions): readonly Issue[] {
  const json = plainData(example);
  try {
    return checkJson(plan, kind, json, options).toIssues();
  } catch (error) {
    if (error instanceof DeclarationError) throw error;
    // A default, a transform or a formatter threw, since it has no context here. That happens only if there is no
    // issue.
    return [];
  }
}

function refuse(name: string, issues: readonly Issue[]): void {
  if (issues.length === 0) return;
  const said = issues.map(({ path, message }) => `${path.join('.')} ${message}`.trim());
  throw new Mistake(`${name} is invalid: ${said.join('; ')}. Mend it, or take it out.`);
}
