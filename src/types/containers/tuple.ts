import { Mistake } from '../../core/base/declaration-error';
import { Failure } from '../../core/base/failure';
import { NOT_AN_ARRAY } from '../../core/base/failures';
import { ANYTHING } from '../../core/base/option-shapes';
import type { ContainerType } from '../../core/plan/container';
import { itemsOpener } from './sent-items';

/** A list of fixed length, with a declaration for each position. */
export const tupleType: ContainerType = {
  isList: true,
  options: { items: ANYTHING, delimiter: ANYTHING },
  prepare({ items: declared }, planChild) {
    if (!Array.isArray(declared) || declared.length === 0) {
      throw new Mistake('a tuple needs "items": a list with a type for each position, such as ["float", "float"].');
    }
    const items = declared.map((item, at) => planChild(item, `items[${at}]`));
    const count = items.length;
    const wrongLength = new Failure('wrong_length', { count }, { wordedAs: 'wrong_length_items' });
    const misfit = (value: unknown): Failure | undefined =>
      Array.isArray(value) ? (value.length === count ? undefined : wrongLength) : NOT_AN_ARRAY;
    return {
      children: { items },
      childAt: (at) => items[at as number],
      opener(options) {
        const open = itemsOpener(options, items);
        return (sent, reading, isItem) => {
          const list = open(sent, reading, isItem);
          return list instanceof Failure ? list : (misfit(list) ?? list);
        };
      },
      misfit,
      entriesOf: (value) => value as unknown[],
      build: (entries) => entries,
      jsonSchema: ({ describe }) => ({
        type: 'array',
        prefixItems: items.map((item) => describe(item)),
        items: false,
        minItems: count,
        maxItems: count,
      }),
    };
  },
};
