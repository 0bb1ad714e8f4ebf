import { Failure } from '../core/base/failure';
import { countOf } from './argument';
import { rule } from '../core/plan/rule';

/** `maxSize`: the maximum size of a file, in bytes. */
export const maxSize = rule({
  fits: ['file'],
  prepare(argument) {
    const count = countOf('maxSize', argument);
    const failure = new Failure('file_too_large', { count });
    return [
      {
        pure: true,
        test(value) {
          const { size } = value as { size?: unknown };
          return (typeof size === 'number' && size <= count) || failure;
        },
      },
    ];
  },
});
