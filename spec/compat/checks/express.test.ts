import assert from 'node:assert/strict';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { test } from 'node:test';
import express from 'express';
import { FileParam, IntegerParam, Param, Params } from 'simple-params';
import { mount, withParams } from 'simple-params/express';
import { defineService, docsPage, openApiDocument } from 'simple-params/openapi';

class Pet extends Params {
  @IntegerParam() id!: number;
  @Param() name!: string;
  @FileParam({ optional: true }) photo?: File;
}

const service = defineService({ method: 'POST', path: '/mounted/:id', params: Pet, responses: { 200: Pet } });

test('Express reads a path, a query, JSON and an upload, and refuses bad input', async (context) => {
  const app = express();
  const handler = withParams(Pet, ({ id, name, photo }, _req, res) => void res.json([id + 1, name, photo?.size ?? 0]));
  app.get('/pets/:id', handler);
  app.post('/pets/:id', handler);
  mount(app, service, ({ id }, _req, res) => void res.json([id + 1]));
  const server = app.listen(0, '127.0.0.1');
  context.after(() => void server.close());
  await once(server, 'listening');

  const ask = async (path: string, init?: RequestInit) => {
    const response = await fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`, init);
    const body = (await response.json()) as { errors?: unknown };
    return [response.status, body.errors ?? body];
  };
  const json = { method: 'POST', body: '{"name":"Rex"}', headers: { 'content-type': 'application/json' } };
  const form = new FormData();
  form.append('name', 'Rex');
  form.append('photo', new File(['dog'], 'rex.png'));

  assert.deepEqual(await ask('/pets/1?name=Rex'), [200, [2, 'Rex', 0]]);
  assert.deepEqual(await ask('/pets/1', json), [200, [2, 'Rex', 0]]);
  assert.deepEqual(await ask('/pets/1', { method: 'POST', body: form }), [200, [2, 'Rex', 3]]);
  assert.deepEqual(await ask('/pets/x', json), [400, { id: ['is not a number'] }]);
  assert.deepEqual(await ask('/mounted/1', json), [200, [2]]);
  assert.deepEqual(await ask('/mounted/x', json), [400, { id: ['is not a number'] }]);
});

test('the docs page holds Swagger UI', () => {
  const page = docsPage(openApiDocument({ title: 'Pets', version: '1', services: [service] }));
  assert.ok(page.length > 1_000_000 && page.includes('SwaggerUIBundle'));
});
