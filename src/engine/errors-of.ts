import type { Plan, FieldPlan } from '../plan/plan';
import { ErrorsView, type IssueList, type Outline } from '../errors/errors';
import { isWithin, type RawIssue, type Step } from '../errors/raw-issue';
import { addFinding, runningOn } from './findings';
import { rootOf, stepsTo } from './places';
import type { State } from './state';

const NONE: readonly RawIssue[] = [];
const INDEX = /^(?:0|[1-9]\d*)$/;

/** The findings of an object's tree, which its root holds, or those of the validation that is running its method. */
class TreeFindings implements IssueList {
  constructor(
    private readonly root: State,
    private readonly state: State,
  ) {}

  get locale(): string | undefined {
    return this.root.options?.locale;
  }

  all(): readonly RawIssue[] {
    return (runningOn(this.state) ?? this.root).findings ?? NONE;
  }

  add(finding: RawIssue): void {
    addFinding(this.state, finding);
  }

  removeWithin(steps: readonly Step[]): void {
    (runningOn(this.state) ?? this.root).findings?.splice(
      0,
      Infinity,
      ...this.all().filter((finding) => !isWithin(finding, steps)),
    );
  }
}

/** The fields of some classes, and the tag that picks between them. */
export class FieldsOutline implements Outline {
  constructor(
    private readonly plans: readonly Pick<Plan, 'byName' | 'byWire'>[],
    private readonly slot?: FieldPlan,
  ) {}

  below(key: string): ReturnType<Outline['below']> {
    for (const index of ['byName', 'byWire'] as const) {
      for (const plan of this.plans) {
        const field = plan[index].get(key);
        if (field !== undefined) return { step: field, outline: outlineOf(field) };
      }
    }
    const tag = this.slot?.nesting?.tag?.step;
    return tag?.name === key ? { step: tag, outline: undefined } : undefined;
  }
}

/** The positions of a list, or the keys of a hash, each with the outline `item`. */
export function itemsOutline(item: Outline | undefined, isList: boolean): Outline {
  return {
    below: (key) => (isList && !INDEX.test(key) ? undefined : { step: isList ? Number(key) : key, outline: item }),
  };
}

function outlineOf(slot: FieldPlan): Outline | undefined {
  if (!slot.nests) return undefined;
  if (slot.of !== undefined) return itemsOutline(outlineOf(slot.of), slot.type === 'array');
  return new FieldsOutline(slot.nesting?.plans ?? [], slot);
}

/** The errors of a params object, as a live view of its tree's findings. */
export function errorsOf(state: State): ErrorsView {
  return new ErrorsView(
    new TreeFindings(rootOf(state), state),
    stepsTo(state),
    new FieldsOutline([state.plan], state.slot),
  );
}
