import { Random } from './random';
import { round } from './run';
import { targets } from './targets';

const [seconds = '10', seed = String(Date.now() % 1e9), only = ''] = process.argv.slice(2);
const rows = targets.filter(({ name }) => name.includes(only)).map((target) => ({ target, tried: 0, read: 0 }));
if (!(Number(seconds) > 0) || !/^\d+$/.test(seed) || rows.length === 0) {
  console.error('Usage: npm run fuzz -- [seconds] [seed] [part of the name of a target]');
  process.exit(2);
}

async function main(): Promise<void> {
  console.log(`Fuzzing for ${seconds} s with seed ${seed}`);
  const random = new Random(Number(seed));
  const end = Date.now() + Number(seconds) * 1000;
  while (Date.now() < end) {
    for (const row of rows) {
      const { tried, read } = await round(row.target, random);
      row.tried += tried;
      row.read += read;
    }
  }
  console.table(rows.map(({ target, tried, read }) => ({ target: target.name, tried, read })));
}

main();
