// Uses a row's declaration to interpret the keys that a form sends for a list of rows.
import { type Entry, isFullyRead, nextSegment } from '../../core/input/flat-keys';
import { booleanType } from '../boolean';
import type { Child } from '../../core/plan/container';

/** The declarations that a key may refer to, directly inside a child. */
function childrenAt(child: Child, key: string): Child[] {
  const { nesting, branches, container, isList } = child.shape;
  if (branches !== undefined) return branches.flatMap((branch) => childrenAt(branch, key));
  if (container !== undefined) return isList ? [] : [container.childAt(key)];
  return nesting?.plans.flatMap(({ byWire }) => byWire.get(key) ?? []) ?? [];
}

/** Whether a key can only name a row, because the child is a nested object that has no such field. */
export function isRowKey({ shape }: Child, key: string): boolean {
  const { nesting, branches } = shape;
  if (branches !== undefined) {
    const objects = branches.filter(({ shape }) => shape.kind === 'object' || shape.isList === false);
    return objects.length > 0 && objects.every((branch) => isRowKey(branch, key));
  }
  if (nesting === undefined || nesting.tag?.step.wire === key) return false;
  return !nesting.plans.some(
    ({ byWire, skipped, oddWires }) =>
      byWire.has(key) || skipped.has(key) || oddWires.some((wire) => wire.split(/[.[]/, 1)[0] === key),
  );
}

/** Whether two entries with the same key are a checkbox's hidden input, followed by the checked checkbox. */
export function isCheckedCheckbox(row: Child, hidden: Entry, checkbox: Entry): boolean {
  let fields = [row];
  for (let entry = checkbox; fields.length > 0 && !isFullyRead(entry);) {
    const { name, rest } = nextSegment(entry);
    fields = [...new Set(fields.flatMap((field) => childrenAt(field, name)))];
    entry = rest;
  }
  return fields.some(({ codec, options }) => {
    if (!codec.isBoolean) return false;
    const { read } = booleanType.prepare({ trueWords: options.trueWords, falseWords: options.falseWords });
    return read(hidden.value) === false && read(checkbox.value) === true;
  });
}
