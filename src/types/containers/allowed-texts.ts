// A form sends a single checked checkbox as plain text. If that text is an allowed item, a comma in it is not a
// delimiter.
import { squishText } from '../../core/base/blank';
import { isPlainRecord } from '../../core/base/records';
import { listedCodecs, type RawOptions } from '../../core/plan/type';
import type { Child } from '../../core/plan/container';

/** The values that `in` or `inclusion` lists. A computed list is skipped, because it is not known until validation. */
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
 * Returns a function that tests whether a whole text is one of the list's allowed items. Returns undefined if no
 * allowed item would be split or parsed.
 */
export function wholeItemTest(
  list: RawOptions,
  item: Child,
  delimiter: string | false,
): ((text: string) => boolean) | undefined {
  const mayBeSplit = (one: unknown): one is string =>
    typeof one === 'string' && (/^\s*[[({]/.test(one) || (delimiter !== false && one.includes(delimiter)));
  // A transform may change the case and the spaces of an item before its rules see it.
  const fold = (text: string): string => (item.options.transform ? squishText(text).toLowerCase() : text.trim());
  const texts = new Set([...listedIn(list), ...allowedBy(item)].filter(mayBeSplit).map(fold));
  return texts.size === 0 ? undefined : (text) => texts.has(fold(text));
}
