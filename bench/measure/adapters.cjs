// Times a small request under each adapter against the same under Fastify's Ajv, or Express or Hono with Zod.
// `node bench/measure/adapters.cjs [framework…]` prints the server's CPU time for each request. Each server has a process of its
// own on loopback, and the two of a framework take short turns, so that a busy machine slows both alike.
const assert = require('node:assert/strict');
const { fork } = require('node:child_process');
const { once } = require('node:events');
const net = require('node:net');

const CONNECTIONS = 8;
const WARM_UP = 4000;
const REQUESTS_IN_A_TURN = 400;
const TURNS = 11;

const post = (value) => {
  const body = JSON.stringify(value);
  return `POST / HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nContent-Length: ${body.length}\r\n\r\n${body}`;
};
const get = (query) => `GET /?${query} HTTP/1.1\r\nHost: localhost\r\n\r\n`;

const JOBS = [
  { job: 'valid body', status: 200, request: post({ name: 'Ada', email: 'ada@example.com', age: 36 }) },
  { job: 'invalid body', status: 400, request: post({ name: 'Ada', email: 'ada', age: 3 }) },
  { job: 'valid query', status: 200, request: get('name=Ada&email=ada%40example.com&age=36') },
];

const entry = (name) => require(`../../dist/src/${name}/index.js`);

function paramsClass() {
  return entry('.').Params.define({
    name: { maxLength: 40 },
    email: { format: 'email' },
    age: { type: 'integer', min: 18 },
  });
}

function zodSchemas() {
  const { z } = require('zod');
  const fields = { name: z.string().min(1).max(40), email: z.email() };
  return {
    body: z.strictObject({ ...fields, age: z.number().int().min(18) }),
    query: z.object({ ...fields, age: z.coerce.number().int().min(18) }),
  };
}

const JSON_SCHEMA = {
  type: 'object',
  required: ['name', 'email', 'age'],
  additionalProperties: false,
  properties: {
    name: { type: 'string', minLength: 1, maxLength: 40 },
    email: { type: 'string', format: 'email' },
    age: { type: 'integer', minimum: 18 },
  },
};

async function fastifyWith(schema, plugin) {
  const app = require('fastify')();
  if (plugin) await app.register(plugin);
  app.post('/', { schema: { body: schema } }, async ({ body }) => ({ age: body.age }));
  app.get('/', { schema: { querystring: schema } }, async ({ query }) => ({ age: query.age }));
  await app.ready();
  return app.server;
}

/** Both contenders have Express's own parser, as most apps do. */
function expressWith(handlerFor) {
  const express = require('express');
  return require('node:http').createServer(
    express().use(express.json()).post('/', handlerFor('body')).get('/', handlerFor('query')),
  );
}

function honoWith(handlerFor) {
  const app = new (require('hono').Hono)().post('/', handlerFor('body')).get('/', handlerFor('query'));
  return require('@hono/node-server').createAdaptorServer({ fetch: app.fetch });
}

/** For each framework, the server that we are measured against, and then ours. */
const SERVERS = {
  fastify: {
    Ajv: () => fastifyWith(JSON_SCHEMA),
    ours: () => fastifyWith(paramsClass(), entry('adapters/fastify').paramsPlugin),
  },
  express: {
    Zod() {
      const schemas = zodSchemas();
      return expressWith((part) => (req, res) => {
        const { data, error } = schemas[part].safeParse(req[part]);
        if (error) res.status(400).json({ issues: error.issues });
        else res.json({ age: data.age });
      });
    },
    ours() {
      const User = paramsClass();
      return expressWith(() => entry('adapters/express').withParams(User, ({ age }, _req, res) => res.json({ age })));
    },
  },
  hono: {
    Zod() {
      const schemas = zodSchemas();
      return honoWith((part) => async (c) => {
        const { data, error } = schemas[part].safeParse(part === 'body' ? await c.req.json() : c.req.query());
        return error ? c.json({ issues: error.issues }, 400) : c.json({ age: data.age });
      });
    },
    ours() {
      const params = paramsClass();
      return honoWith((part) => {
        const service = entry('openapi').defineService({ method: part === 'body' ? 'POST' : 'GET', path: '/', params });
        return entry('adapters/fetch').handle(service, ({ age }, c) => c.json({ age }));
      });
    },
  },
};

