import { checkKeys, declaring, Mistake } from '../../core/base/declaration-error';
import { isPlainRecord } from '../../core/base/records';
import { ownDeclarations } from '../../core/declare/declarations';
import { libraryClass } from '../../core/declare/lineage';
import { Params } from '../../params';
import type { ParamsClass } from '../../core/plan/plan';
import type { RawOptions } from '../../core/plan/type';
import type { UnionOf } from '../../core/typing';

/**
 * Reads a whole input as one of several classes: the one that a tag picks, as in
 * `unionOf({ by: 'type', classes: { paid: () => Paid } })`, or the one that fits best, as in `unionOf([() => A, () => B])`.
 */
export const unionOf = ((members: unknown) => {
  // It is a class with no fields, so that whatever takes a class takes it too.
  const Union = libraryClass(class extends Params {} as ParamsClass, 'Union');
  ownDeclarations(Union).choice = declaring('unionOf', () => choiceOf(members));
  return Union;
}) as unknown as UnionOf;

function choiceOf(members: unknown): RawOptions {
  if (Array.isArray(members) && members.length > 0) return { type: 'nested', classes: { ...members } };
  if (!isPlainRecord(members) || typeof members.by !== 'string' || !isPlainRecord(members.classes)) {
    throw new Mistake('it takes [() => A, () => B], or { by: "type", classes: { paid: () => Paid } }.');
  }
  checkKeys(members, ['by', 'classes', 'otherwise']);
  return { type: 'nested', ...members };
}
