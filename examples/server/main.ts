// Starts the example on loopback, at PORT or else 3000. PORT=0 takes any free port.
import type { AddressInfo } from 'node:net';
import { Params } from 'simple-params';
import { app } from './app';

const Settings = Params.define({ port: { type: 'integer', label: 'PORT', default: 3000, min: 0, max: 65535 } });
const settings = new Settings({ port: process.env.PORT });

function quit(reason: string): never {
  console.error(reason);
  process.exit(1);
}

if (settings.invalid()) quit(settings.errors.fullMessages().join('\n'));

const server = app.listen(settings.port, '127.0.0.1', (error) => {
  if (error) quit(`Cannot listen: ${error.message}. Set PORT to another port.`);
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  console.log(`A form:    ${origin}/signup`);
  console.log(`In React:  ${origin}/volunteer`);
  console.log(`A list:    ${origin}/dogs`);
  console.log(`A search:  ${origin}/api/walks?terrain=forest,beach&maxKm=5`);
  console.log(`API docs:  ${origin}/docs`);
  console.log(`JSON:      curl ${origin}/api/walks --json '{"title":"Cliff path","terrain":"beach","km":"3.5"}'`);
});
