// `npm run limits`: the figures of docs/limits.md.
import { runInSmallHeap } from '../child';

const round = (figure: number): number => Number(figure.toPrecision(2));
const mapValues = (object: object, change: (value: any) => unknown) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

async function main(): Promise<void> {
  console.log('Milliseconds of processor time at a tenth of each limit, at it, just over it and far over it');
  console.table(mapValues(await runInSmallHeap('load/limits.ts'), (row) => mapValues(row, ({ ms }) => round(ms))));

  console.log(
    'Classes that build or try more than they are sent: milliseconds at a tenth of the largest input, and at it',
  );
  const costs = ({ tenth, most }) => ({
    tenth: round(tenth.ms),
    most: round(most.ms),
    bytes: most.bytes,
    outcome: most.outcome,
  });
  console.table(mapValues(await runInSmallHeap('load/work.ts'), costs));

  console.log('The slowest megabyte of text for each reader');
  console.table(mapValues(await runInSmallHeap('load/long-texts.ts'), (row) => ({ ...row, ms: round(row.ms) })));

  console.log('Requests to the example server: the bytes sent, the status, and milliseconds of processor time');
  console.table(mapValues(await runInSmallHeap('load/server.ts'), (row) => ({ ...row, ms: round(row.ms) })));

  const { heap } = await runInSmallHeap('load/requests.ts');
  console.log('Kilobytes of heap after each 100,000 requests');
  console.log(heap.map((bytes) => Math.round(bytes / 1000)).join(' '));
}

main();
