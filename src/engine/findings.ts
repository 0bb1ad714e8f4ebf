// A validating method reports through `this.errors`, which does not know what validation it serves.
// So while one runs, its object's errors are that validation's list, and not the one that the tree has published.
import { DeclarationError } from '../base/declaration-error';
import { isSame, isWithin, type RawIssue } from '../errors/raw-issue';
import { mostFindings, record, type Pass } from './pass';
import { rootOf, stepsTo } from './places';
import type { State } from './state';

/** The validation whose method is on the stack. */
let calling: Pass | undefined;

/** The async validation that has each object's turn, and the end of the last one that waits for it. */
const holders = new WeakMap<State, Pass>();
const turns = new WeakMap<State, Promise<unknown>>();
let held = 0;

/** The findings that a validation took over from another, and that its own rules may yet find again. */
const borrowed = new WeakSet<RawIssue>();

/** Calls a method for a validation. */
export function callFor<T>(pass: Pass, call: () => T): T {
  const before = calling;
  calling = pass;
  try {
    return call();
  } finally {
    calling = before;
  }
}

/** Runs async methods for a validation, once no other validation is running any on this object. */
export function inTurn(state: State, pass: Pass, work: () => Promise<void>): Promise<void> {
  const turn = Promise.resolve(turns.get(state)).then(async () => {
    holders.set(state, pass);
    held++;
    try {
      await work();
    } finally {
      holders.delete(state);
      held--;
    }
  });
  turns.set(
    state,
    turn.catch(() => undefined),
  );
  return turn;
}

/** Throws if the method on the stack holds the turn that a new validation of this object would wait for. */
export function refuseOwnTurn(state: State): void {
  if (calling === undefined || holders.get(state) !== calling) return;
  throw new DeclarationError(
    `${state.plan.name}: a validating method calls validAsync() on an object that is waiting for that method. ` +
      'To run rules in several cases, give their "on" a list.',
  );
}

/** The validation that is running a method on this object or on one above it. */
export function runningOn(state: State): Pass | undefined {
  if (calling !== undefined && calling.root === rootOf(state)) return calling;
  for (let at: State | undefined = state; held > 0 && at !== undefined; at = at.parent) {
    if (holders.has(at)) return holders.get(at);
  }
  return undefined;
}

/** Adds an issue to the validation that is running a method on this object, or else to its tree's errors. */
export function addFinding(state: State, finding: RawIssue): void {
  const running = runningOn(state);
  const root = rootOf(state);
  if (running === undefined) return record((root.findings ??= []), finding, mostFindings(root));
  const known = running.findings.find((one) => borrowed.has(one) && isSame(one, finding));
  if (known === undefined) record(running.findings, finding, running.most);
  else borrowed.delete(known);
  // After an `await`, the method may as well be that of an object above, whose validation must not pass for it.
  for (let above = state.parent; running !== calling && above !== undefined; above = above.parent) {
    const other = holders.get(above);
    if (other !== undefined && other !== running) lend([finding], other);
  }
}

function lend(findings: readonly RawIssue[], pass: Pass): void {
  for (const finding of findings.filter((one) => !pass.findings.some((known) => isSame(known, one)))) {
    const copy = { ...finding };
    borrowed.add(copy);
    record(pass.findings, copy, pass.most);
  }
}

/** Makes a validation's findings the object's errors. Those of the rest of its tree stay. */
export function publish(state: State, findings: readonly RawIssue[] | undefined): void {
  if (state.parent === undefined) state.findings = findings?.length ? (findings as RawIssue[]) : undefined;
  else publishNested(state, state.parent, findings ?? []);
}

function publishNested(state: State, parent: State, findings: readonly RawIssue[]): void {
  const running = runningOn(parent);
  if (running === undefined) {
    const [root, steps] = [rootOf(state), stepsTo(state)];
    root.findings = [...(root.findings ?? []).filter((finding) => !isWithin(finding, steps)), ...findings];
    return;
  }
  // A validation that is still running must lose no issue to this one.
  lend(findings, running);
}
