import 'simple-params/matchers';
import { Params } from 'simple-params';
import { definitions } from '../../matchers/definitions';
import { jestExpect, jestRunner } from '../../matchers/jest';
import { matchersFor } from '../../matchers/runners';
import { failing, failureOf } from './failure';

class X extends Params.define({ name: {} }) {}

describe('the subject', () => {
  it.each([
    'toCoerceParam',
    'toFormatParam',
    'toHaveNestedParameter',
    'toHaveNestedArray',
    'toHaveOptionalParameter',
    'toHaveRequiredParameter',
    'toBeValid',
    'toHaveErrors',
  ])('of %s must be params, under .not too', async (matcher) => {
    const args = /Valid|Errors/.test(matcher) ? [] : ['name'];
    for (const subject of [undefined, null, 'X', { name: 'a' }, class Plain {}, () => X]) {
      for (const start of [expect(subject), expect(subject).not]) {
        expect(await failureOf(() => start[matcher](...args))).toMatch(/The subject must be .*extends Params.* It is /);
      }
    }
  });

  it('may come from a fresh copy, if the matchers are loaded again with it', () => {
    try {
      jest.isolateModules(() => {
        require('simple-params/matchers');
        expect(new (require('simple-params').Params.define({ name: {} }))({ name: 'Ada' })).toBeValid();
      });
    } finally {
      jestExpect().extend(matchersFor(jestRunner(jestExpect()), definitions));
    }
  });

  const foreign = () => {
    let Other;
    jest.isolateModules(() => (Other = require('simple-params').Params.define({ name: {} })));
    return Other;
  };
  failing([
    ['a class in place of an instance', () => expect(X).not.toBeValid(), 'Write expect(new X(input)).'],
    ['a class of another copy', () => expect(foreign()).toCoerceParam('name'), 'another copy of simple-params'],
    ['an instance of another copy', () => expect(new (foreign())()).not.toBeValid(), 'another copy of simple-params'],
    ['a field that is no name', () => expect(X).not.toCoerceParam(1 as never), 'The field must be a name'],
    [
      'use as an asymmetric matcher',
      () => expect(new X()).toEqual((expect as any).not.toBeValid()),
      'toBeValid is not an asymmetric matcher',
    ],
  ]);
});
