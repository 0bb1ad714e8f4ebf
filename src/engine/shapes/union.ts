import { Failure } from '../../base/failure';
import { BLANK } from '../../base/failures';
import { isPlainRecord } from '../../base/records';
import { NO_MATCH } from '../../declare/planning/shape';
import { openBranch } from '../../input/branches';
import { Branch } from '../../input/flat-keys';
import { LongNumber } from '../../input/long-number';
import type { FieldPlan } from '../../plan/plan';
import { BadEntries, BadParts, Pending, Thrown } from '../../types/read-failures';
import { builtInNames } from '../../types/scalars/built-in';
import type { JsonSchema } from '../../types/type';
import type { Hydration, Score } from '../hydration';
import type { Reader, RunnerOf, ShapeRunner } from '../runner';
import { type InstanceState, notesOf, type Position } from '../state';
import { checkReadFailure, InBranch, SCORED } from '../validate/check-value';
import { checkOnTrial, isBetter, isPerfect, newScore, remembering, scoreOf } from './trial';

/** The kinds of JSON values. What only code can send, such as a `Date`, is of the kind `other`. */
type Kind = 'string' | 'number' | 'boolean' | 'array' | 'object' | 'other';

const EVERY_KIND: readonly Kind[] = ['string', 'number', 'boolean', 'array', 'object', 'other'];

/** A value of one of several declarations. */
export function unionRunner(field: FieldPlan, branches: readonly FieldPlan[], runnerOf: RunnerOf): ShapeRunner {
  const readers = new Map(branches.map((branch) => [branch, runnerOf(branch).read]));
  const byKind = new Map(EVERY_KIND.map((kind) => [kind, branches.filter((one) => kindsOf(one).includes(kind))]));
  const holdersOf = (value: unknown): FieldPlan[] => branches.filter((one) => one.formatted || one.codec.holds(value));
  /** Trying a branch must leave no note on the real object. */
  const scratch = (state: InstanceState): InstanceState => ({ ...state, notes: undefined });

  /** The best of the branches that read a value, if any does. */
  const bestOf = (among: readonly FieldPlan[], ...[sent, state, hydration, position]: Parameters<Reader>) => {
    let best: { readonly branch: FieldPlan; readonly score: Score } | undefined;
    for (const branch of among) {
      const owner = scratch(state);
      let value: unknown;
      const score = scoreOf(hydration, (own) => {
        value = (readers.get(branch) as Reader)(sent, owner, hydration, position);
        if (hydration.halted !== undefined) value = SCORED;
        else if (isRead(value))
          checkOnTrial(owner, own, (validation) => checkResult(branch, value, sent, owner, validation, position));
      });
      if (!isRead(value)) continue;
      if (best === undefined || isBetter(score, best.score)) best = { branch, score };
      if (isPerfect(score)) break;
    }
    return best?.branch;
  };

  const checkResult = (
    branch: FieldPlan,
    value: unknown,
    sent: unknown,
    ...at: DropFirst<Parameters<ShapeRunner['checkInside']>>
  ) => (value instanceof Failure ? checkReadFailure(branch, value, sent, ...at) : runnerOf(branch).check(value, ...at));

  const readIn = (branch: FieldPlan, ...[sent, state, hydration, position]: Parameters<Reader>): unknown => {
    const finish = (value: unknown): unknown => {
      if (value instanceof Pending) return value.map(finish);
      if (value instanceof Failure)
        return value === hydration.halted || value === BLANK ? value : new InBranch(branch, value);
      if (holdersOf(value).length > 1) {
        const byUnion = (notesOf(state).branches ??= new Map());
        if (!byUnion.has(branches)) byUnion.set(branches, new Map());
        byUnion.get(branches).set(keyOf(position), { value, branch });
      }
      return value;
    };
    return finish((readers.get(branch) as Reader)(sent, state, hydration, position));
  };

  const read: Reader = (sent, state, hydration, position) => {
    const kind = kindOf(sent);
    const ofKind = byKind.get(kind) as FieldPlan[];
    const candidates =
      kind === 'other' ? branches.filter((one) => ofKind.includes(one) || one.codec.holds(sent)) : ofKind;
    // The usual union has one branch for each kind of value, and needs no trial.
    if (candidates.length === 1 && readsAllOf(candidates[0], sent))
      return readIn(candidates[0], sent, state, hydration, position);
    return remembering(hydration, () => {
      const others = (): FieldPlan[] => branches.filter((one) => !candidates.includes(one));
      const branch =
        bestOf(candidates, sent, state, hydration, position) ??
        bestOf(mayCoerce(field, hydration) ? others() : [], sent, state, hydration, position) ??
        candidates[0];
      return branch === undefined ? NO_MATCH : readIn(branch, sent, state, hydration, position);
    });
  };

  /** The branch that read a value. An assigned value chooses again, among the branches that hold it as it is. */
  const branchOf = (value: unknown, state: InstanceState, position: Position): FieldPlan | undefined => {
    const holders = holdersOf(value);
    // A branch with a lookup may be handed its entity.
    if (holders.length < 2) return holders[0] ?? branches.find(({ lookup }) => lookup !== undefined);
    const noted = state.notes?.branches?.get(branches)?.get(keyOf(position));
    if (noted !== undefined && Object.is(noted.value, value)) return noted.branch;
    let best: { readonly branch: FieldPlan; readonly score: Score } | undefined;
    for (const branch of holders) {
      const score = newScore();
      checkOnTrial(state, score, (validation) => runnerOf(branch).check(value, scratch(state), validation, position));
      if (best === undefined || isBetter(score, best.score)) best = { branch, score };
    }
    return best?.branch;
  };

  return {
    read,
    checkInside(value, state, validation, position) {
      const branch = branchOf(value, state, position);
      if (branch !== undefined) runnerOf(branch).check(value, state, validation, position);
      return branch !== undefined;
    },
    planOf(value, state, position) {
      const branch = branchOf(value, state, position);
      return branch === undefined ? field : runnerOf(branch).planOf(value, state, position);
    },
  };
}

