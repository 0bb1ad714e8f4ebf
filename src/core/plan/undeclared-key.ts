import { keyStep, type NamedStep, type Step } from '../errors/raw-issue';
import type { Plan } from './plan';

interface UndeclaredKeyStep extends NamedStep {
  readonly sentTo: Plan;
}

/** The last step of an issue about an undeclared key. It remembers the class that the key was sent to. */
export function undeclaredKeyStep(key: string, sentTo: Plan): UndeclaredKeyStep {
  return { ...keyStep(key), sentTo };
}

/** The class that lacks the key, if the step is that of an undeclared key. */
export function planThatLacks(step: Step | undefined): Plan | undefined {
  return (step as Partial<UndeclaredKeyStep> | undefined)?.sentTo;
}
