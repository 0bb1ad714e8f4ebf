import { Mistake } from '../base/declaration-error';
import { Failure } from '../base/failure';
import { rule } from './rule';

const ALLOWED = /^(?:\*\/\*|[\w.+-]+\/(?:\*|[\w!#$&^.+-]+))$/;
const QUOTED = /"(?:[^"\\]|\\.)*"/g;
const ANOTHER_TYPE = /,[^,;/]*\//;
const LONGEST_TYPE = 1000;

/** A browser obeys the last type of a list, so `image/png;,text/html` is a page once it is served back. */
function hasSeveralTypes(type: string): boolean {
  return type.includes(',') && ANOTHER_TYPE.test(type.length > LONGEST_TYPE ? type : type.replace(QUOTED, ''));
}

/** `mimeTypes`: the media types that a file may claim, such as `application/pdf` or `image/*`. */
export const mimeTypes = rule({
  fits: ['file'],
  prepare(argument) {
    const isType = (one: unknown): boolean => typeof one === 'string' && ALLOWED.test(one);
    if (!Array.isArray(argument) || argument.length === 0 || !argument.every(isType)) {
      throw new Mistake('"mimeTypes" takes a list of media types, such as ["application/pdf", "image/*"].');
    }
    const allowed = new Set(argument.map((one: string) => one.toLowerCase()));
    const failure = new Failure('file_type', undefined, {
      wordedAs: 'file_type_list',
      onRequest: () => ({ list: [...allowed].join(', ') }),
    });
    return [
      {
        pure: true,
        test(value) {
          const { type } = value as { type?: unknown };
          if (typeof type !== 'string' || hasSeveralTypes(type)) return failure;
          const essence = type.split(';', 1)[0].trim().toLowerCase();
          return allowed.has(essence) || allowed.has(essence.replace(/\/.+/, '/*')) || allowed.has('*/*') || failure;
        },
      },
    ];
  },
});
