import 'reflect-metadata';
import { Controller, Post } from '@nestjs/common';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { Params, unionOf } from 'simple-params';
import { paramsPlugin } from 'simple-params/fastify';
import { parseRequest } from 'simple-params/fetch';
import { ApiParams, RequestParams } from 'simple-params/nest';
import { defineService, markdownDocs, openApiDocument } from 'simple-params/openapi';
import { json } from './client';
import { describeWithEval, startNest, takes } from './servers';

const theme = { source: 'cookies', optional: true } as const;
const Page = Params.define({
  theme,
  seen: { type: 'array', of: 'integer', ...theme },
  session: { type: 'nested', fields: { id: { source: 'cookies', from: 'sid' } } },
  q: { optional: true },
});

const read = (target, cookie: string | undefined, body = {}, options = {}): Promise<any> =>
  parseRequest(target, new Request('http://127.0.0.1/?theme=query', json(body, cookie ? { cookie } : {})), options);

describe('a field of the cookies', () => {
  it.each([
    ['sid=1; theme=dark%20blue', { theme: 'dark blue' }],
    ['sid=1;theme=a=b+c', { theme: 'a=b+c' }],
    ['sid=1; theme=100%', { theme: '100%' }],
    ['sid=1; theme=first; theme=second', { theme: 'first' }],
    ['sid=1; Theme=dark; theme[]=dark; q=a', {}],
    ['sid=1; theme=; ;=; flag; __proto__=a', {}],
    ['sid=1; seen=1,2', { seen: [1, 2] }],
  ])('is read from %j', async (cookie, values) => {
    expect((await read(Page, cookie)).toObject()).toEqual({ ...values, session: { id: '1' } });
  });

  it('is not set by the body', async () => {
    const { issues } = await read(Page, undefined, { theme: 'a', session: { sid: '1' } }).catch((error) => error);
    expect(issues.map(({ path, code }) => `${path.join('.')} ${code}`)).toEqual([
      'session.sid missing',
      'session.sid unknown',
      'theme unknown',
    ]);
  });

  it('may be the tag of a union', async () => {
    const Dark = Params.define({ theme });
    const Themed = unionOf({ by: 'theme', classes: { dark: () => Dark, light: () => Params.define({ theme }) } });
    expect(await read(Themed, 'theme=dark', { theme: 'light' })).toBeInstanceOf(Dark);
  });
});

it("an adapter's source may be the cookies, of which the class sees only its own", async () => {
  const Prefs = Params.define({ size: { type: 'integer' }, q: {} }, { strict: true, undefinedParams: 'keep' });
  const params = await read(Prefs, 'sid=secret; size=3', { size: 4, q: 'a' }, { source: ['cookies', 'body'] });
  expect([params.toObject(), params.originalParams]).toEqual([
    { size: 3, q: 'a' },
    { size: '3', q: 'a' },
  ]);
});

describe('cookies are documented', () => {
  const COOKIES = [
    { name: 'theme', in: 'cookie', required: false },
    { name: 'seen', in: 'cookie', required: false },
    { name: 'sid', in: 'cookie', required: true },
  ];
  const info = { title: 'Pages', version: '1' };

  function expectCookies(document: any) {
    const { parameters, requestBody } = document.paths['/page'].post;
    expect(parameters).toMatchObject(COOKIES);
    expect(JSON.stringify([requestBody, document.components])).not.toMatch(/theme|sid/);
  }

  it('for a service', () => {
    const document: any = openApiDocument({
      ...info,
      services: [
        defineService({ method: 'POST', path: '/page', params: Page }),
        defineService({ method: 'GET', path: '/prefs', params: Params.define({ a: {} }), source: 'cookies' }),
      ],
    });
    expectCookies(document);
    expect(document.paths['/page'].post.parameters[1]).toMatchObject({ style: 'form', explode: false });
    expect(document.paths['/prefs'].get.parameters).toMatchObject([{ name: 'a', in: 'cookie' }]);
    expect(markdownDocs(document)).toContain('| `sid` | cookie |');
  });

  it('by @nestjs/swagger', async () => {
    @Controller()
    class Pages {
      @ApiParams() @Post('page') @takes(Page) show(@RequestParams(Page) _page) {}
    }
    const { app, stop } = await startNest('express', { controllers: [Pages] });
    await stop();
    expectCookies(SwaggerModule.createDocument(app, new DocumentBuilder().build()));
  });

  describeWithEval('on Fastify', () => {
    it('by @fastify/swagger', async () => {
      const app = require('fastify')();
      await app.register(require('@fastify/swagger'), { openapi: { info } });
      await app.register(paramsPlugin);
      app.post('/page', { schema: { body: Page } }, () => '');
      await app.ready();
      expectCookies(app.swagger());
      await app.close();
    });
  });
});
