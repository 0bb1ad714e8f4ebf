import type { Plan } from '../../core/plan/plan';
import type { Closed } from '../../features/json-schema/context';
import type { Describer } from '../../features/json-schema/describer';
import { isClosed } from '../../features/json-schema/object-schema';
import type { ServiceDefinition } from '../definition';
import type { Examples } from '../objects';
import type { Placement } from './placement';

/** What is needed to describe a request: its params, their places, and its route's options. */
export interface RequestContext extends Placement, Pick<ServiceDefinition, 'accepts' | 'undefinedParams' | 'examples'> {
  readonly plan: Plan;
  /** Whether the body is a list of such params. */
  readonly isList: boolean;
  readonly pathParams: readonly string[];
  readonly describer: Describer;
}

/** How one of a request's classes treats undeclared keys. */
export function closedIn({ undefinedParams }: RequestContext, plan: Plan): Closed {
  return isClosed(plan, undefinedParams ?? true);
}

/** Applies `part` to each of the service's examples, and keeps those that have a result. */
export function examplesIn(
  { examples = {} }: RequestContext,
  part: (example: object) => unknown,
): Examples | undefined {
  const parts = Object.entries(examples)
    .map(([title, example]) => [title, { value: part(example) }] as const)
    .filter(([, { value }]) => value !== undefined);
  return parts.length > 0 ? Object.fromEntries(parts) : undefined;
}
