// The input is split up again for each call, so that hydration need not store anything for `formValues`.
import { Failure } from '../../core/base/failure';
import { isPlainRecord, isRecord } from '../../core/base/records';
import { withDigits } from '../../core/input/long-number';
import { isPairs } from '../../core/input/pairs';
import { OwnValues, type Source, Sources } from '../../core/input/sources';
import type { FieldPlan, Plan } from '../../core/plan/plan';
import { childrenOf } from '../../core/plan/walk';
import type { Container, Entries } from '../../core/plan/container';
import { itemsOpener } from '../../types/containers/sent-items';
import { type Groupable, groupInputByField } from '../../core/engine/hydrate/group-input';
import { admits, type Hydration } from '../../core/engine/hydration';

/**
 * An object's input by wire name, with any undeclared keys. If several parts of a request have a key, the first wins.
 */
export function sentByKey(plan: Plan, input: unknown, hydration: Hydration): Map<string, unknown> {
  const parts: readonly Partial<Source>[] = input instanceof Sources ? input.parts : [{ input }];
  const found = new Map<string, unknown>();
  // In the values of `fromObject`, nested objects are keyed by field name too.
  if (input instanceof OwnValues) hydration.medium = 'object';
  for (const { input: part, name, isForPlacedFields } of parts.toReversed()) {
    if (!isRecord(part) && !isPairs(part)) continue;
    const names = name === undefined ? undefined : plan.wireNamesIn?.(name, !isForPlacedFields);
    const exact = isPlainRecord(part) ? withDigits(part) : (part as Groupable);
    const { sent, undeclared } = groupInputByField(
      plan,
      exact,
      hydration,
      hydration.medium === 'object' ? 'object' : 'form',
      names,
    );
    for (const { key, value } of undeclared) if (!plan.byWire.has(key)) found.set(key, value);
    for (const { wire, index } of plan.fields) if (sent[index] !== undefined) found.set(wire, sent[index]);
  }
  return found;
}

/** The entries that were sent for a container, numbered as its errors are. */
export function sentEntries(
  field: FieldPlan,
  container: Container<FieldPlan>,
  sent: unknown,
  hydration: Hydration,
): Entries | undefined {
  if (sent === undefined || sent === null || sent instanceof Failure) return undefined;
  const { options } = field.asText?.(false) ?? field;
  const reading = { ...hydration, inText: false };
  const isItem = field.role === 'item';
  let entries = container.opener(options)(Array.isArray(sent) ? withDigits(sent) : sent, reading, isItem);
  // A form still shows the items of a tuple that has the wrong length.
  if (entries instanceof Failure && entries.code === 'wrong_length')
    entries = itemsOpener(options, childrenOf(field.shape))(sent, reading, isItem);
  return entries instanceof Failure || !admits(hydration, Object.keys(entries).length) ? undefined : entries;
}
