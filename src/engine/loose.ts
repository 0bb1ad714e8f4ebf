// A migrated DTO's nested field is not coerced. It may hold an object, a list of them to any depth, or anything else,
// and class-validator judges each as it finds it.
import type { Nesting, FieldPlan } from '../plan/plan';
import { Failure } from '../base/failure';
import { dtoOf } from '../class-validator/plain-dto';
import { openBranch } from '../input/branches';
import { Branch } from '../input/flat-keys';
import { NO_VALUE } from '../input/pairs';
import { isRecord } from '../base/records';
import { adopt, within } from './places';
import { readNested } from './read-nested';
import { admits, tooDeep, type Run } from './run';
import { hasState, newState, stateOf, type Position, type State } from './state';
import { BadPart } from './unread';

/** The slot that knows the field's classes. */
const nestedSlot = (field: FieldPlan): FieldPlan => field.of ?? field;

/** What was sent, with an instance in place of each object. */
export function readLoose(field: FieldPlan, given: unknown, state: State, run: Run, position: Position): unknown {
  if (given === NO_VALUE) return '';
  const sent = given instanceof Branch ? openBranch(given, field.of !== undefined) : given;
  if (sent instanceof Failure || (!Array.isArray(sent) && !isRecord(sent))) return sent;
  if (run.levels === 0) return tooDeep(run);
  run.levels--;
  const value = Array.isArray(sent)
    ? readItems(field, sent, state, run, position)
    : readNested(nestedSlot(field), given, state, run, position);
  run.levels++;
  if (field.foreign?.loose?.keepsTag && hasState(value)) {
    const { tag } = stateOf(value).notes ?? {};
    if (tag !== undefined) value[tag.name] = tag.value;
  }
  return value;
}

function readItems(field: FieldPlan, list: readonly unknown[], state: State, run: Run, position: Position): unknown {
  if (!admits(run, list.length)) return run.halted;
  const items = new Array<unknown>(list.length);
  for (let at = 0; at < list.length; at++) {
    const item = (items[at] = readLoose(field, list[at], state, run, within(position, at)));
    if (item instanceof BadPart) return new BadPart([at, ...item.steps], item.failure, item.sent);
    if (item instanceof Failure) return new BadPart([at], item);
  }
  return items;
}

/** Visits each thing that the field holds, with its state if it is an instance of one of the field's classes. */
export function forEachHeld(
  field: FieldPlan,
  value: unknown,
  state: State,
  position: Position,
  visit: (child: State | undefined, value: unknown, position: Position) => void,
): void {
  if (Array.isArray(value)) {
    for (let at = 0; at < value.length; at++) forEachHeld(field, value[at], state, within(position, at), visit);
  } else if (value !== undefined) visit(childOf(nestedSlot(field), value, state, position), value, position);
}

function childOf(slot: FieldPlan, value: unknown, state: State, position: Position): State | undefined {
  if (hasState(value)) {
    const child = stateOf(value);
    return adopt(child, state, slot, position) ? child : undefined;
  }
  return stateOfDto(slot, value, state, position);
}

/** An initialiser or the app may have made a DTO that does not extend `Params`, which then has no state of its own. */
export function stateOfDto(field: FieldPlan, value: unknown, state: State, position: Position): State | undefined {
  if (!isRecord(value) || value.constructor === undefined) return undefined;
  const slot = nestedSlot(field);
  const plan = (slot.nesting as Nesting).plans.find(({ Class }) => dtoOf(Class) === value.constructor);
  return plan && newState(value, plan, undefined, state.options, state, slot, position);
}
