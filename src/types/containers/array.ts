import { isBlank, trimText } from '../../core/base/blank';
import { Failure } from '../../core/base/failure';
import { NOT_AN_ARRAY } from '../../core/base/failures';
import { ANYTHING, FLAG } from '../../core/base/option-shapes';
import { withDigits } from '../../core/input/long-number';
import { NO_VALUE } from '../../core/input/pairs';
import type { Child, ContainerType } from '../../core/plan/container';
import { hasOnlyEmptyInputs } from '../../core/input/empty-inputs';
import { itemsOpener } from './sent-items';

/** A list whose items share one declaration. */
export const arrayType: ContainerType = {
  isList: true,
  traits: { mirrorsJson: true, hasItems: true, lengthKeyword: 'Items' },
  options: { of: ANYTHING, delimiter: ANYTHING, compact: FLAG, allowDestroy: FLAG },
  prepare({ of: declared, compact }, planChild) {
    const of = planChild(declared, 'of');
    const isEmptyUpload = (item: unknown): boolean => of.codec.isFile === true && of.codec.isAbsent?.(item) === true;
    const drops =
      compact === true || of.codec.isFile
        ? (item: unknown, levels: number) => isEmptyUpload(item) || (compact === true && isNothing(item, of, levels))
        : undefined;
    return {
      drops,
      children: { of },
      childAt: () => of,
      opener(options) {
        const open = itemsOpener(options, [of]);
        if (drops === undefined) return open;
        return (sent, reading, isItem) => {
          const list = open(sent, reading, isItem);
          if (list instanceof Failure || list.length > reading.room) return list;
          const kept = (of.readsDigits ? withDigits(list) : list).filter((item) => !drops(item, reading.levels));
          reading.room -= list.length - kept.length;
          return kept;
        };
      },
      misfit: (value) => (Array.isArray(value) ? undefined : NOT_AN_ARRAY),
      entriesOf: (value) => value as unknown[],
      build: (entries) => entries,
      jsonSchema: ({ io, refusesEmpty, describe }) => ({
        type: 'array',
        // An item that `compact` drops is never validated, so it may be null.
        items: describe(of, (io === 'input' && compact === true) || undefined),
        ...(refusesEmpty && { minItems: 1 }),
      }),
    };
  },
};

/** Whether `compact` drops an item. */
function isNothing(item: unknown, { shape, presence }: Child, levels: number): boolean {
  const sent = item === NO_VALUE ? presence.noValue : item;
  if (typeof sent === 'string') return isBlank(sent) || presence.blankWords?.has(trimText(sent)) === true;
  return sent === undefined || sent === null || (shape.kind === 'object' && hasOnlyEmptyInputs(sent, levels));
}
