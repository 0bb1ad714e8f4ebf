import { ArrayParam, BooleanParam, FileParam, IntegerParam, NestedArray, Param, Params } from 'simple-params';

/** The choices of the multi-select. */
export const TIMES = ['mornings', 'afternoons', 'evenings', 'weekends'] as const;

/** One row of the form. */
export class DogParams extends Params {
  @Param({ transform: 'squish', maxLength: 40 }) name!: string;
  @IntegerParam({ min: 0, max: 30 }) age!: number;
}

/** The sign-up form. */
export class SignupParams extends Params {
  @Param({ transform: 'squish', maxLength: 80 }) name!: string;
  @Param({ transform: ['trim', 'downcase'], format: 'email' }) email!: string;
  @Param({ minLength: 8 }) password!: string;
  @ArrayParam({ of: { type: 'enum', values: TIMES } }) times!: (typeof TIMES)[number][];
  // `compact` drops the rows that were left empty.
  @NestedArray(() => DogParams, { compact: true, maxLength: 5 }) dogs!: DogParams[];
  @FileParam({ optional: true, maxSize: 1_000_000, mimeTypes: ['image/png', 'image/jpeg'] }) photo?: File;
  // A browser sends nothing for a checkbox that is not ticked.
  @BooleanParam({ default: false }) newsletter!: boolean;
}
