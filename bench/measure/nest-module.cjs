// Times a small request under ParamsModule against the same under Nest's own ValidationPipe, on loopback.
// `node bench/measure/nest-module.cjs [platform]` prints the server's CPU time for each request. The two servers of a platform
// are alive together and take short turns, so that a busy machine slows both alike.
const assert = require('node:assert/strict');
const { fork } = require('node:child_process');
const { once } = require('node:events');
const http = require('node:http');

const CONNECTIONS = 8;
const WARM_UP = 4000;
const REQUESTS_IN_A_TURN = 500;
const TURNS = 12;

const PLATFORMS = { express: 'Nest on Express', fastify: 'Nest on Fastify' };

const JOBS = [
  ['valid body', 201, { method: 'POST' }, { name: 'Ada', email: 'ada@example.com', age: 36 }],
  ['invalid body', 400, { method: 'POST' }, { name: '', email: 'ada', age: 36 }],
  ['valid query', 200, { path: '/?name=Ada&email=ada@example.com&age=36' }],
];

/** The app's type for its argument, and the module or the pipe that reads it. */
const CONTENDERS = {
  nest() {
    const { ValidationPipe } = require('@nestjs/common');
    const { Type } = require('class-transformer');
    const { IsEmail, IsInt, IsString, Length, Min } = require('class-validator');
    class User {}
    const fields = {
      name: [IsString(), Length(1, 40)],
      email: [IsEmail()],
      age: [Type(() => Number), IsInt(), Min(18)],
    };
    for (const [name, decorators] of Object.entries(fields)) Reflect.decorate(decorators, User.prototype, name);
    return { User, pipes: [new ValidationPipe({ whitelist: true, forbidNonWhitelisted: true, transform: true })] };
  },
  ours() {
    const { Params } = require('../../dist/src/index.js');
    const { ParamsModule } = require('../../dist/src/adapters/nest/index.js');
    const fields = { name: { maxLength: 40 }, email: { format: 'email' }, age: { type: 'integer', min: 18 } };
    return { User: Params.define(fields), imports: [ParamsModule.forRoot()] };
  },
};

async function serve(platform, contender) {
  require('reflect-metadata');
  const { Body, Controller, Get, Module, Post, Query } = require('@nestjs/common');
  const { User, imports = [], pipes = [] } = CONTENDERS[contender]();
  class Users {
    create({ age }) {
      return { age };
    }
    find({ age }) {
      return { age };
    }
  }
  for (const [key, route, argument] of [
    ['create', Post(), Body()],
    ['find', Get(), Query()],
  ]) {
    const decorators = [route, Reflect.metadata('design:paramtypes', [User])];
    Reflect.decorate(decorators, Users.prototype, key, Object.getOwnPropertyDescriptor(Users.prototype, key));
    argument(Users.prototype, key, 0);
  }
  Controller()(Users);
  class App {}
  Module({ imports, controllers: [Users] })(App);
  const { ExpressAdapter, FastifyAdapter } = require(`@nestjs/platform-${platform}`);
  const adapter = new (ExpressAdapter ?? FastifyAdapter)();
  const app = await require('@nestjs/core').NestFactory.create(App, adapter, { logger: false });
  await app.useGlobalPipes(...pipes).listen(0, '127.0.0.1');
  process.on('message', () => process.send(process.cpuUsage())).on('disconnect', () => process.exit());
  process.send(app.getHttpServer().address().port);
}

async function start(platform, contender) {
  const child = fork(__filename, [platform, contender]);
  const [port] = await Promise.race([once(child, 'message'), once(child, 'exit')]);
  assert.ok(child.connected && child.exitCode === null, `the ${contender} server on ${platform} did not start`);
  return { child, port, agent: new http.Agent({ keepAlive: true }) };
}

/** The server's microseconds for each of `count` requests. */
async function turn({ child, port, agent }, [, status, options, body], count) {
  const microseconds = async () => {
    child.send('usage');
    const [{ user, system }] = await once(child, 'message');
    return user + system;
  };
  const headers = body && { 'content-type': 'application/json' };
  const client = async () => {
    for (let sent = 0; sent < count; sent += CONNECTIONS) {
      const request = http.request({ host: '127.0.0.1', port, agent, headers, ...options });
      const [response] = await once(request.end(body && JSON.stringify(body)), 'response');
      assert.equal(response.statusCode, status);
      await once(response.resume(), 'end');
    }
  };
  const before = await microseconds();
  await Promise.all(Array.from({ length: CONNECTIONS }, client));
  return ((await microseconds()) - before) / (Math.ceil(count / CONNECTIONS) * CONNECTIONS);
}

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** For each platform and kind of request, the server's microseconds under the pipe (`theirs`) and the module. */
async function measure({ quick = false, platforms = Object.keys(PLATFORMS) } = {}) {
  const [warmUp, turns] = quick ? [WARM_UP / 10, 1] : [WARM_UP, TURNS];
  const rows = [];
  for (const platform of platforms) {
    const servers = await Promise.all(Object.keys(CONTENDERS).map((contender) => start(platform, contender)));
    try {
      for (const job of JOBS) await Promise.all(servers.map((server) => turn(server, job, warmUp)));
      for (const job of JOBS) {
        const times = servers.map(() => []);
        for (let at = 0; at < turns; at++) {
          for (const [index, server] of servers.entries())
            times[index].push(await turn(server, job, REQUESTS_IN_A_TURN));
        }
        const [theirs, ours] = times.map(median);
        rows.push({ server: PLATFORMS[platform], against: '`ValidationPipe`', request: job[0], theirs, ours });
      }
    } finally {
      for (const { child, agent } of servers) {
        agent.destroy();
        if (child.connected) child.disconnect();
      }
    }
  }
  return rows;
}

module.exports = { measure };

if (require.main === module) {
  const args = process.argv.slice(2);
  if (process.send) serve(...args);
  else measure(args.length > 0 ? { platforms: args } : {}).then(console.table);
}
