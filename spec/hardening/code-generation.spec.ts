import { Params } from 'simple-params';

declare const IS_PLAIN_RUN: boolean;

afterEach(() => jest.restoreAllMocks());

it(`in this run, a class works ${IS_PLAIN_RUN ? 'without' : 'with'} generated code, and says nothing of it`, () => {
  const compile = jest.spyOn(globalThis, 'Function');
  const voices = (['log', 'warn', 'error'] as const).map((name) => jest.spyOn(console, name));
  const Page = Params.define({ page: { type: 'integer' } });
  for (let page = 0; page < 1000; page++) expect(Page.parse({ page: `${page}` }).page).toBe(page);

  const outcomes = new Set(compile.mock.results.map(({ type }) => type));
  expect([...outcomes]).toEqual([IS_PLAIN_RUN ? 'throw' : 'return']);
  for (const voice of voices) expect(voice).not.toHaveBeenCalled();
});
