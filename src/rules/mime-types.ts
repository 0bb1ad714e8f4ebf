import { Mistake } from '../base/declaration-error';
import { Failure } from '../base/failure';
import { rule } from './rule';

const ALLOWED = /^(?:\*\/\*|[\w.+-]+\/(?:\*|[\w!#$&^.+-]+))$/;

/** `mimeTypes`: the media types that a file may claim, such as `application/pdf` or `image/*`. */
export const mimeTypes = rule({
  fits: ['file'],
  prepare(argument) {
    const isType = (one: unknown): boolean => typeof one === 'string' && ALLOWED.test(one);
    if (!Array.isArray(argument) || argument.length === 0 || !argument.every(isType)) {
      throw new Mistake('"mimeTypes" takes a list of media types, such as ["application/pdf", "image/*"].');
    }
    const allowed = new Set(argument.map((one: string) => one.toLowerCase()));
    const failure = new Failure('file_type', undefined, { onRequest: () => ({ list: [...allowed].join(', ') }) });
    return [
      {
        pure: true,
        test(value) {
          const { type } = value as { type?: unknown };
          if (typeof type !== 'string') return failure;
          const essence = type.split(';', 1)[0].trim().toLowerCase();
          return allowed.has(essence) || allowed.has(essence.replace(/\/.+/, '/*')) || allowed.has('*/*') || failure;
        },
      },
    ];
  },
});
