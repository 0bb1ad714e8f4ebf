// A form sends one ticked checkbox as plain text. If that text is an allowed item, a comma in it is no delimiter.
import { squishText } from '../../core/base/blank';
import { isPlainRecord } from '../../core/base/records';
import { listedCodecs, type RawOptions } from '../../core/plan/type';
import type { Child } from '../../core/plan/container';

/** The values that `in` or `inclusion` lists. What a function gives is not known until validation. */
function listedIn({ in: shorthand, validations }: RawOptions): unknown[] {
  const { inclusion } = (validations ?? {}) as RawOptions;
  const lists = [shorthand, isPlainRecord(inclusion) ? inclusion.in : inclusion];
  return lists.flatMap((list) => (Array.isArray(list) || list instanceof Set ? [...list] : []));
}

function allowedBy({ codec, options, shape }: Child): unknown[] {
  const members = listedCodecs(codec).flatMap((one) => one.members ?? []);
  return [...members, ...listedIn(options), ...(shape.branches?.flatMap(allowedBy) ?? [])];
}

/**
 * Makes the test of whether a whole text is an item that a list with these options allows by name.
 * There is none if every allowed text would be read as one item anyway.
 */
export function wholeItemTest(
  list: RawOptions,
  item: Child,
  delimiter: string | false,
): ((text: string) => boolean) | undefined {
  const mayBeOpened = (one: unknown): one is string =>
    typeof one === 'string' && (/^\s*[[({]/.test(one) || (delimiter !== false && one.includes(delimiter)));
  // A transform may change the case and the spaces of an item before its rules see it.
  const fold = (text: string): string => (item.options.transform ? squishText(text).toLowerCase() : text.trim());
  const texts = new Set([...listedIn(list), ...allowedBy(item)].filter(mayBeOpened).map(fold));
  return texts.size === 0 ? undefined : (text) => texts.has(fold(text));
}
