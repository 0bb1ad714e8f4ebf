// A migrated DTO's nested field is not coerced. It may hold an object, a list of them to any depth, or anything else,
// and class-validator judges each as it finds it.
import { Failure } from '../core/base/failure';
import { type Fields, isRecord } from '../core/base/records';
import { isAlwaysThrown } from '../core/base/standing-exceptions';
import { plainClassOf } from '../core/declare/lineage';
import { admits, tooDeep } from '../core/engine/hydration';
import { adopt } from '../core/engine/tree';
import { applies, runRules } from '../core/engine/validate/run-rules';
import { checkNested } from '../core/engine/validate/check-instance';
import type { FieldRunner, Reader } from '../core/engine/runner';
import { fieldRunnerOf } from '../core/engine/prepare-field';
import { findState } from '../core/engine/state-store';
import { type InstanceState, newState, type Position } from '../core/engine/state';
import { isStopped, reportUnreadable } from '../core/engine/validation';
import { childPosition } from '../core/engine/places';
import { openBranch } from '../core/input/branches';
import { Branch } from '../core/input/flat-keys';
import { NO_VALUE } from '../core/input/pairs';
import type { Condition, FieldPlan } from '../core/plan/plan';
import { nestingOf } from '../core/plan/walk';
import { arrayType } from '../types/containers/array';
import { badPart, BadParts, Thrown } from '../core/plan/read-failures';

/** What `@ValidateNested` says of a field. */
export interface NestedValidation {
  /** Unset where the field has only `@Type`. */
  readonly isDeclared: boolean;
  /** Whether what it holds is validated. */
  readonly when: Condition;
  /** The failure of something in it that is neither an object nor a list. */
  readonly refusal: (params: Fields, value: unknown) => Failure;
}

/** The field plan that knows the field's classes. */
export const objectPlanOf = (field: FieldPlan): FieldPlan => field.of ?? field;

/** The runner of a field that has `@Type(() => SomeDto)`. */
export function nestedDtoRunner(own: FieldRunner, field: FieldPlan, nested: NestedValidation): FieldRunner {
  const objectPlan = objectPlanOf(field);
  const readObject = field.of ? fieldRunnerOf(objectPlan).read : own.read;
  let listPlan: FieldPlan | undefined;

  const readAny: Reader = (given, state, hydration, position) => {
    if (given === NO_VALUE) return '';
    const sent = given instanceof Branch ? openBranch(given, field.of !== undefined) : given;
    if (sent instanceof Failure || !Array.isArray(sent)) {
      return isRecord(sent) && !(sent instanceof Failure) ? readObject(given, state, hydration, position) : sent;
    }
    if (hydration.levels === 0) return tooDeep(hydration);
    if (!admits(hydration, sent.length)) return hydration.halted;
    const items = new Array<unknown>(sent.length);
    let failure: Failure | undefined;
    hydration.levels--;
    for (let at = 0; at < sent.length && failure === undefined; at++) {
      const item = (items[at] = readAny(sent[at], state, hydration, childPosition(position, at)));
      if (item instanceof Failure) failure = item instanceof BadParts ? item.below(at) : badPart([at], item);
    }
    hydration.levels++;
    return failure ?? items;
  };

  const stateOf: FieldRunner['stateOf'] = (value, state, position) =>
    findState(value) ?? stateOfDto(field, value, state, position);

  return {
    readOrdinary: own.readOrdinary,
    readDefault: own.readDefault,
    read(sent, state, hydration, position) {
      const { policy } = hydration;
      // class-transformer copies every key, and only validation takes any out.
      if (!nested.isDeclared) hydration.policy = 'keepAll';
      const earlier = hydration.extras?.exceptions.length ?? 0;
      const value = readAny(sent, state, hydration, position);
      hydration.policy = policy;
      // Validation may never look inside this value, and so would not find such an exception of a `@Transform` there.
      const standing = hydration.extras?.exceptions.slice(earlier).find(isAlwaysThrown);
      return standing === undefined ? value : new Thrown(standing, undefined, true);
    },
    check(value, state, validation) {
      const strays: [unknown, Position][] = [];
      const visit = (held: unknown, position: Position): void => {
        if (Array.isArray(held)) {
          for (let at = 0; at < held.length && !isStopped(validation); at++)
            visit(held[at], childPosition(position, at));
        } else if (held !== undefined) {
          const child = stateOf(held, state, position);
          if (child === undefined || !adopt(child, state, objectPlan, position)) strays.push([held, position]);
          else if (!validation.isTrial) checkNested(child, validation);
        }
      };
      if (isStopped(validation)) return;
      if (value !== undefined && applies(nested.when, field, state, validation)) visit(value, undefined);
      runRules(field, value, state, validation, undefined);
      for (const [held, position] of strays.slice(0, validation.most)) {
        reportUnreadable(validation, state, field, position, nested.refusal(state.self, held), held);
      }
    },
    planOf(value) {
      if (!Array.isArray(value)) return objectPlan;
      return (listPlan ??= {
        ...field,
        shape: { kind: 'container', isList: true, container: arrayType.prepare({}, () => field) },
      });
    },
    stateOf,
  };
}

/** An initialiser or the app may have made a DTO that does not extend `Params`, which then has no state of its own. */
export function stateOfDto(
  field: FieldPlan,
  value: unknown,
  state: InstanceState,
  position: Position,
): InstanceState | undefined {
  if (!isRecord(value) || value.constructor === undefined) return undefined;
  const objectPlan = objectPlanOf(field);
  const plan = nestingOf(objectPlan)?.plans.find(({ Class }) => plainClassOf(Class) === value.constructor);
  return plan && newState(value, plan, undefined, state.options, state, objectPlan, position);
}
