import { IntegerParam, Params } from 'simple-params';

it('checks a `declare` field like any other', () => {
  class Paging extends Params {
    @IntegerParam() declare readonly page: number;
    // @ts-expect-error: an integer is no string
    @IntegerParam() declare size: string;
  }
  expect({ ...Paging.parse({ page: '1', size: '2' }) }).toEqual({ page: 1, size: 2 });
});
