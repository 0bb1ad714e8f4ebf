import type { FieldPlan } from '../plan/plan';
import { Branch } from '../input/flat-keys';
import { isBlank, isBlankText } from '../base/blank';
import { fileType } from '../types/scalars/file';
import { isPlainRecord } from '../base/records';

const isEmptyUpload = fileType.prepare({}).isAbsent as (sent: unknown) => boolean;

/** Whether what was sent counts as null or blank for this slot. */
export function isSentBlank(slot: FieldPlan, sent: unknown, levels: number): boolean {
  if (slot.literal) return sent === null;
  if (typeof sent === 'string') return isBlankText(sent) && !(slot.allowBlank && takesBlankText(slot));
  if (sent === null) return true;
  return takesEmptyBoxes(slot) && isEmptyBoxes(sent, levels);
}

/** Whether a nested hash is unset when it holds a form's empty boxes and nothing else. */
export function takesEmptyBoxes({ nesting, options, requiredIf, partial }: FieldPlan): boolean {
  return nesting !== undefined && (options.optional === true || requiredIf !== undefined) && !partial;
}

/** `allowBlank` makes an ordinary value of blank text only where the type has such a value. */
function takesBlankText({ codec, open, type }: FieldPlan): boolean {
  return open === undefined ? codec.holds('') : type !== 'nested';
}

/** Whether a value holds blank strings and nothing else, as a group of a form's empty boxes does. */
export function isEmptyBoxes(sent: unknown, levels: number): boolean {
  // A key with no "=" is not among them: no box sends one, and it may mean true.
  const isEmptyBox = (value: unknown): boolean =>
    isBlank(value) || isEmptyUpload(value) || isEmptyBoxes(value, levels - 1);
  const isEmpty = (value: unknown): boolean =>
    Array.isArray(value) ? value.length > 0 && value.every(isEmptyBox) : isEmptyBox(value);
  if (levels <= 0) return false;
  if (sent instanceof Branch) return sent.entries.every(({ value }) => isEmpty(value));
  if (!isPlainRecord(sent)) return false;
  let boxes = 0;
  for (const key in sent) {
    if (!Object.hasOwn(sent, key) || sent[key] === undefined) continue;
    if (!isEmpty(sent[key])) return false;
    boxes++;
  }
  return boxes > 0;
}

/** Whether the value of an array or a hash has nothing in it. */
export function isEmptyContainer(slot: FieldPlan, value: unknown): boolean {
  if (slot.of === undefined) return false;
  if (Array.isArray(value)) return value.length === 0;
  for (const key in value as object) if (Object.hasOwn(value as object, key)) return false;
  return true;
}
