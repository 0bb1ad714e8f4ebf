const assert = require('node:assert/strict');
const { test } = require('node:test');
const { Params } = require('simple-params');
const { paramsPlugin } = require('simple-params/fastify');

const Dog = Params.define({
  name: {},
  age: { type: 'integer', optional: true },
  photo: { type: 'file', optional: true },
});
const JSON_TYPE = 'application/json';
const FORM = 'application/x-www-form-urlencoded';
const MULTIPART = 'multipart/form-data; boundary=x';
const PARTS =
  '--x\r\nContent-Disposition: form-data; name="name"\r\n\r\nRex\r\n' +
  '--x\r\nContent-Disposition: form-data; name="photo"; filename="a"\r\nContent-Type: image/png\r\n\r\nhi\r\n--x--\r\n';

const TABLE = [
  ['POST /', JSON_TYPE, '{"name":"Rex","age":"3"}', 200, { name: 'Rex', age: 3 }],
  ['POST /', JSON_TYPE, '{"name":1234567890123456789}', 200, { name: '1234567890123456789' }],
  ['POST /', JSON_TYPE, '', 400, 'missing'],
  ['POST /', JSON_TYPE, '{name}', 400, 'malformed'],
  ['POST /', FORM, 'name=Rex', 200, { name: 'Rex' }],
  ['POST /', MULTIPART, PARTS, 200, { name: 'Rex', photo: { name: 'a', type: 'image/png', size: 2 } }],
  ['POST /', 'text/xml', '<a/>', 415, 'unsupported_media_type'],
  ['POST /small', JSON_TYPE, '{"name":"Rexford"}', 413, 'too_large'],
  ['POST /small', FORM, 'name=Rexford', 413, 'too_large'],
  ['GET /?name=theirs&age=3', undefined, undefined, 200, { name: 'mine', age: 3 }],
  ['DELETE /', FORM, 'name=Rex', 200, { name: 'Rex' }],
];

for (const multipart of [undefined, {}, { attachFieldsToBody: true }]) {
  test(`Fastify, with @fastify/multipart as ${JSON.stringify(multipart)}`, async () => {
    const app = require('fastify')();
    await app.register(paramsPlugin);
    if (multipart) await app.register(require('@fastify/multipart'), multipart);
    const preValidation = async (request) => void (request.query.name = 'mine');
    app.post('/', { schema: { body: Dog } }, async ({ body }) => body);
    app.post('/small', { schema: { body: Dog }, bodyLimit: 10 }, async ({ body }) => body);
    app.get('/', { schema: { querystring: Dog }, preValidation }, async ({ query }) => query);
    app.delete('/', { schema: { querystring: Dog } }, async ({ query }) => query);
    for (const [line, type, payload, status, expected] of TABLE) {
      const [method, url] = line.split(' ');
      const headers = type ? { 'content-type': type, 'content-length': String(payload.length) } : {};
      const reply = await app.inject({ method, url, headers, payload });
      const body = reply.json();
      assert.deepEqual(
        [line, payload, reply.statusCode, body.issues?.[0].code ?? body],
        [line, payload, status, expected],
      );
    }
    await app.close();
  });
}
