import 'reflect-metadata';
import { Catch, Logger, UseFilters, UsePipes, ValidationPipe as StockPipe } from '@nestjs/common';
import { ConnectedSocket, MessageBody, SubscribeMessage, WebSocketGateway, WsException } from '@nestjs/websockets';
import { InvalidParamsError, Params } from 'simple-params';
import { ParamsModule, ParamsPipe } from 'simple-params/nest';
import { io } from 'socket.io-client';
import { takes } from '../../http/servers';
import { FROM_CONTEXT, start } from './app';

const Dog = Params.define({ age: { type: 'integer' }, owner: FROM_CONTEXT });
const own = new ParamsPipe({
  undefinedParams: 'strip',
  context: 'Bo',
  exceptionFactory: () => new WsException({ own: true }),
});

@Catch(InvalidParamsError)
class OwnFilter {
  catch({ param }, host) {
    host.switchToWs().getClient().emit('exception', { param });
  }
}

@WebSocketGateway()
class Dogs {
  @SubscribeMessage('one') @takes(Dog, Object) one(@MessageBody() dog, @ConnectedSocket() _client) {
    return dog instanceof Dog && dog;
  }
  @SubscribeMessage('bare') @takes(Object, Dog) bare(_client, dog) {
    return dog instanceof Dog && dog;
  }
  @SubscribeMessage('key') @takes(Dog) key(@MessageBody('dog') dog) {
    return dog;
  }
  @SubscribeMessage('many') @takes(Array) many(@MessageBody(new ParamsPipe([Dog])) dogs) {
    return dogs;
  }
  @SubscribeMessage('own') @UsePipes(own) @takes(Dog) own(@MessageBody() dog) {
    return dog;
  }
  @SubscribeMessage('parse') parse(@MessageBody() sent) {
    return Dog.parse(sent);
  }
  @SubscribeMessage('filtered') @UseFilters(OwnFilter) filtered(@MessageBody() sent) {
    return Dog.parse(sent);
  }
}

const startGateway = (Gateway, prepare?) => {
  const module = ParamsModule.forRoot({ context: (client: any) => client.handshake.auth.user });
  return start('express', { imports: [module], providers: [Gateway] }, prepare);
};

/** The acknowledgement of one message, or the exception that the gateway sends in its place. */
async function answerTo(event: string, sent: unknown, prepare?) {
  const { origin } = await startGateway(Dogs, prepare);
  const client = io(origin, { transports: ['websocket'], auth: { user: 'Ada' }, reconnection: false });
  return new Promise((resolve, reject) => {
    client.on('exception', resolve).on('connect_error', reject).emit(event, sent, resolve);
  }).finally(() => client.close());
}

describe('a WebSocket gateway', () => {
  const dog = { age: 3, owner: 'Ada' };

  it.each([
    ['one', { age: '3' }, dog],
    ['bare', { age: '3' }, dog],
    ['key', { dog: { age: '3' }, other: 1 }, dog],
    ['many', [{ age: '3' }], [{ age: 3, owner: 'undefined' }]],
    ['own', { age: '3', extra: 1 }, { age: 3, owner: 'Bo' }],
  ])('reads the message %s', async (event, sent, read) => {
    expect(await answerTo(event, sent)).toEqual(read);
  });

  it.each([
    ['one', { age: 'x' }, ['age']],
    ['one', null, ['age']],
    ['one', 'text', []],
    ['bare', { age: 3, extra: 1 }, ['extra']],
    ['key', {}, ['age']],
    ['many', [{}], [0, 'age']],
    ['parse', {}, ['age']],
  ])('refuses the message %s with %j', async (event, sent, path) => {
    expect(await answerTo(event, sent)).toMatchObject({ status: 'error', statusCode: 400, issues: [{ path }] });
  });

  it('refuses bytes', async () => {
    expect(await answerTo('one', Buffer.from('{}'))).toMatchObject({ status: 'error', statusCode: 400 });
  });

  it("leaves the refusal to the gateway's own pipe or filter", async () => {
    expect(await answerTo('own', {})).toEqual({ own: true });
    expect(await answerTo('filtered', {})).toEqual({ param: 'age' });
  });

  it('is checked at start-up', async () => {
    @WebSocketGateway()
    @UsePipes(new StockPipe({ transform: true }))
    class Spoilt {
      @SubscribeMessage('one') @takes(Dog) one(@MessageBody() _dog) {}
    }
    await expect(startGateway(Spoilt)).rejects.toThrow(/^Spoilt.one: Nest's own ValidationPipe/);
  });

  it('starts beside a global pipe that Nest 11 does not give it', async () => {
    const prepare = (app) => app.useGlobalPipes(new StockPipe({ transform: true }));
    expect(await answerTo('one', { age: '3' }, prepare)).toEqual(dog);
  });

  it('gets a warning for a list that nothing validates', async () => {
    @WebSocketGateway()
    class Packs {
      @SubscribeMessage('pack') @takes(Array) pack(@MessageBody() _dogs) {}
    }
    const warn = jest.spyOn(Logger.prototype, 'warn');
    await startGateway(Packs);
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/^Packs.pack: .* not validated/)]]);
    warn.mockRestore();
  });
});
