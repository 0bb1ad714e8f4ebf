// What ParamsModule reads of Nest differs from version to version, so each part of it is tried here once.
import 'reflect-metadata';
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { test, type TestContext } from 'node:test';
import * as nest from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ClientProxyFactory, MessagePattern, Payload, Transport } from '@nestjs/microservices';
import { ExpressAdapter, FileInterceptor } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { ApiProperty, DocumentBuilder, PartialType, SwaggerModule } from '@nestjs/swagger';
import { firstValueFrom } from 'rxjs';
import { Decimal, DecimalParam, FileParam, Param, Params, ParamsOptions, partialOf } from 'simple-params';
import { ApiParams, ParamsModule, type ParamsModuleOptions } from 'simple-params/nest';

const { Body, Controller, Delete, Get, Post, Query, UseGuards, UseInterceptors } = nest;

@ParamsOptions({ keys: 'snake_case' })
class Pet extends Params {
  @ApiProperty({ description: 'Its name.' }) @Param() petName!: string;
  @DecimalParam({ scale: 2, optional: true }) fee?: Decimal;
  @FileParam({ optional: true }) photo?: File;
}

class PetPatch extends partialOf(Pet) {}

const renaming: nest.CanActivate = {
  canActivate: (context) => Boolean((context.switchToHttp().getRequest().query.pet_name = 'Guarded')),
};

@Controller()
class Pets {
  @Post() add(@Body() pet: Pet) {
    return [pet.petName, pet.photo?.size ?? 0];
  }
  @Post('patch') patch(@Body() _pet: PetPatch) {}
  @Get() @ApiParams() @UseGuards(renaming) find(@Query() pet: Pet) {
    return [pet.petName];
  }
  @Post('parse') parse() {
    return Pet.parse({});
  }
  @Delete() @UseInterceptors(nest.ClassSerializerInterceptor) remove(@Body() pet: Pet) {
    return pet;
  }
}

const json = (body: unknown, method = 'POST'): RequestInit => ({
  method,
  body: JSON.stringify(body),
  headers: { 'content-type': 'application/json' },
});

function upload(key: string): RequestInit {
  const body = new FormData();
  body.set('pet_name', 'Rex');
  body.set(key, new File(['woof'], 'rex.txt'));
  return { method: 'POST', body };
}

interface Setup {
  controller: nest.Type;
  adapter?: ExpressAdapter | FastifyAdapter;
  options?: ParamsModuleOptions;
  pipe?: nest.PipeTransform;
}

async function create(context: TestContext, { controller, adapter = new ExpressAdapter(), options = {}, pipe }: Setup) {
  @nest.Module({ controllers: [controller], imports: [ParamsModule.forRootAsync({ useFactory: () => options })] })
  class App {}
  const app = await NestFactory.create(App, adapter, {
    logger: false,
    abortOnError: false,
    forceCloseConnections: true,
  });
  context.after(() => app.close());
  return pipe === undefined ? app : app.useGlobalPipes(pipe);
}

async function start(context: TestContext, setup: Setup) {
  const app = await create(context, setup);
  await app.listen(0, '127.0.0.1');
  const origin = await app.getUrl();
  return async (init?: RequestInit, to = '/') => {
    const response = await fetch(origin + to, init);
    const body = (await response.json()) as { errors?: unknown };
    return [response.status, body.errors ?? body];
  };
}

/** A controller with one route, whose argument has these decorator and type. */
function routeOf(argument: ParameterDecorator, type: unknown, ...decorators: MethodDecorator[]): nest.Type {
  @Controller()
  class Route {
    @Post() @nest.applyDecorators(...decorators) take(@argument value: unknown) {
      return value;
    }
  }
  Reflect.defineMetadata('design:paramtypes', [type], Route.prototype, 'take');
  return Route;
}

for (const Adapter of [ExpressAdapter, FastifyAdapter]) {
  test(`${Adapter.name} reads JSON, uploads and a guard's query, and serializes`, async (context) => {
    const send = await start(context, { controller: Pets, adapter: new Adapter(), pipe: new nest.ValidationPipe() });
    assert.deepEqual(await send(json({ pet_name: 'Rex', fee: '1' })), [201, ['Rex', 0]]);
    assert.deepEqual(await send(upload('photo')), [201, ['Rex', 4]]);
    assert.deepEqual(await send({ method: 'POST' }), [400, { pet_name: ["can't be blank"] }]);
    assert.deepEqual(await send(json({}), '/parse'), [400, { pet_name: ["can't be blank"] }]);
    assert.deepEqual(await send({}, '/?pet_name=Rex'), [200, ['Guarded']]);
    assert.deepEqual(await send(json({ pet_name: 'Rex', fee: 1.5 }, 'DELETE')), [200, { petName: 'Rex', fee: '1.50' }]);
  });
}

