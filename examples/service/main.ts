// Starts the API on loopback, and the worker beside it. README.md has the commands.
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { createApp } from './app';
import { Config } from './config';
import { runJobs } from './jobs';
import { Ledger } from './ledger';

function quit(reason: string): never {
  console.error(reason);
  process.exit(1);
}

async function main(): Promise<void> {
  const config = new Config(process.env);
  if (config.invalid()) quit(config.errors.fullMessages().join('\n'));
  // The token is printed as [secret].
  console.log(config);

  const ledger = await Ledger.open();
  const server = createApp(config, ledger).listen(config.port, '127.0.0.1', (error) => {
    if (error) quit(`Cannot listen: ${error.message}. Set PORT to another port.`);
    console.log(`Listening at http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  });

  for (;;) {
    await runJobs(ledger).catch(console.error);
    await sleep(config.jobIntervalMs);
  }
}

void main();