async function serve(framework, contender) {
  const server = await SERVERS[framework][contender]();
  server.keepAliveTimeout = 0;
  await once(server.listen(0, '127.0.0.1'), 'listening');
  process.on('message', () => process.send(process.cpuUsage())).on('disconnect', () => process.exit());
  process.send(server.address().port);
}

async function start(framework, contender) {
  const child = fork(__filename, ['--serve', framework, contender]);
  const ended = once(child, 'exit').then(() => assert.fail(`${framework} with ${contender} did not start`));
  const [port] = await Promise.race([once(child, 'message'), ended]);
  const sockets = Array.from({ length: CONNECTIONS }, () => net.connect(port, '127.0.0.1').setEncoding('latin1'));
  return { child, sockets };
}

/** Sends requests on a socket, one at a time. Node's own client would cost more than the server. */
function send(socket, { request, status }, count) {
  return new Promise((resolve, reject) => {
    let received = '';
    socket.once('error', reject).on('data', function take(text) {
      received += text;
      const start = received.indexOf('\r\n\r\n') + 4;
      const length = /^content-length: (\d+)/im.exec(received)?.[1];
      if (start < 4 || (length ? received.length < start + Number(length) : !received.endsWith('0\r\n\r\n'))) return;
      const isRight = received.startsWith(`HTTP/1.1 ${status}`) && received.includes(status === 200 ? ':36}' : 'email');
      if (!isRight) return reject(new Error(`A wrong answer: ${received}`));
      received = '';
      if (--count > 0) socket.write(request);
      else resolve(socket.off('data', take).off('error', reject));
    });
    socket.write(request);
  });
}

/** The server's microseconds for each of `count` requests. */
async function turn({ child, sockets }, job, count) {
  const microseconds = async () => {
    child.send('usage');
    const [{ user, system }] = await once(child, 'message');
    return user + system;
  };
  const before = await microseconds();
  await Promise.all(sockets.map((socket) => send(socket, job, count / CONNECTIONS)));
  return ((await microseconds()) - before) / count;
}

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
const rounded = (number, digits) => Number(number.toFixed(digits));

async function measureOne(framework, quick) {
  const [warmUp, turns] = quick ? [WARM_UP / 10, 1] : [WARM_UP, TURNS];
  const contenders = Object.keys(SERVERS[framework]);
  const servers = await Promise.all(contenders.map((contender) => start(framework, contender)));
  try {
    for (const job of JOBS) await Promise.all(servers.map((server) => turn(server, job, warmUp)));
    const times = JOBS.map(() => servers.map(() => []));
    for (let round = 0; round < turns; round++) {
      for (const [at, job] of JOBS.entries()) {
        for (const index of round % 2 === 0 ? [0, 1] : [1, 0]) {
          times[at][index].push(await turn(servers[index], job, REQUESTS_IN_A_TURN));
        }
      }
    }
    return times.map(([theirs, ours], at) => ({
      server: framework[0].toUpperCase() + framework.slice(1),
      request: JOBS[at].job,
      against: contenders[0],
      theirs: rounded(median(theirs), 1),
      ours: rounded(median(ours), 1),
      ratio: rounded(median(ours.map((time, round) => time / theirs[round])), 2),
    }));
  } finally {
    for (const { child, sockets } of servers) {
      for (const socket of sockets) socket.destroy();
      child.disconnect();
    }
  }
}

/** For each framework and request, the microseconds of each server, and the median of the turns' ratios. */
async function measure({ quick = false, frameworks = Object.keys(SERVERS) } = {}) {
  const rows = [];
  for (const framework of frameworks) rows.push(...(await measureOne(framework, quick)));
  return rows;
}

module.exports = { measure };

if (require.main === module) {
  const names = process.argv.slice(2);
  if (names[0] === '--serve') serve(names[1], names[2]);
  else measure(names.length > 0 ? { frameworks: names } : {}).then(console.table);
}
