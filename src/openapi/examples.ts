// An example is judged only by what is always true of a class. A rule that reads the clock, a context or a database
// could pass it today and keep the app from starting tomorrow.
import type { Declarations } from '../declare/declarations';
import type { Plan } from '../plan/plan';
import { checkKeys, DeclarationError, Mistake } from '../base/declaration-error';
import { documented } from '../schema/describer';
import type { InstanceOptions, Issue } from '../typing';
import type { ServiceDefinition } from './definition';
import { errorsAgainst, planFor, type Use } from './judging';
import { holdsFile } from './placement';
import { plainData } from './plain-data';
import type { Replies } from './replies';
import { asResponse } from './response-fields';

const withoutMethods = (declarations: Declarations): Declarations => ({ ...declarations, methods: new Map() });
const rules: Use['rules'] = (declared) => declared.filter(({ when, check }) => when === undefined && check.pure);

const REQUEST: Use = { recast: withoutMethods, rules };
const RESPONSE: Use = { recast: (declarations) => withoutMethods(asResponse(declarations)), rules };

/** Throws a `Mistake` for an example of a request that the service would refuse. */
export function checkRequestExamples(service: ServiceDefinition, plan: Plan, pathParams: readonly string[]): void {
  const { examples = {}, params, undefinedParams } = service;
  const isList = Array.isArray(params);
  const writable = documented(plan).filter((field) => !holdsFile(field));
  const unwritable = plan.fields.filter((field) => !writable.includes(field)).map(({ wire }) => wire);
  for (const [title, example] of Object.entries(examples)) {
    const name = `the example "${title}"`;
    if (Array.isArray(example) !== isList) throw new Mistake(`${name} must be ${isList ? 'a list' : 'an object'}.`);
    if (!isList) checkKeys(example, [...plan.byWire.keys(), ...pathParams], 'param in "examples",');
    const sent = isList ? example : Object.fromEntries(Object.entries(example).filter(([key]) => plan.byWire.has(key)));
    const issues = issuesIn(sent, planFor(plan.Class, REQUEST), isList, { undefinedParams });
    refuse(
      name,
      issues.filter(({ path }) => !unwritable.includes(path[isList ? 1 : 0] as string)),
    );
  }
}

/** Throws a `Mistake` for an example of a response that is not as declared. */
export function checkResponseExamples(replies: Replies): void {
  for (const [status, all] of replies) {
    for (const { Class, isList, example } of all) {
      if (Class === undefined || example === undefined) continue;
      refuse(`the example of the response ${status}`, issuesIn(example, planFor(Class, RESPONSE), isList));
    }
  }
}

function issuesIn(example: unknown, plan: Plan, isList: boolean, options?: InstanceOptions): readonly Issue[] {
  const json = plainData(example);
  try {
    return errorsAgainst(plan, isList, json, options).toIssues();
  } catch (error) {
    if (error instanceof DeclarationError) throw error;
    // A default, a transform or a formatter wanted its context. That is thrown only if there is no issue.
    return [];
  }
}

function refuse(name: string, issues: readonly Issue[]): void {
  if (issues.length === 0) return;
  const said = issues.map(({ path, message }) => `${path.join('.')} ${message}`.trim());
  throw new Mistake(`${name} is invalid: ${said.join('; ')}. Mend it, or take it out.`);
}
