import { type PlanRunner, runnerOf } from '../../../core/engine/runner';
import type { FieldPlan, Plan } from '../../../core/plan/plan';
import { membersOf } from '../../../core/plan/walk';
import { ordinaryObject } from '../conditions';
import type { Script } from '../script';
import { chosenInstanceSource } from './choose-class';
import { type Choice, noteTagSource } from './nested';

const LIMITS = ['items', 'depth', 'issues'] as const;

/** Adds the `create` function of a `unionOf`, if generated code can choose among its classes. */
export function rootUnionSource(plan: Plan, closures: PlanRunner, script: Script): string | undefined {
  const { code } = script;
  // Only the closures narrow the limits to those of the chosen class.
  if (membersOf(plan).some(({ limits }) => LIMITS.some((name) => limits[name] !== plan.limits[name]))) return undefined;
  const addReader = (choice: Choice): string =>
    script.add(
      'item, hydration, options',
      code`const made = ${runnerOf(choice.plan)}.create(item, hydration, options, undefined, ${choice.field}, undefined);
      ${noteTagSource(choice, script)}
      return made;`,
    );
  const reading = { script, addReader, place: 'options, undefined', options: 'options' };
  const chosen = chosenInstanceSource([plan.choice as FieldPlan], reading);
  if (chosen === undefined) return undefined;
  return script.add(
    'item, hydration, options',
    code`let value;
    const made = ${ordinaryObject('item', script)} && hydration.request === undefined ? ${chosen} : undefined;
    return made ?? ${closures.create}(item, hydration, options, undefined, undefined, undefined);`,
  );
}
