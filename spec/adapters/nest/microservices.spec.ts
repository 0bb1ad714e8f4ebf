import 'reflect-metadata';
import { Controller, Logger, Module, ValidationPipe as StockPipe, type INestApplicationContext } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ClientProxyFactory, Ctx, MessagePattern, Payload, Transport, type ClientProxy } from '@nestjs/microservices';
import { firstValueFrom } from 'rxjs';
import { Params } from 'simple-params';
import { ParamsModule, ParamsPipe } from 'simple-params/nest';
import { takes } from '../../http/servers';
import { FROM_CONTEXT } from './app';

const Dog = Params.define({
  age: { type: 'integer' },
  pattern: FROM_CONTEXT,
});

@Controller()
class Dogs {
  @MessagePattern('one') @takes(Dog, Object) one(@Payload() dog, @Ctx() _context) {
    return dog instanceof Dog && dog;
  }
  @MessagePattern('bare') @takes(Dog) bare(dog) {
    return dog instanceof Dog && dog;
  }
  @MessagePattern('key') @takes(Dog) key(@Payload('dog') dog) {
    return dog;
  }
  @MessagePattern('many') @takes(Array) many(@Payload(new ParamsPipe([Dog], { context: 'own' })) dogs) {
    return dogs;
  }
  @MessagePattern('parse') parse(@Payload() sent) {
    return Dog.parse(sent);
  }
  @MessagePattern('sum') @takes(Array) sum(@Payload() numbers) {
    return numbers[0] + numbers[1];
  }
}

@Module({ controllers: [Dogs], imports: [ParamsModule.forRoot({ context: (tcp: any) => tcp.getPattern() })] })
class App {}

const TCP = { transport: Transport.TCP, options: { host: '127.0.0.1', port: 0 } } as const;
const QUIET = { logger: false, abortOnError: false } as const;

async function alone() {
  const app = await NestFactory.createMicroservice(App, { ...TCP, ...QUIET });
  await app.listen();
  return [app, app];
}

const hybrid = (inheritAppConfig: boolean) => async () => {
  const app = await NestFactory.create(App, QUIET);
  const service = app.connectMicroservice(TCP, { inheritAppConfig });
  await app.init();
  await app.startAllMicroservices();
  return [app, service];
};

describe.each([
  ['a microservice', alone],
  ['a hybrid app', hybrid(false)],
  ['a hybrid app with inheritAppConfig', hybrid(true)],
])('%s over TCP', (_, start) => {
  let app: INestApplicationContext;
  let client: ClientProxy;
  beforeAll(async () => {
    const [started, service]: any[] = await start();
    app = started;
    const { port } = service.unwrap().address();
    client = ClientProxyFactory.create({ transport: Transport.TCP, options: { host: '127.0.0.1', port } });
  });
  afterAll(async () => {
    await client.close();
    await app.close();
  });

  it.each([
    ['one', { age: '3' }, { age: 3, pattern: 'one' }],
    ['bare', { age: '3' }, { age: 3, pattern: 'bare' }],
    ['key', { dog: { age: '3' } }, { age: 3, pattern: 'key' }],
    ['many', [{ age: '3' }], [{ age: 3, pattern: 'own' }]],
    ['sum', [1, 2], 3],
  ])('reads the payload of %s', async (pattern, payload, reply) => {
    expect(await firstValueFrom(client.send(pattern, payload))).toEqual(reply);
  });

  it.each([
    ['one', { age: 'x' }, ['age'], 'not_a_number'],
    ['one', 5, [], 'not_an_object'],
    ['bare', { age: 1, colour: 1 }, ['colour'], 'unknown'],
    ['key', {}, ['age'], 'missing'],
    ['parse', {}, ['age'], 'missing'],
    ['many', [{}], [0, 'age'], 'missing'],
  ])('refuses %s with %j', async (pattern, payload, path, code) => {
    await expect(firstValueFrom(client.send(pattern, payload))).rejects.toMatchObject({
      status: 'error',
      statusCode: 400,
      message: expect.any(String),
      issues: [{ path, code }],
    });
  });
});

it('does not listen where a stock pipe would spoil a payload', async () => {
  const app = await NestFactory.createMicroservice(App, { ...TCP, ...QUIET });
  app.useGlobalPipes(new StockPipe({ whitelist: true }));
  await expect(app.listen()).rejects.toThrow("Dogs.one: Nest's own ValidationPipe cannot read");
});

it.each([
  [{}, [[expect.stringMatching(/^Dogs.sum: .* not validated/)]]],
  [{ allowUncheckedBodies: true }, []],
])('warns of a list that nothing validates, under %j', async (options, warnings) => {
  @Module({ controllers: [Dogs], imports: [ParamsModule.forRoot(options)] })
  class Warned {}
  const warn = jest.spyOn(Logger.prototype, 'warn');
  const app = await NestFactory.createMicroservice(Warned, { ...TCP, ...QUIET });
  await app.listen();
  await app.close();
  expect(warn.mock.calls).toEqual(warnings);
  warn.mockRestore();
});
