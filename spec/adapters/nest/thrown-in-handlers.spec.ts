import 'reflect-metadata';
import {
  Catch,
  ConflictException,
  Controller,
  HttpException,
  Injectable,
  Logger,
  Post,
  Scope,
  UseFilters,
  UseGuards,
} from '@nestjs/common';
import { APP_FILTER } from '@nestjs/core';
import { InvalidParamsError, Params } from 'simple-params';
import { ParamsModule, RequestParams } from 'simple-params/nest';
import { json } from '../../http/client';
import { canEval } from '../../http/servers';
import { body, start, startRoute, type OneRoute } from './app';

const Dog = Params.define({ name: {} });

async function replyOf(route: Partial<OneRoute>) {
  const { origin } = await startRoute({ args: [], reply: () => Dog.parse({}), ...route });
  const response = await fetch(origin, json({}));
  return [response.status, response.headers.get('content-type'), await response.json()];
}

/** A filter that answers with the name of what it caught. */
function filterOf(...caught: any[]) {
  @Catch(...caught)
  class Filter {
    catch(exception, host) {
      host.switchToHttp().getResponse().status(418).send({ caught: exception.constructor.name });
    }
  }
  return Filter;
}

describe('X.parse() in a handler', () => {
  describe.each(canEval ? ['express', 'fastify'] : ['express'])('on %s', (platform) => {
    it.each<OneRoute['options']>([
      {},
      { status: 422 },
      { errorFormat: 'problem' },
      { errorFormat: 'nest' },
      { exceptionFactory: ({ param }) => new ConflictException(param) },
    ])('gets the reply of an invalid argument under %j, and logs nothing', async (options) => {
      const logged = jest.spyOn(Logger.prototype, 'error');
      const reply = await replyOf({ platform, options });
      expect(reply).toEqual(await replyOf({ platform, options, args: body(Dog) }));
      expect(JSON.stringify(reply)).toMatch(/name/i);
      expect(logged).not.toHaveBeenCalled();
      logged.mockRestore();
    });
  });

  it.each<[string, Partial<OneRoute>]>([
    ['an async handler', { reply: () => Dog.parseAsync({}) }],
    ['a guard', { decorators: [UseGuards({ canActivate: () => !Dog.parse({}) })] }],
  ])('gets it from %s', async (_, route) => {
    expect((await replyOf(route))[2]).toMatchObject({ errors: { name: ["can't be blank"] } });
  });

  it('gets it in a request-scoped controller', async () => {
    @Controller({ scope: Scope.REQUEST })
    class Scoped {
      @Post() handle() {
        Dog.parse({});
      }
    }
    const { send } = await start('express', { imports: [ParamsModule.forRoot()], controllers: [Scoped] });
    expect(await send(json({}))).toEqual([400, ['name missing']]);
  });

  describe.each<[string, (Filter) => Partial<OneRoute>]>([
    ['on the handler', (Filter) => ({ decorators: [UseFilters(Filter)] })],
    ['of the app', (Filter) => ({ prepare: (app) => app.useGlobalFilters(new Filter()) })],
    ['from a provider', (Filter) => ({ providers: [{ provide: APP_FILTER, useClass: Filter }] })],
  ])('with a filter %s', (_, using) => {
    it.each([
      [[InvalidParamsError], 'MissingParamError'],
      [[], 'MissingParamError'],
      [[HttpException], 'HttpException'],
    ])('for %p gives it a %s', async (classes, caught) => {
      expect((await replyOf(using(filterOf(...classes))))[2]).toEqual({ caught });
    });
  });

  it('leaves the error to a request-scoped filter', async () => {
    const Filter = filterOf(InvalidParamsError);
    Injectable({ scope: Scope.REQUEST })(Filter);
    expect((await replyOf({ decorators: [UseFilters(Filter)] }))[0]).toBe(418);
  });

  it.each<[string, Partial<OneRoute>]>([
    ['the module', { options: { raise: true } }],
    ['a route', { args: [[RequestParams(Dog, { raise: true }), Dog]] }],
  ])('leaves the error to Nest if %s has raise: true', async (_, route) => {
    expect((await replyOf(route))[2]).toEqual({ statusCode: 400, message: "Name can't be blank" });
  });

  it('leaves other errors alone', async () => {
    expect((await replyOf({ reply: () => JSON.parse('{') }))[0]).toBe(500);
  });
});
