// What only a row's declaration can tell about the keys that a form sends for a list of rows.
import { type Entry, isFullyRead, nextSegment } from '../../core/input/flat-keys';
import { booleanType } from '../boolean';
import type { Child } from '../../core/plan/container';

/** The declarations that a key may stand for, right below a child. */
function below(child: Child, key: string): Child[] {
  const { nesting, branches, container, isList } = child.shape;
  if (branches !== undefined) return branches.flatMap((branch) => below(branch, key));
  if (container !== undefined) return isList ? [] : [container.childAt(key)];
  return nesting?.plans.flatMap(({ byWire }) => byWire.get(key) ?? []) ?? [];
}

/** Whether a child is a nested object of which a key is no field, so that the key can only name a row. */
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

/** Whether two entries of one key are a checkbox's hidden twin, and then the ticked box. */
export function isTickedBox(row: Child, twin: Entry, box: Entry): boolean {
  let fields = [row];
  for (let entry = box; fields.length > 0 && !isFullyRead(entry);) {
    const { name, rest } = nextSegment(entry);
    fields = [...new Set(fields.flatMap((field) => below(field, name)))];
    entry = rest;
  }
  return fields.some(({ codec, options }) => {
    if (!codec.isBoolean) return false;
    const { read } = booleanType.prepare({ trueWords: options.trueWords, falseWords: options.falseWords });
    return read(twin.value) === false && read(box.value) === true;
  });
}
