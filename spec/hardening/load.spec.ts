// Nothing here is timed: `npm run limits` prints the times. Work that is not linear would run until the child is killed.
import { NO_CODE_GENERATION, runInSmallHeap } from './child';
import { COSTLY_REQUESTS } from './load/costly-requests';
import { LIMIT_CASES } from './load/limit-cases';
import { WORK_CASES } from './load/work-cases';

jest.setTimeout(600_000);

describe('in a heap of 256 MB', () => {
  describe('the limit on', () => {
    let results;
    beforeAll(async () => {
      results = await runInSmallHeap('load/limits.ts');
    });

    it.each(LIMIT_CASES)('$name lets $most through, and refuses more', ({ name, within, past }) => {
      const { most, over, huge } = results[name];
      expect([most.outcome, over.outcome, huge.outcome]).toEqual([within, past, past]);
    });
  });

  describe.each([
    ['with', []],
    ['without', [NO_CODE_GENERATION]],
  ])('%s generated code', (_, flags) => {
    let results;
    beforeAll(async () => {
      results = await runInSmallHeap('load/work.ts', flags);
    });

    it.each(WORK_CASES)('$name gets an answer', ({ name, outcomes }) => {
      expect([results[name].tenth.outcome, results[name].most.outcome]).toEqual(outcomes);
    });
  });

  it('every reader gets to the end of a megabyte of text', async () => {
    const results = await runInSmallHeap('load/long-texts.ts');
    expect(Object.keys(results)).toEqual(expect.arrayContaining(['email', 'a query', 'Accept-Language']));
    for (const { texts } of Object.values<any>(results)) expect(texts).toBeGreaterThan(50);
  });

  it('the example server answers every costly request', async () => {
    const results = await runInSmallHeap('load/server.ts');
    const statuses = Object.entries<any>(results).map(([name, { status }]) => [name, status]);
    expect(statuses).toEqual(COSTLY_REQUESTS.map(({ name, status }) => [name, status]));
  });

  it('a million requests leave the heap flat', async () => {
    const { valid, invalid, heap } = await runInSmallHeap('load/requests.ts');
    expect({ valid, invalid }).toEqual({ valid: 666_667, invalid: 333_333 });
    // A bounded cache fills and empties, so the peaks are compared. No object is as small as two bytes a request.
    expect(Math.max(...heap.slice(5)) - Math.max(...heap.slice(0, 5))).toBeLessThan(1_000_000);
  });
});