test("errorFormat 'nest' has the shape of Nest's pipe", async (context) => {
  const send = await start(context, { controller: Pets, options: { errorFormat: 'nest' } });
  const reply = { message: ["Pet name can't be blank"], error: 'Bad Request', statusCode: 400 };
  assert.deepEqual(await send(json({})), [400, reply]);
});

test("Nest's own tools stop the app where they meet our fields", async (context) => {
  const pipe = new nest.ValidationPipe({ whitelist: true });
  await assert.rejects(start(context, { controller: Pets, pipe }), /Pets.add: Nest's own ValidationPipe/);
  const list = routeOf(Body(new nest.ParseArrayPipe({ items: Pet })), Array);
  await assert.rejects(start(context, { controller: list }), /Route.take: ParseArrayPipe/);
  await assert.rejects(
    start(context, { controller: routeOf(Body(), PartialType(Pet)) }),
    /Route.take: .* mapped types/,
  );
});

const { StandardSchemaValidationPipe: SchemaPipe } = nest as { StandardSchemaValidationPipe?: nest.Type };
const fromNest12 = { skip: SchemaPipe === undefined };

const interceptedOn =
  (adapter: Setup['adapter'], Interceptor: typeof FileInterceptor) => async (context: TestContext) => {
    const controller = routeOf(Body(), Pet, UseInterceptors(Interceptor('scan')));
    const send = await start(context, { controller, adapter, options: { undefinedParams: 'report' } });
    assert.deepEqual(await send(upload('scan')), [201, { pet_name: 'Rex' }]);
  };

test("FileInterceptor's file is no undeclared key", interceptedOn(new ExpressAdapter(), FileInterceptor));

test("nor is that of Fastify's FileInterceptor", fromNest12, async (context) => {
  const name = '@nestjs/platform-fastify/multipart';
  await interceptedOn(new FastifyAdapter(), (await import(name)).FileInterceptor)(context);
});

test('a schema counts as validated where a pipe runs it', fromNest12, async (context) => {
  const pipe = new SchemaPipe!();
  const validate = (value: unknown) => (Array.isArray(value) ? { value } : { issues: [{ message: 'no list' }] });
  const schema = { '~standard': { version: 1, vendor: 'test', validate } };
  const listed = routeOf(Body({ schema } as never), Array);
  const send = await start(context, { controller: listed, pipe });
  assert.deepEqual([await send(json([1])), (await send(json({})))[0]], [[201, [1]], 400]);
  await assert.rejects(start(context, { controller: listed }), /no pipe runs the schema/);
  await assert.rejects(start(context, { controller: routeOf(Body(pipe), Array) }), /nothing validates this @Body/);
});

test("a class's own schema may be the schema, whatever the argument's type", fromNest12, async (context) => {
  for (const type of [Pet, Object]) {
    const controller = routeOf(Body({ schema: Pet.standardSchema() } as never), type);
    const send = await start(context, { controller, pipe: new SchemaPipe!() });
    assert.deepEqual(await send(json({ pet_name: 'Rex', fee: 1 })), [201, { pet_name: 'Rex', fee: '1.00' }]);
    assert.equal((await send(json({})))[0], 400);
  }
});

test('Swagger shows a derived class, and the notes of a described one', async (context) => {
  const app = await create(context, { controller: Pets });
  const { paths, components } = JSON.parse(
    JSON.stringify(SwaggerModule.createDocument(app, new DocumentBuilder().build())),
  );
  const properties = { petName: { type: 'string', description: 'Its name.' } };
  assert.deepEqual(components.schemas.PetPatch, { type: 'object', properties });
  const parameters: { name: string; description?: string }[] = paths['/'].get.parameters;
  assert.equal(parameters.find(({ name }) => name === 'pet_name')?.description, 'Its name.');
  assert.ok(parameters.every(({ name }) => name !== 'petName'));
});

test('a microservice reads and refuses a payload', async (context) => {
  @Controller()
  class Messages {
    @MessagePattern('add') add(@Payload() pet: Pet) {
      return pet.petName;
    }
  }
  const app = await create(context, { controller: Messages });
  const tcp = { transport: Transport.TCP, options: { host: '127.0.0.1', port: await freePort() } } as const;
  app.connectMicroservice(tcp);
  await app.startAllMicroservices();
  const client = ClientProxyFactory.create(tcp);
  try {
    assert.equal(await firstValueFrom(client.send('add', { pet_name: 'Rex' })), 'Rex');
    await assert.rejects(firstValueFrom(client.send('add', {})), { errors: { pet_name: ["can't be blank"] } });
  } finally {
    await client.close();
  }
});

/** Nest 10 does not tell which port its microservice got. */
async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}
