import { isBlank } from '../base/blank';
import { isObjectLiteral, isPlainRecord } from '../base/records';
import { Branch } from './flat-keys';
import { isEmptyUpload } from './uploads';

/** Whether a value contains only blank strings and empty uploads, as a group of empty form inputs does. */
export function hasOnlyEmptyInputs(sent: unknown, levels: number): boolean {
  if (levels <= 0) return false;
  if (sent instanceof Branch) return sent.entries.every(({ value }) => isEmpty(value, levels));
  // `isPlainRecord` is slow, and most objects are found to be filled before it is needed.
  if (!isObjectLiteral(sent) && !isPlainRecord(sent)) return false;
  let count = 0;
  for (const key in sent) {
    if (!Object.hasOwn(sent, key) || sent[key] === undefined) continue;
    if (!isEmpty(sent[key], levels)) return false;
    count++;
  }
  return count > 0 && isPlainRecord(sent);
}

function isEmpty(value: unknown, levels: number): boolean {
  if (!Array.isArray(value)) return isEmptyInput(value, levels);
  return value.length > 0 && value.every((item) => isEmptyInput(item, levels));
}

// A key with no "=" is not empty. No form input sends one, and it may mean true.
function isEmptyInput(value: unknown, levels: number): boolean {
  return typeof value === 'string' ? isBlank(value) : isEmptyUpload(value) || hasOnlyEmptyInputs(value, levels - 1);
}
