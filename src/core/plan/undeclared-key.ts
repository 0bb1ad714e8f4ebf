import { keyStep, type NamedStep, type Step } from '../errors/raw-issue';
import type { Plan } from './plan';

interface UndeclaredKeyStep extends NamedStep {
  readonly sentTo: Plan;
}

/** Creates the last path step of an issue about an undeclared key. It records the class that the key was sent to. */
export function undeclaredKeyStep(key: string, sentTo: Plan): UndeclaredKeyStep {
  return { ...keyStep(key), sentTo };
}

/** If the step is an undeclared key, returns the plan of the class that it was sent to. */
export function planThatLacks(step: Step | undefined): Plan | undefined {
  return (step as Partial<UndeclaredKeyStep> | undefined)?.sentTo;
}
