import 'reflect-metadata';
import { Logger, Query, UsePipes } from '@nestjs/common';
import { APP_PIPE } from '@nestjs/core';
import { Params } from 'simple-params';
import { ValidationPipe } from 'simple-params/nest';
import { json } from '../../http/client';
import { body, startRoute, type OneRoute } from './app';

const Dog = Params.define({ name: {} }, { name: 'Dog' });
const global = (options) => ({ prepare: (app) => app.useGlobalPipes(new ValidationPipe(options)) });

/** The warnings at start-up, and the status of a request with an undeclared key. */
async function started(route: Partial<OneRoute>) {
  const warn = jest.spyOn(Logger.prototype, 'warn');
  const { send } = await startRoute({ args: body(Dog), ...route });
  const warnings = warn.mock.calls.flat();
  warn.mockRestore();
  return [warnings, (await send(json({ name: 'Rex', extra: 1 }), '/?name=Rex&extra=1'))[0]];
}

describe('the module beside our ValidationPipe', () => {
  it.each<[string, Partial<OneRoute>]>([
    ['with whitelist', global({ whitelist: true })],
    ['with no options', global(undefined)],
    ['from a provider', { providers: [{ provide: APP_PIPE, useValue: new ValidationPipe({ whitelist: true }) }] }],
    ['on the handler', { decorators: [UsePipes(ValidationPipe)] }],
  ])('warns that it refuses the keys which a pipe %s would drop', async (_, route) => {
    expect(await started(route)).toEqual([[expect.stringMatching(/^Dog: .* undefinedParams: 'strip'/)], 400]);
  });

  const whitelist = global({ whitelist: true });
  it.each<[string, Partial<OneRoute>, number]>([
    ['the pipe refuses them too', global({ whitelist: true, forbidNonWhitelisted: true }), 400],
    ['the module drops them', { ...whitelist, options: { undefinedParams: 'strip' } }, 201],
    ['the module is told to refuse them', { ...whitelist, options: { undefinedParams: 'report' } }, 400],
    [
      'the class has a policy',
      { ...whitelist, args: body(Params.define({ name: {} }, { undefinedParams: 'strip' })) },
      201,
    ],
    ['the class reads a query', { ...whitelist, args: [[Query(), Dog]] }, 201],
    ['there is no such pipe', {}, 400],
  ])('does not warn if %s', async (_, route, status) => {
    expect(await started(route)).toEqual([[], status]);
  });
});
