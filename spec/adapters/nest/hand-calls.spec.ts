// Once a pipe with a function of the request has been made, every later app keeps its requests at hand.
// So each test loads the adapter anew.
import 'reflect-metadata';
import { AsyncLocalStorage } from 'node:async_hooks';
import type * as Common from '@nestjs/common';
import type * as Core from 'simple-params';
import type * as Adapter from 'simple-params/nest';
import { answer, json } from '../../http/client';
import type * as Servers from '../../http/servers';

const options = { context: (request) => request.headers['x-user'] };
const BODY = { type: 'body' } as const;

let nest: typeof Common;
let ParamsPipe: typeof Adapter.ParamsPipe;
let Note: any;
let takes: typeof Servers.takes;
let stop: () => Promise<unknown>;

beforeEach(() => {
  jest.resetModules();
  nest = jest.requireActual('@nestjs/common');
  ({ ParamsPipe } = jest.requireActual<typeof Adapter>('simple-params/nest'));
  ({ takes } = jest.requireActual<typeof Servers>('../../http/servers'));
  Note = jest.requireActual<typeof Core>('simple-params').Params.define({
    text: { optional: true, from: 'note_text' },
    user: { default: '?', formatter: (_params, _value, { context }) => String(context) },
  });
});
afterEach(() => stop());

/** Starts an app, and gives the users that its first requests, sent at once, were read for. */
async function usersOf(controllers: any[], providers: any[] = [], paths = ['/', '/']) {
  const imports = [jest.requireActual<typeof Adapter>('simple-params/nest').ParamsModule.forRoot(options)];
  const { startNest } = jest.requireActual<typeof Servers>('../../http/servers');
  const started = await startNest('express', { imports, controllers, providers });
  stop = () => started.stop().then(() => started.app.close());
  const send = (path, at) => answer(fetch(started.origin + path, json({ note_text: 'a' }, { 'x-user': `u${at}` })));
  return (await Promise.all(paths.map(send))).map(([, note]) => note.user ?? note);
}

/** A controller whose source shows nothing of what it does. */
function controller(argument: ParameterDecorator, type: unknown, handle = (value): unknown => value) {
  @nest.Controller()
  class Notes {
    @nest.Post() @takes(type) async add(@argument value) {
      await new Promise(setImmediate);
      return handle(value);
    }
  }
  return Notes;
}

const readByNewPipe = (value) => new ParamsPipe(Note, options).transform(value, BODY);

it.each<[string, () => [any, any?]]>([
  [
    'made before the app, and given a value of its own',
    () => {
      const pipe = new ParamsPipe(Note, options);
      return [controller(nest.Query('text'), String, () => pipe.transform({}, BODY))];
    },
  ],
  [
    'made before the app, and given what the module has read',
    () => {
      const pipe = new ParamsPipe(Note, options);
      return [controller(nest.Body(), Note, (note) => pipe.transform(note, BODY))];
    },
  ],
  [
    'called by another pipe',
    () => {
      const pipe = new ParamsPipe(Note, options);
      return [controller(nest.Body({ transform: (body) => pipe.transform({ ...body }, BODY) }), String)];
    },
  ],
  ['made by a function, for an untyped body', () => [controller(nest.Body(), Object, readByNewPipe)]],
  ['made by a function, for @Req()', () => [controller(nest.Req(), Object, ({ body }) => readByNewPipe(body))]],
  [
    'made by a service',
    () => {
      class Reader {
        read() {
          return new ParamsPipe(Note, options).transform({}, BODY);
        }
      }
      return [controller(nest.Body(), Note, () => new Reader().read()), Reader];
    },
  ],
  ['on an argument', () => [controller(nest.Body(new ParamsPipe(options)), Note)]],
  [
    'of a request-scoped subclass',
    () => {
      @nest.Injectable({ scope: nest.Scope.REQUEST })
      class NotePipe extends ParamsPipe<any> {
        constructor() {
          super(Note, options);
        }
      }
      return [controller(nest.Body(NotePipe), Object)];
    },
  ],
])('a pipe finds the request when it is %s', async (_, declare) => {
  const [Controller, ...providers] = declare();
  expect(await usersOf([Controller], providers)).toEqual(['u0', 'u1']);
});

it('a pipe with no function reads again what the module has read', async () => {
  const pipe = new ParamsPipe(Note, { context: 'own' });
  expect(await usersOf([controller(nest.Body(), Note, (note) => pipe.transform(note, BODY))])).toEqual(['own', 'own']);
});

it('serves each controller that inherits a method, whatever pipes it adds', async () => {
  const Base = controller(nest.Body(), Note);
  @nest.Controller('twice')
  @nest.UsePipes(new ParamsPipe({ context: 'own' }))
  class Twice extends Base {}
  @nest.Controller('once')
  class Once extends Base {}
  expect(await usersOf([Twice, Once], [], ['/twice', '/once'])).toEqual(['own', 'u1']);
});

it('uses no AsyncLocalStorage for an ordinary route, and leaves its metadata as it was', async () => {
  const own = { canActivate: () => true };
  @nest.Controller()
  class Notes {
    @nest.Post() @nest.UseGuards(own) @takes(Note, Note) add(@nest.Body() note, @nest.Query() _query) {
      return note;
    }
  }
  const run = jest.spyOn(AsyncLocalStorage.prototype, 'run');
  expect(await usersOf([Notes])).toEqual(['u0', 'u1']);
  expect(run).not.toHaveBeenCalled();
  run.mockRestore();
  expect(Reflect.getMetadata('__guards__', Notes.prototype.add)).toEqual([own]);
});
