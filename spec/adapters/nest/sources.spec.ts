import 'reflect-metadata';
import { Body, Controller, Post, Query } from '@nestjs/common';
import { DeclarationError, Params, unionOf } from 'simple-params';
import { ParamsModule, ParamsPipe, ValidationPipe } from 'simple-params/nest';
import { answer, form, json, post } from '../../http/client';
import { shown } from '../../http/routes';
import { PLATFORMS, startNest, takes, type Started } from '../../http/servers';

const Note = Params.define({ text: {}, user: { source: 'headers', from: 'X-User' } });
const Upload = Params.define({ file: { type: 'file', source: 'wholeBody' } });
const Page = Params.define({ size: { type: 'integer' } }, { strict: true });
const Either = unionOf({ by: 'type', classes: { note: () => Note, page: () => Page } });
const Book = Params.define({ note: { type: 'nested', class: () => Note } });
const ADA = { 'x-user': 'ada' };

@Controller()
class Routes {
  @Post('note') @takes(Note) note(@Body() params) {
    return shown(params);
  }
  @Post('replaced') @takes(Object) replaced(
    @Body({ transform: (body) => ({ ...body }) }, new ParamsPipe(Note)) params,
  ) {
    return shown(params);
  }
  @Post('book') @takes(Book) book(@Body() params) {
    return shown(params);
  }
  @Post('piece') @takes(Note) piece(@Body('note') params) {
    return shown(params);
  }
  @Post('notes') @takes(Array) notes(@Body(new ParamsPipe([Note])) params) {
    return shown(params);
  }
  @Post('upload') @takes(Upload) upload(@Body() params) {
    return shown(params);
  }
  @Post('either') @takes(Object) either(@Body(new ParamsPipe(Either)) params) {
    return shown(params);
  }
  @Post('page') @takes(Page) page(@Body() params) {
    return shown(params);
  }
  @Post('query') @takes(Page) query(@Query() params) {
    return shown(params);
  }
}

describe.each(PLATFORMS)('@Body() and @Query() on %s', (platform) => {
  let server: Started;
  beforeAll(async () => {
    server = await startNest(platform, { imports: [ParamsModule.forRoot()], controllers: [Routes] });
  });
  afterAll(() => server.stop());

  it.each([
    ['a header', '/note', json({ text: 'a' }, ADA), 201, { text: 'a', user: 'ada' }],
    ['a header in the body', '/note', json({ text: 'a', 'X-User': 'bo' }, ADA), 400, ['X-User unknown']],
    ['a header beside a replaced body', '/replaced', json({ text: 'a' }, ADA), 201, { text: 'a', user: 'ada' }],
    ['a nested header', '/book', json({ note: { text: 'a' } }, ADA), 201, { note: { text: 'a', user: 'ada' } }],
    ['a header for rows', '/notes', json([{ text: 'a' }], ADA), 201, [{ text: 'a', user: 'ada' }]],
    ['a header for a piece of the body', '/piece', json({ note: { text: 'a' } }, ADA), 201, { text: 'a', user: 'ada' }],
    [
      'a header in a piece of a form',
      '/piece',
      form('note[text]=a&note[X-User]=bo'),
      400,
      expect.arrayContaining(['X-User missing']),
    ],
    ['a whole file', '/upload', post('image/png', 'abc'), 201, { file: ['blob', 'image/png', 'abc'] }],
    ['a union', '/either', json({ type: 'note', text: 'a' }, ADA), 201, { type: 'note', text: 'a', user: 'ada' }],
    ['strict JSON', '/page', json({ size: '1' }), 400, ['size not_a_number']],
    ['a strict form', '/page', form('size=1'), 201, { size: 1 }],
    ['a strict query', '/query?size=1', { method: 'POST' }, 201, { size: 1 }],
  ])('reads %s', async (_, path, init, status, body) => {
    expect(await answer(fetch(server.origin + path, init))).toEqual([status, body]);
  });
});

it('refuses a field with a source under a pipe that has no request', async () => {
  const reading = new ParamsPipe().transform({ text: 'a', 'X-User': 'bo' }, { type: 'body', metatype: Note });
  await expect(reading).rejects.toThrow(DeclarationError);
});

it.each([
  [ParamsPipe, Book, undefined],
  [ParamsPipe, Note, 'note'],
  [ValidationPipe, Book, undefined],
  [ValidationPipe, Either, undefined],
])('refuses a header at any depth under a pipe that has no request (%#)', async (Pipe: any, metatype, data) => {
  await expect(new Pipe().transform({}, { type: 'body', metatype, data })).rejects.toThrow('ParamsModule.forRoot()');
});
