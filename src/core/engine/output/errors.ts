import { ErrorsView } from '../../errors/errors';
import type { RawIssue, Step } from '../../errors/raw-issue';
import type { IssueList, Outline } from '../../errors/scope';
import type { FieldPlan, Plan } from '../../plan/plan';
import { nestingOf } from '../../plan/walk';
import { rootOf, stepsTo } from '../places';
import { addIssue, removeIssues, runningOn } from '../running-issues';
import type { InstanceState } from '../state';

type Below = ReturnType<Outline['below']>;

const NONE: readonly RawIssue[] = [];
const INDEX = /^(?:0|[1-9]\d*)$/;

/**
 * The issue list of a params object. It is stored on the root object, or on the validation that is running a method.
 */
class TreeIssues implements IssueList {
  constructor(
    private readonly root: InstanceState,
    private readonly state: InstanceState,
  ) {}

  get locale(): string | undefined {
    return this.root.options?.locale;
  }

  all(): readonly RawIssue[] {
    return (runningOn(this.state) ?? this.root).issues ?? NONE;
  }

  add(issue: RawIssue): void {
    addIssue(this.state, issue);
  }

  remove(test: (issue: RawIssue) => boolean): void {
    removeIssues(this.state, test);
  }
}

/** The outline of the fields of one or more classes, including the tag of the nested field `owner`. */
export class FieldsOutline implements Outline {
  constructor(
    private readonly plans: readonly Plan[],
    private readonly owner?: FieldPlan,
  ) {}

  below(key: string): Below {
    for (const index of ['byName', 'byWire'] as const) {
      for (const plan of this.plans) {
        const field = plan[index].get(key);
        if (field !== undefined) return placeOf(field, field);
      }
    }
    const tag = this.owner && nestingOf(this.owner)?.tag?.step;
    return tag?.name === key ? { step: tag, outline: undefined } : undefined;
  }
}

/** The rows of a top-level list. */
export function rowsOutline(row: Outline): Outline {
  return { below: (key) => (INDEX.test(key) ? { step: Number(key), outline: row } : undefined) };
}

function placeOf(step: Step, field: FieldPlan): Below {
  const inside = outlineOfValue(field);
  return field.nests ? { step, outline: inside } : { step, outline: undefined, items: inside };
}

/** Returns the outline of what is inside a value. A scalar has none. */
export function outlineOfValue(field: FieldPlan): Outline | undefined {
  const { shape } = field;
  switch (shape.kind) {
    case 'scalar':
      return undefined;
    case 'object':
      return new FieldsOutline(shape.nesting.plans, field);
    case 'union':
      return { below: (key) => shape.branches.map((branch) => outlineOfValue(branch)?.below(key)).find(Boolean) };
    case 'container':
      return {
        below(key) {
          const step = shape.isList ? (INDEX.test(key) ? Number(key) : undefined) : key;
          const child = step === undefined ? undefined : shape.container.childAt(step);
          return child && placeOf(step as Step, child);
        },
      };
  }
}

/** The outline of a class's errors, or of those of a `unionOf`. */
export function outlineOfPlan(plan: Plan): Outline {
  return (plan.choice && outlineOfValue(plan.choice)) ?? new FieldsOutline([plan]);
}

/** The errors of a params object, as a live view of its tree's issues. */
export function errorsOf(state: InstanceState): ErrorsView {
  const { plan } = state;
  const outline = plan.choice ? outlineOfPlan(plan) : new FieldsOutline([plan], state.field);
  const turn = state.activity?.turn;
  const steps = turn !== undefined && turn.running === runningOn(state) ? turn.steps : stepsTo(state);
  return new ErrorsView(new TreeIssues(rootOf(state), state), steps, outline);
}
