import { Failure } from '../../base/failure';
import { NOT_AN_ARRAY } from '../../base/failures';
import { isPlainRecord } from '../../base/records';
import { openBranch } from '../../input/branches';
import { Branch } from '../../input/flat-keys';
import { withDigits } from '../../input/long-number';
import type { RawOptions } from '../type';
import { type Child, takesObject } from './container';
import { listOpener } from './open-list';
import type { Opener } from './text';

/** Finds the items of any kind of list in what was sent, be it JSON, text or flat keys. */
export function itemsOpener(options: RawOptions, children: readonly Child[]): Opener<readonly unknown[]> {
  const open = listOpener(options, children.some(takesObject));
  const readsDigits = children.some((child) => child.readsDigits);
  return (sent, reading, isItem) => {
    if (Array.isArray(sent)) return sent;
    if (!(sent instanceof Branch)) {
      return open(readsDigits && isPlainRecord(sent) ? withDigits(sent) : sent, reading, isItem);
    }
    const items = openBranch(sent, true);
    if (items instanceof Failure || Array.isArray(items)) return items;
    return open({}, reading, isItem) instanceof Failure ? NOT_AN_ARRAY : [sent];
  };
}
