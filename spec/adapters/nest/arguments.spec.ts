import 'reflect-metadata';
import {
  Body,
  Controller,
  createParamDecorator,
  Get,
  HttpException,
  Param as PathParam,
  Post,
  Query,
  UseInterceptors,
  ValidationPipe,
} from '@nestjs/common';
import { FileInterceptor } from '@nestjs/platform-express';
import { IsEmail } from 'class-validator';
import { FileParam, IntegerParam, Param, Params, registerLocale } from 'simple-params';
import { ParamsModule, ParamsPipe, RequestParams } from 'simple-params/nest';
import { exactly } from '../../core/typing/exactly';
import { answer, file, form, json, multipart, post } from '../../http/client';
import { shown } from '../../http/routes';
import { PLATFORMS, startNest, takes, type Started } from '../../http/servers';

registerLocale('la', { messages: { missing: 'deest', malformed: 'Corruptum est' } });

class Dog extends Params {
  @Param() name!: string;
  @IntegerParam({ optional: true }) age?: number;
  @FileParam({ optional: true }) photo?: File;
}

const Flags = Params.define({ all: { type: 'boolean', default: false } });
const Kennel = Params.define({ kennel: { type: 'integer' } });
const Checked = Params.define({ name: { validations: { length: { minimum: 4, on: 'create' } } } });

class OldDto {
  @IsEmail() email!: string;
}

const Stray = createParamDecorator(() => 'not from a client');

@Controller()
class Dogs {
  @Post() @takes(Dog) one(@Body() dog) {
    return shown(dog);
  }
  @Post('many') @takes(Array) many(@Body(new ParamsPipe([Dog])) dogs) {
    return shown(dogs);
  }
  @Post('key') @takes(Dog) key(@Body('dog') dog) {
    return shown(dog);
  }
  @Post('old') @takes(OldDto) old(@Body() dto) {
    return dto;
  }
  @Post('twice') @takes(Checked) twice(@Body(new ParamsPipe({ on: 'create' })) dog) {
    return dog;
  }
  @Post('whole/:age') whole(@RequestParams(Dog, { status: 409 }) dog) {
    return shown(dog);
  }
  @Get('own') @takes(Dog) own(@Stray() stray) {
    return [stray];
  }
  @Get('in/:kennel/:other') @takes(Kennel, Flags) list(@PathParam() kennel, @Query() flags) {
    return [kennel, flags];
  }
}

let server: Started | undefined;
afterEach(() => server?.stop().then(() => (server = undefined)));
const send = (init?, to = '/') => answer(fetch(server!.origin + to, init));

