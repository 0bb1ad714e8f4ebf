import type { Plan, Tag } from '../../plan/plan';
import { nestingOf } from '../../plan/walk';
import type { InstanceState } from '../state';

/** The text that picked a class, if it was sent with spaces around it. Any other value is returned as it is. */
export function trimmedTag({ plans }: Tag, plan: Plan, sent: unknown): unknown {
  return typeof sent === 'string' && !plans.has(sent) && plans.get(sent.trim()) === plan ? sent.trim() : sent;
}

/** What was sent for each field of an object, with its tag trimmed if its class declares that. */
export function withTrimmedTag({ field, plan }: InstanceState, sent: readonly unknown[]): readonly unknown[] {
  const tag = field && nestingOf(field)?.tag;
  const declared = tag && plan.byWire.get(tag.step.wire);
  return declared ? sent.map((one, at) => (at === declared.index ? trimmedTag(tag, plan, one) : one)) : sent;
}
