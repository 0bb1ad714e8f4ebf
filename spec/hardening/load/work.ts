// Prints what comes of each costly class at a tenth of its largest input, and at the largest.
import { measure } from './measure';
import { WORK_CASES } from './work-cases';

async function main(): Promise<void> {
  const results = {};
  for (const { name, Class, json, most } of WORK_CASES) {
    results[name] = {};
    for (const [label, size] of Object.entries({ tenth: Math.ceil(most / 10), most })) {
      const text = json(size);
      globalThis.gc?.();
      results[name][label] = { ...(await measure(() => Class.fromJSON(text))), bytes: text.length };
    }
  }
  console.log(JSON.stringify(results));
}

main();