describe.each(PLATFORMS)('Nest on %s', (platform) => {
  const withPipe = async (options?) =>
    void (server = await startNest(platform, { controllers: [Dogs] }, (app) =>
      app.useGlobalPipes(new ParamsPipe(options)),
    ));
  const withModule = async (options?) =>
    void (server = await startNest(platform, { controllers: [Dogs], imports: [ParamsModule.forRoot(options)] }));

  describe.each([
    ['the pipe alone', withPipe],
    ['the module', withModule],
  ])('with %s', (_, start) => {
    it('reads @Body(), @Query() and @Param() by their types', async () => {
      await start();
      expect(await send(json({ name: 'Rex', age: '3' }))).toEqual([201, { name: 'Rex', age: 3 }]);
      expect(await send(form('name=Rex&age=3'))).toEqual([201, { name: 'Rex', age: 3 }]);
      expect(await send(json({ name: 'Rex', colour: 1 }))).toEqual([400, ['colour unknown']]);
      expect(await send({ method: 'POST' })).toEqual([400, ['name missing']]);
      expect(await send(json([]))).toEqual([400, ['not_an_object']]);
      expect(await send(json({ dog: { name: 'Rex' } }), '/key')).toEqual([201, { name: 'Rex' }]);
      expect(await send({}, '/in/4/x?all=1&utm=x')).toEqual([200, [{ kennel: 4 }, { all: true }]]);
      expect(await send({}, '/own')).toEqual([200, ['not from a client']]);
    });

    it("runs an argument's own pipe too, which may name an array", async () => {
      await start();
      expect(await send(json([{ name: 'Rex', age: '3' }]), '/many')).toEqual([201, [{ name: 'Rex', age: 3 }]]);
      expect(await send(json([{}]), '/many')).toEqual([400, ['0 name missing']]);
      expect(await send(json({ name: 'Rex' }), '/twice')).toEqual([400, ['name too_short']]);
    });

    it('hands other classes to the fallback', async () => {
      await start({ fallback: new ValidationPipe({ whitelist: true }) });
      expect(await send(json({ email: 'x' }), '/old')).toMatchObject([400, { message: ['email must be an email'] }]);
      expect(await send(json({ name: 'Rex' }))).toEqual([201, { name: 'Rex' }]);
    });

    it("throws what exceptionFactory makes, under the route's options", async () => {
      await start({
        status: 422,
        exceptionFactory: (error) => new HttpException({ first: error.param }, error.status),
      });
      expect(await send(json({}))).toEqual([422, { first: 'name' }]);
      expect(await send(json({}), '/whole/3')).toEqual([409, { first: 'name' }]);
    });
  });

  it('reads @RequestParams() with no pipe and no module', async () => {
    server = await startNest(platform, { controllers: [Dogs] });
    expect(await send(json({ name: 'Rex' }), '/whole/3')).toEqual([201, { name: 'Rex', age: 3 }]);
    expect(await send(json({}), '/whole/3')).toEqual([409, ['name missing']]);
  });

  it('gives @Body() uploads and @Query() bare keys, with the module', async () => {
    await withModule();
    expect(await send(multipart('name=Rex&submit=1', ['photo', file('a', 'woof')]))).toEqual([
      201,
      { name: 'Rex', photo: ['a', 'text/plain', 'woof'] },
    ]);
    expect(await send(multipart('name=Rexford'), '/twice')).toEqual([201, { name: 'Rexford' }]);
    expect(await send({}, '/in/4/x?all')).toEqual([200, [{ kennel: 4 }, { all: true }]]);
  });

  it("answers each of many requests at once in its own language, and a parser's error in the module's format", async () => {
    await withModule({ errorFormat: 'problem', locale: (request) => request.headers['accept-language'] });
    const asked = Array.from({ length: 12 }, (_, at) => [at % 2 ? 'la' : 'en', at % 3 ? '{}' : '{"a":']);
    const replies = asked.map(async ([language, body]) => {
      const response = await fetch(server!.origin, post('application/json', body, { 'accept-language': language }));
      return [response.headers.get('content-type'), ((await response.json()) as any).detail];
    });
    const said = {
      'la{}': 'Name deest',
      'en{}': "Name can't be blank",
      'la{"a":': 'Corruptum est',
      'en{"a":': 'The input is malformed',
    };
    expect(await Promise.all(replies)).toEqual(
      asked.map((one) => ['application/problem+json; charset=utf-8', said[one.join('')]]),
    );
  });
});

it('reads the files of a FileInterceptor', async () => {
  @Controller()
  class Uploads {
    @Post() @UseInterceptors(FileInterceptor('photo')) @takes(Dog) one(@Body() dog) {
      return shown(dog);
    }
  }
  server = await startNest('express', { controllers: [Uploads], imports: [ParamsModule.forRoot()] });
  expect(await send(multipart('name=Rex', ['photo', file('é', 'woof')]))).toEqual([
    201,
    { name: 'Rex', photo: ['é', 'text/plain', 'woof'] },
  ]);
});

it('says that a pipe alone has no request for a function, whose argument is typed', async () => {
  const pipe = new ParamsPipe({ context: (request) => exactly<string | undefined>()(request.headers.host) });
  await expect(pipe.transform({}, { type: 'body', metatype: Dog })).rejects.toThrow(
    'Dog: "context" is a function of the request',
  );
});

it.each([
  [() => new ParamsPipe(OldDto as never), 'ParamsPipe: give a class that extends Params'],
  [() => new ParamsPipe({ fallback: ValidationPipe as never }), '"fallback" must be an instance of a pipe'],
  [() => ParamsModule.forRoot({ source: 'body' } as never), 'unknown option "source"'],
  [() => RequestParams()(Dogs.prototype, 'many', 0), "Dogs.many: the argument's type is no params class"],
])('refuses the mistake %#', (declare, message) => {
  expect(declare).toThrow(message);
});
