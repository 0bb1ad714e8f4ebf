// Prints what comes of each costly class at a tenth of its largest input, and at the largest.
import { measure } from './measure';
import { WORK_CASES } from './work-cases';

async function main(): Promise<void> {
  const results = {};
  for (const { name, Class, json, most, isAsync } of WORK_CASES) {
    results[name] = {};
    for (const [label, size] of Object.entries({ tenth: Math.ceil(most / 10), most })) {
      const text = json(size);
      globalThis.gc?.();
      const read = () => (isAsync ? Class.parseAsync(JSON.parse(text)).then(() => ({})) : Class.fromJSON(text));
      results[name][label] = { ...(await measure(read)), bytes: text.length };
    }
  }
  console.log(JSON.stringify(results));
}

main();
