import { checkKeys, declaring, Mistake } from '../../core/base/declaration-error';
import { isPlainRecord } from '../../core/base/records';
import { ownDeclarations } from '../../core/declare/declarations';
import { libraryClass } from '../../core/declare/lineage';
import type { ParamsClass } from '../../core/plan/plan';
import type { RawOptions } from '../../core/plan/type';

/** What `unionOf` returns. `Root` must have the feature `unions`. */
export function unionClass(Root: ParamsClass, members: unknown): ParamsClass {
  // A union is a class with no fields, so that every function that takes a class also takes a union.
  const Union = libraryClass(class extends Root {}, 'Union');
  ownDeclarations(Union).choice = declaring('unionOf', () => choiceOf(members));
  return Union;
}

function choiceOf(members: unknown): RawOptions {
  if (Array.isArray(members) && members.length > 0) return { type: 'nested', classes: { ...members } };
  if (!isPlainRecord(members) || typeof members.by !== 'string' || !isPlainRecord(members.classes)) {
    throw new Mistake('it takes [() => A, () => B], or { by: "type", classes: { paid: () => Paid } }.');
  }
  checkKeys(members, ['by', 'classes', 'otherwise']);
  return { type: 'nested', ...members };
}
