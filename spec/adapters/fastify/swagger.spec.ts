import 'reflect-metadata';
import { Body, Controller, Get, Logger, Param as PathParam, Post, Put, Query } from '@nestjs/common';
import { ApiProperty, ApiQuery, DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import {
  ArrayParam,
  DateParam,
  EnumParam,
  FileParam,
  HashParam,
  IntegerParam,
  NestedArray,
  NestedHash,
  Param,
  Params,
  ParamsOptions,
  partialOf,
  unionOf,
} from 'simple-params';
import { paramsPlugin } from 'simple-params/fastify';
import { ApiParams, ParamsPipe, RequestParams } from 'simple-params/nest';
import { z } from 'zod';
import { canEval, describeWithEval, startNest, takes } from '../../http/servers';

const Tree = z.object({
  get kids() {
    return z.array(Tree);
  },
});

class Address extends Params {
  @Param() zipCode!: string;
}

class Topic extends Params {
  @Param() title!: string;
  @NestedArray(() => Topic, { optional: true }) subTopics?: Topic[];
}

@ApiParams()
@ParamsOptions({ keys: 'snake_case' })
class User extends Params {
  @IntegerParam({ min: 1 }) teamId!: number;
  @Param({ desc: 'As it is written.', example: 'Ada' }) name!: string;
  @ApiProperty({ description: 'Its own note.' }) @DateParam({ nullable: true, optional: true }) born?: Date | null;
  @EnumParam(['admin', 'guest'], { default: 'guest' }) role!: 'admin' | 'guest';
  @NestedHash(() => Address) address!: Address;
  @NestedArray(() => Topic, { optional: true }) topics?: Topic[];
  @HashParam({ of: 'integer', optional: true }) scores?: Record<string, number>;
  @Param({ type: ['integer', 'string'], optional: true }) badge?: number | string;
  @Param({ document: false, optional: true }) secret?: string;
}

@ApiParams()
class Search extends Params {
  @Param({ desc: 'The words.' }) q!: string;
  @IntegerParam({ default: 1, min: 1 }) page!: number;
  @ArrayParam({ of: 'integer', optional: true }) ids?: number[];
  @NestedHash(() => Address, { optional: true }) near?: Address;
}

class Traced extends Search {
  @Param({ from: 'X-Request-Id' }) requestId!: string;
}

class Upload extends Params {
  @Param() caption!: string;
  @IntegerParam({ greaterThan: 0, lessThan: 9, optional: true }) rank?: number;
  @FileParam() photo!: File;
}

const Move = Params.define(
  {
    oldName: { source: 'path', from: 'name' },
    name: { source: 'body', schema: { 'x-unique': true } },
    at: { type: 'tuple', items: ['float', 'string'] },
    labels: { type: 'hash', of: 'string', keyRules: { maxLength: 9 } },
    note: { type: 'union', branches: ['string', { type: 'nested', class: () => Address }], nullable: true },
    tree: { type: Tree },
    since: {
      type: 'union',
      branches: ['float', { type: 'nested', fields: { gt: { type: 'float' } } }],
      source: 'query',
      optional: true,
    },
  },
  { strict: true },
);
const Event = unionOf({ by: 'type', classes: { moved: () => Address, read: () => Topic } });
const Readme = Params.define({ text: { source: 'wholeBody' } });

/** A part of a document with its references followed, but for one that leads back to itself. */
function resolved(document, part, seen: string[] = []) {
  if (typeof part !== 'object' || part === null) return part;
  if (Array.isArray(part)) return part.map((one) => resolved(document, one, seen));
  const { $ref, allOf, ...rest } = part;
  if (seen.includes($ref)) return 'itself';
  if ($ref) return resolved(document, document.components.schemas[$ref.split('/').pop()], [...seen, $ref]);
  const own = Object.fromEntries(Object.entries(rest).map(([key, one]) => [key, resolved(document, one, seen)]));
  return Object.assign(own, ...resolved(document, allOf ?? [], seen));
}

const places = ({ parameters }) => parameters.map((one) => `${one.in} ${one.name}${one.required ? '' : '?'}`).sort();
const bodyOf = ({ requestBody }, type = 'application/json') => requestBody.content[type].schema;
const named = ({ parameters }, name) => parameters.find((one) => one.name === name);

const USER_FIELDS = {
  name: { type: 'string', description: 'As it is written.' },
  born: { format: 'date' },
  role: { enum: expect.arrayContaining(['admin', 'guest']), default: 'guest' },
  address: { type: 'object', properties: { zip_code: { type: 'string' } }, required: ['zip_code'] },
  topics: { items: { properties: { title: { type: 'string' }, sub_topics: { items: 'itself' } } } },
  scores: { additionalProperties: { type: 'integer' } },
  badge: {},
};

/** What every document must say of the same routes. */
function showsEveryField(documentOf: () => Promise<any>) {
  let document, paths;
  beforeAll(async () => {
    document = JSON.parse(JSON.stringify(await documentOf()));
    paths = resolved(document, document.paths);
  });

  (canEval ? it : it.skip)('is valid OpenAPI', async () => {
    expect(await require('@readme/openapi-parser').validate(structuredClone(document))).toMatchObject({ valid: true });
  });

  it('has a field of the path there, and the others in the body', () => {
    const { post } = paths['/{org}/teams/{team_id}'];
    expect(places(post)).toEqual(['path org', 'path team_id']);
    expect(named(post, 'team_id').schema).toEqual({ type: 'integer', minimum: 1 });
    expect(Object.keys(bodyOf(post).properties)).toEqual(Object.keys(USER_FIELDS));
    expect(bodyOf(post)).toMatchObject({ properties: USER_FIELDS, required: ['name', 'address'] });
  });

  it('has the fields of a query and of headers', () => {
    const { get } = paths['/{org}/search'];
    expect(places(get)).toEqual([
      'header X-Request-Id',
      'path org',
      'query ids?',
      'query near?',
      'query page?',
      'query q',
    ]);
    expect(named(get, 'q').description).toBe('The words.');
    expect(named(get, 'page').schema).toEqual({ type: 'integer', minimum: 1, default: 1 });
    expect(named(get, 'ids').schema).toEqual({ type: 'array', items: { type: 'integer' } });
    const { style, schema, content } = named(get, 'near');
    expect(style === 'deepObject' ? schema : content['application/json'].schema).toMatchObject({
      properties: { zipCode: { type: 'string' } },
    });
  });

  it('has a body with a file as multipart, and an array as one', () => {
    expect(bodyOf(paths['/{org}/photos'].post, 'multipart/form-data').properties).toMatchObject({
      caption: { type: 'string' },
      photo: { format: 'binary' },
    });
    expect(bodyOf(paths['/{org}/topics'].post)).toMatchObject({
      type: 'array',
      items: { properties: { subTopics: { items: 'itself' } } },
    });
  });

  it('has each field in its own source, and every shape', () => {
    const { put } = paths['/{org}/moves/{name}'];
    expect(places(put)).toEqual(expect.arrayContaining(['path name', 'query since?']));
    expect(JSON.stringify(put.parameters)).toMatch(/"since\[gt\]"|"deepObject"/);
    expect(bodyOf(put).properties).toMatchObject({
      name: { type: 'string', 'x-unique': true },
      at: { items: { anyOf: [{ type: 'number' }, { type: 'string' }] }, minItems: 2, maxItems: 2 },
      labels: { additionalProperties: { type: 'string' } },
      note: { anyOf: [{ type: 'string' }, { required: ['zipCode'] }, {}] },
      tree: { properties: { kids: { items: { properties: { kids: { items: 'itself' } } } } } },
    });
  });

  it('has a unionOf as one of its classes, and a field as the whole body', () => {
    expect(bodyOf(paths['/{org}/events'].post).oneOf).toMatchObject([
      { required: ['zipCode', 'type'] },
      { required: ['title', 'type'] },
    ]);
    expect(bodyOf(paths['/{org}/readme'].put, 'text/plain')).toEqual({ type: 'string', minLength: 1 });
  });

  return () => paths;
}

describeWithEval('@fastify/swagger', () => {
  describe.each([
    ['3.0.3', 'before'],
    ['3.1.0', 'after'],
  ])('for OpenAPI %s, registered %s the plugin', (openapi, order) => {
    const paths = showsEveryField(async () => {
      const app = require('fastify')();
      if (order === 'after') await app.register(paramsPlugin);
      await app.register(require('@fastify/swagger'), {
        openapi: { openapi },
        transform: ({ schema, url }) => ({ schema: { ...schema, tags: ['all'] }, url }),
      });
      if (order === 'before') await app.register(paramsPlugin);
      const handler = async () => 1;
      const querystring = { type: 'object', properties: { dry: { type: 'boolean' } } };
      app.register(
        async (child) => {
          child.post('/teams/:team_id(^\\d+)', { schema: { body: User, summary: 'Add' } }, handler);
          child.get(
            '/search',
            { schema: { querystring: Traced }, config: { params: { source: ['query', 'headers'] } } },
            handler,
          );
          child.post('/photos', { schema: { body: Upload, querystring } }, handler);
          child.post('/topics', { schema: { body: [Topic] } }, handler);
          child.put('/moves/:name', { schema: { body: Move } }, handler);
          child.post('/events', { schema: { body: Event } }, handler);
          child.put('/readme', { schema: { body: Readme } }, handler);
        },
        { prefix: '/:org' },
      );
      await app.ready();
      return app.swagger();
    });

    it("keeps the rest of a schema, and the app's transform", () => {
      expect(paths()['/{org}/teams/{team_id}'].post).toMatchObject({ summary: 'Add', tags: ['all'] });
      expect(places(paths()['/{org}/photos'].post)).toEqual(['path org', 'query dry?']);
    });
  });
});

describe('@nestjs/swagger', () => {
  @ApiParams()
  class Admin extends User {
    @IntegerParam() level!: number;
  }
  @ApiParams()
  class UserPatch extends partialOf(User) {}

  @Controller(':org')
  @ApiParams()
  class ByRoute {
    @Post('teams/:team_id') @takes(User) add(@RequestParams(User) _user) {}
    @Get('search') @takes(Traced) find(@RequestParams(Traced, { source: ['query', 'headers'] }) _search) {}
    @Post('photos') @takes(Upload) upload(@Body() _upload) {}
    @Post('topics') @takes(Array) topics(@Body(new ParamsPipe([Topic])) _topics) {}
    @Put('moves/:name') @takes(Move) move(@RequestParams(Move) _move) {}
    @Post('events') @takes(Object) event(@RequestParams(Event) _event) {}
    @Put('readme') @takes(Readme) readme(@RequestParams(Readme) _readme) {}
  }

  @Controller()
  class ByClass {
    @Post('users') @takes(User) add(@Body() _user) {}
    @Post('admins') @takes(Admin) promote(@Body() _admin) {}
    @Post('patches') @takes(UserPatch) patch(@Body() _patch) {}
    @Get('users') @takes(Search) find(@Query() _search) {}

    @ApiParams()
    @Get('both/:id')
    @ApiQuery({ name: 'q', description: 'Its own note.' })
    @takes(Search, Number)
    both(@Query() _search, @PathParam('id') _id) {}
  }

  const warn = jest.spyOn(Logger, 'warn');
  const paths = showsEveryField(async () => {
    const { app, stop } = await startNest('express', { controllers: [ByRoute, ByClass] });
    await stop();
    SwaggerModule.createDocument(app, new DocumentBuilder().build());
    return SwaggerModule.createDocument(app, new DocumentBuilder().build());
  });

  it('shows the fields of a decorated class in a body and in a query', () => {
    const { post, get } = paths()['/users'];
    expect(Object.keys(bodyOf(post).properties)).toEqual(['team_id', ...Object.keys(USER_FIELDS)]);
    expect(bodyOf(post)).toMatchObject({ properties: USER_FIELDS, required: ['team_id', 'name', 'address'] });
    expect(bodyOf(post).properties.born).toEqual({
      type: 'string',
      format: 'date',
      nullable: true,
      description: 'Its own note.',
    });
    expect(places(get)).toEqual(['query ids?', 'query near?', 'query page?', 'query q']);
    expect(named(get, 'ids').schema).toEqual({ type: 'array', items: { type: 'integer' } });
    expect(warn).not.toHaveBeenCalled();
  });

  it('shows a subclass and a derived class by their own fields', () => {
    expect(bodyOf(paths()['/admins'].post).required).toEqual(['team_id', 'name', 'address', 'level']);
    expect(bodyOf(paths()['/patches'].post)).toEqual({
      type: 'object',
      properties: expect.objectContaining({ name: expect.anything() }),
    });
  });

  it('keeps what a handler says itself', () => {
    const { get } = paths()['/both/{id}'];
    expect(places(get)).toEqual(['path id', 'query ids?', 'query near?', 'query page?', 'query q']);
    expect([named(get, 'id').schema.type, named(get, 'q').description, named(get, 'near').style]).toEqual([
      'number',
      'Its own note.',
      'deepObject',
    ]);
  });

  it('refuses a class that has nothing to show', () => {
    expect(() => ApiParams()(class OldDto {})).toThrow('OldDto: @ApiParams() found no params class');
  });
});