type DropFirst<T extends unknown[]> = T extends [unknown, ...infer Rest] ? Rest : never;

const keyOf = (position: Position): string => JSON.stringify(position ?? null);

/** Whether a result shows that the sent value is itself of the branch's type, whatever lies inside. */
function isRead(value: unknown): boolean {
  if (value instanceof InBranch) return isRead(value.failure);
  if (!(value instanceof Failure) || value === SCORED || value === BLANK || value.code === 'invalid_characters')
    return true;
  return (
    value instanceof BadEntries || value instanceof BadParts || value instanceof Thrown || value instanceof Pending
  );
}

/** Whether a branch reads a value of its kind without being asked. */
function readsAllOf({ type, shape, codec }: FieldPlan, sent: unknown): boolean {
  if (shape.kind === 'object') return isPlainRecord(sent);
  return (
    shape.kind !== 'union' &&
    (shape.kind === 'container' || builtInNames.includes(type)) &&
    codec.holds(sent) &&
    !(sent instanceof Branch)
  );
}

function mayCoerce({ options }: FieldPlan, { medium }: Hydration): boolean {
  return options.coerce !== false || medium === 'declaration';
}

/** The kind of a sent value. */
export function kindOf(sent: unknown): Kind {
  const type = typeof sent;
  if (type === 'string' || type === 'number' || type === 'boolean') return type;
  if (sent instanceof LongNumber) return 'number';
  if (sent instanceof Branch) return Array.isArray(openBranch(sent, false)) ? 'array' : 'object';
  return Array.isArray(sent) ? 'array' : isPlainRecord(sent) ? 'object' : 'other';
}

/** The kinds of a branch's JSON form. */
export function kindsOf({ shape, type, codec, options }: FieldPlan): readonly Kind[] {
  switch (shape.kind) {
    case 'object':
      return ['object', 'other'];
    case 'container':
      return [shape.isList ? 'array' : 'object'];
    case 'union':
      return shape.branches.flatMap(kindsOf);
    case 'scalar': {
      // A framework hands a file over as an object.
      if (type === 'file') return ['object', 'other'];
      const isBuiltIn = [options.type ?? type].flat().every((one) => builtInNames.includes(one as string));
      return isBuiltIn ? kindsIn(codec.jsonSchema('input')) : EVERY_KIND;
    }
  }
}

function kindsIn({ type, anyOf, enum: members }: JsonSchema): readonly Kind[] {
  if (Array.isArray(anyOf)) return anyOf.flatMap(kindsIn);
  if (Array.isArray(members)) return members.map(kindOf);
  return type === undefined ? EVERY_KIND : [type === 'integer' ? 'number' : (type as Kind)];
}
