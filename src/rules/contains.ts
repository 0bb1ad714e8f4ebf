import { Mistake } from '../core/base/declaration-error';
import { Failure } from '../core/base/failure';
import { patternOf } from './pattern';
import { rule } from '../core/plan/rule';

/** `contains`: a substring that the value must have. */
export const contains = rule({
  fits: ['string'],
  prepare(piece, { codec, formatted }) {
    if (typeof piece !== 'string' || piece === '') throw new Mistake('"contains" takes a text that is not empty.');
    const pattern = patternOf(new RegExp(piece.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')));
    const failure = new Failure('invalid', undefined, {
      wordedAs: 'invalid_contains',
      onRequest: () => ({ text: piece }),
    });
    return [
      {
        pure: true,
        jsonSchema: codec.isText && !formatted && pattern !== undefined ? { pattern } : undefined,
        test: (value) => (typeof value === 'string' && value.includes(piece)) || failure,
      },
    ];
  },
});
