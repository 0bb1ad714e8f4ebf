import { NOT_AN_OBJECT } from '../../core/base/failures';
import { ANYTHING, OBJECT } from '../../core/base/option-shapes';
import { isRecord, type Fields } from '../../core/base/records';
import { branchAsRecord } from '../../core/input/branches';
import { Branch } from '../../core/input/flat-keys';
import type { ContainerType } from '../../core/plan/container';
import { sentFor } from './escaped-text';
import { hashOpener } from './open-object';

/** A record with any keys, whose values share one declaration. */
export const hashType: ContainerType = {
  isList: false,
  traits: { mirrorsJson: true, takesObject: true, lengthKeyword: 'Properties' },
  options: { of: ANYTHING, delimiter: ANYTHING, separator: ANYTHING, keyRules: OBJECT },
  prepare({ of: declared, keyRules, controlCharacters }, planChild) {
    const of = planChild(declared, 'of');
    const keys = keyRules || controlCharacters === false ? planChild(keyRules ?? {}, 'keyRules') : undefined;
    return {
      children: { of },
      childAt: () => of,
      keys,
      opener(options) {
        const open = hashOpener(options);
        return (sent, reading, isItem) =>
          sent instanceof Branch
            ? (branchAsRecord(sent, (entries) => sentFor(of, entries, reading.room)) ?? NOT_AN_OBJECT)
            : open(sent, reading, isItem);
      },
      misfit: (value) => (isRecord(value) ? undefined : NOT_AN_OBJECT),
      entriesOf: (value) => value as Fields,
      build: (entries) => entries,
      jsonSchema({ io, refusesEmpty, describe }) {
        // An unset value is left out, so it is neither validated nor written.
        const { nullable, takesAnything, ifBlank } = of.presence;
        const isNeverNull = io === 'output' && !nullable && !takesAnything;
        const mayBeNull = isNeverNull ? false : (io === 'input' && ifBlank === 'unset') || undefined;
        return {
          type: 'object',
          additionalProperties: describe(of, mayBeNull),
          ...(keys && { propertyNames: describe(keys, false) }),
          ...(refusesEmpty && { minProperties: 1 }),
        };
      },
    };
  },
};
