import 'reflect-metadata';
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { test } from 'node:test';
import { Catch, Module, UseFilters, type ArgumentsHost } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { WsAdapter } from '@nestjs/platform-ws';
import { MessageBody, SubscribeMessage, WebSocketGateway, WsException } from '@nestjs/websockets';
import { IntegerParam, Params } from 'simple-params';
import { ParamsModule } from 'simple-params/nest';

const WebSocket = require('ws');

class Dog extends Params {
  @IntegerParam() age!: number;
}

/** With this adapter, Nest's own filter may send nothing. */
@Catch(WsException)
class Refusals {
  catch(exception: WsException, host: ArgumentsHost) {
    host.switchToWs().getClient().send(JSON.stringify(exception.getError()));
  }
}

@WebSocketGateway()
@UseFilters(Refusals)
class Dogs {
  @SubscribeMessage('decorated') decorated(@MessageBody() dog: Dog) {
    return dog instanceof Dog && dog;
  }
  @SubscribeMessage('bare') bare(_client: unknown, dog: Dog) {
    return dog instanceof Dog && dog;
  }
  @SubscribeMessage('parsed') parsed(@MessageBody() sent: unknown) {
    return Dog.parse(sent);
  }
}

@Module({ imports: [ParamsModule.forRoot()], providers: [Dogs] })
class App {}

for (const event of ['decorated', 'bare', 'parsed']) {
  test(`a gateway reads a ${event} message, or refuses it with a WsException`, async (context) => {
    const app = await NestFactory.create(App, { logger: false, abortOnError: false, forceCloseConnections: true });
    app.useWebSocketAdapter(new WsAdapter(app));
    await app.listen(0, '127.0.0.1');
    const client = new WebSocket((await app.getUrl()).replace('http', 'ws'));
    context.after(() => (client.terminate(), app.close()));
    await once(client, 'open');
    const ask = async (data: object) => {
      client.send(JSON.stringify({ event, data }));
      return JSON.parse(
        String(await once(client, 'message', { signal: AbortSignal.timeout(30_000) }).then(([text]) => text)),
      );
    };
    assert.deepEqual(await ask({ age: '3' }), { age: 3 });
    const { status, statusCode, errors } = await ask({});
    assert.deepEqual([status, statusCode, errors], ['error', 400, { age: ["can't be blank"] }]);
  });
}
