// A migrated DTO's nested field is not coerced. It may hold an object, lists of objects to any depth, or anything else.
// class-validator validates whichever it finds.
import { Failure } from '../core/base/failure';
import { type Fields, isRecord } from '../core/base/records';
import { isAlwaysThrown } from '../core/base/always-thrown';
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

/** The effect of `@ValidateNested` on a field. */
export interface NestedValidation {
  /** False if the field has only `@Type`. */
  readonly isDeclared: boolean;
  /** Whether the field's contents are validated. */
  readonly when: Condition;
  /** The failure for a value in the field that is neither an object nor a list. */
  readonly refusal: (params: Fields, value: unknown) => Failure;
}

/** The field plan that has the nested classes. For a list, that is the plan of its items. */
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
      const read = (items[at] = readAny(sent[at], state, hydration, childPosition(position, at)));
      if (read instanceof Failure) failure = read instanceof BadParts ? read.below(at) : badPart([at], read);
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
      // class-transformer copies every key. Only nested validation removes undeclared ones.
      if (!nested.isDeclared) hydration.policy = 'keepAll';
      const earlier = hydration.extras?.exceptions.length ?? 0;
      const value = readAny(sent, state, hydration, position);
      hydration.policy = policy;
      // A nested `@Transform` may have thrown on purpose. Validation may never look inside this value, so the exception
      // is stored on this field.
      const alwaysThrown = hydration.extras?.exceptions.slice(earlier).find(isAlwaysThrown);
      return alwaysThrown === undefined ? value : new Thrown(alwaysThrown, undefined, true);
    },
    check(value, state, validation) {
      const nonObjects: [unknown, Position][] = [];
      const visit = (item: unknown, position: Position): void => {
        if (Array.isArray(item)) {
          for (let at = 0; at < item.length && !isStopped(validation); at++)
            visit(item[at], childPosition(position, at));
        } else if (item !== undefined) {
          const child = stateOf(item, state, position);
          if (child === undefined || !adopt(child, state, objectPlan, position)) nonObjects.push([item, position]);
          else if (!validation.isTrial) checkNested(child, validation);
        }
      };
      if (isStopped(validation)) return;
      if (value !== undefined && applies(nested.when, field, state, validation)) visit(value, undefined);
      runRules(field, value, state, validation, undefined);
      for (const [item, position] of nonObjects.slice(0, validation.most)) {
        reportUnreadable(validation, state, field, position, nested.refusal(state.self, item), item);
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

/**
 * Makes a state for an instance of a DTO that does not extend `Params`. An initialiser or the app may have made one.
 */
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
