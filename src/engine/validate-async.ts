import { DeclarationError } from '../base/declaration-error';
import type { RawIssue, Step } from '../errors/raw-issue';
import { runMethod } from './check';
import { inTurn, publish, refuseOwnTurn } from './findings';
import { limiter, type Limiter } from './limiter';
import { isStopped, record, verdictOf, type Pass } from './pass';
import { stepsTo } from './places';
import { runnerOf } from './runner';
import { settleObject } from './settle';
import type { State } from './state';
import { begin } from './validate';

/** The latest async validation of each object, which is the one whose errors it keeps. */
const latest = new WeakMap<State, Pass>();

/** Clears an object's errors and runs its rules: the sync ones, then async ones and lookups, then validating methods. */
export async function validateAsync(state: State, on: string | undefined, shared?: Limiter): Promise<boolean> {
  refuseOwnTurn(state);
  const pass = begin(state, on, []);
  const { root } = pass;
  latest.set(state, pass);
  runnerOf(state.plan).check(state, pass);

  if (pass.waiting !== undefined) merge(pass, (await Promise.all(pass.waiting)).flat());
  const limit = shared ?? limiter(root.options?.stopAtFirstError ? 1 : root.plan.limits.concurrency);
  if (!isStopped(pass)) merge(pass, (await settleObject(state, { pass, limit, found: 0 })).findings);

  try {
    if (pass.deferred?.length) await inTurn(state, pass, () => runMethods(state, pass, limit));
  } finally {
    if (latest.get(state) === pass) publish(state, pass.findings);
  }
  if (pass.held?.error instanceof DeclarationError) throw pass.held.error;
  return verdictOf(pass);
}

/** Runs the methods of nested objects before their parents'. Objects at one depth go side by side. */
async function runMethods(top: State, pass: Pass, limit: Limiter): Promise<void> {
  const runOn = (state: State): Promise<void> =>
    state === top ? runMethodsOf(state, pass) : inTurn(state, pass, () => runMethodsOf(state, pass));
  const waves = new Map<number, State[]>();
  for (const state of pass.deferred ?? []) {
    const depth = stepsTo(state).length;
    if (!waves.has(depth)) waves.set(depth, []);
    waves.get(depth)?.push(state);
  }
  for (const [depth, wave] of [...waves].sort(([a], [b]) => b - a)) {
    const from = pass.findings.length;
    await Promise.all(wave.map((state) => limit(() => runOn(state))));
    const added = pass.findings.splice(from);
    pass.findings.push(...added.sort((a, b) => compare(a.steps.slice(0, depth), b.steps.slice(0, depth))));
  }
}

async function runMethodsOf(state: State, pass: Pass): Promise<void> {
  for (const method of state.plan.methods) {
    try {
      await runMethod(method, state, pass);
    } catch (error) {
      if (error instanceof DeclarationError || pass.held === undefined) pass.held = { error };
    }
  }
}

/** Puts the async rules' findings among the others, in declaration order. */
function merge(pass: Pass, late: readonly RawIssue[]): void {
  if (late.length === 0) return;
  const all = [...pass.findings.splice(0), ...late].sort((a, b) => compare(a.steps, b.steps));
  for (const finding of all) record(pass.findings, finding, pass.most);
}

/** Orders paths as the sync rules walk them: what a value holds comes before the value itself. */
function compare(a: readonly Step[], b: readonly Step[]): number {
  const rank = (step: Step | undefined): number =>
    typeof step === 'object' ? step.index : typeof step === 'number' ? step : step === undefined ? Infinity : -1;
  for (let at = 0; ; at++) {
    const [first, second] = [rank(a[at]), rank(b[at])];
    if (first !== second) return first < second ? -1 : 1;
    if (first === Infinity || first === -1) return 0;
  }
}
