// Prints what comes of each limit's input at a tenth of the limit, at it, just past it and far past it.
import { LIMIT_CASES } from './limit-cases';
import { measure } from './measure';

async function main(): Promise<void> {
  const results = {};
  for (const { name, prepare, most, huge } of LIMIT_CASES) {
    results[name] = {};
    for (const [label, size] of Object.entries({ tenth: Math.ceil(most / 10), most, over: most + 1, huge })) {
      const work = prepare(size);
      globalThis.gc?.();
      results[name][label] = await measure(work);
    }
  }
  console.log(JSON.stringify(results));
}

main();
