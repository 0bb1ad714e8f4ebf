import type { Nesting, Plan, Tag } from '../../plan/plan';
import { nestingOf } from '../../plan/walk';
import { type InstanceState, notesOf } from '../state';

/** Trims a tag that matched its class only after trimming. Any other value is returned unchanged. */
export function trimmedTag({ plans }: Tag, plan: Plan, sent: unknown): unknown {
  return typeof sent === 'string' && !plans.has(sent) && plans.get(sent.trim()) === plan ? sent.trim() : sent;
}

/** Returns an object's sent values, with the tag trimmed if the class declares it as a field. */
export function withTrimmedTag({ field, plan }: InstanceState, sent: readonly unknown[]): readonly unknown[] {
  const tag = field && nestingOf(field)?.tag;
  const declared = tag && plan.byWire.get(tag.step.wire);
  return declared ? sent.map((one, at) => (at === declared.index ? trimmedTag(tag, plan, one) : one)) : sent;
}

/** Remembers the tag that picked an object's class, if the class does not declare it. */
export function noteTag(state: InstanceState, { keepsTag }: Nesting, tag: Tag, sent: unknown): void {
  const { step } = tag;
  if (state.plan.byWire.has(step.wire)) return;
  const name = step.name as string;
  notesOf(state).tag = { name, wire: step.wire, value: sent };
  if (!keepsTag || name in Object.getPrototypeOf(state.target)) return;
  // In a union, the property holds the key in `classes`, to match its TypeScript type. Elsewhere it holds the sent
  // value.
  state.self[name] = keepsTag === 'asKey' ? String(trimmedTag(tag, state.plan, sent)) : sent;
}

/** Returns the tag that picks a class, or `undefined` unless exactly one does. */
export function onlyTagOf({ plans }: Tag, plan: Plan | undefined): string | undefined {
  const tags = [...plans].filter(([, { Class }]) => Class === plan?.Class);
  return tags.length === 1 ? tags[0][0] : undefined;
}
