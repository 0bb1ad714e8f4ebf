/* eslint-disable @typescript-eslint/no-empty-object-type, @typescript-eslint/no-namespace */
/** @internal Loads the module that is augmented below. Users may not have it, so the declaration file leaves this out. */
import type {} from 'expect';
import { definitions } from './definitions';
import { jestExpect, jestRunner } from './jest';
import { matchersFor } from './runners';
import type { ParamsMatchers } from './types';

declare global {
  namespace jest {
    interface Matchers<R, T> extends ParamsMatchers<R, T> {}
  }
}

declare module 'expect' {
  interface Matchers<R, T> extends ParamsMatchers<R, T> {}
}

const expect = jestExpect();
expect.extend(matchersFor(jestRunner(expect), definitions));
