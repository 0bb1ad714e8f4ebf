import 'reflect-metadata';
import { Type } from 'class-transformer';
import { IsArray, IsEnum, IsInt, IsOptional, IsString, ValidateNested } from 'class-validator';
import { Params } from 'simple-params';
import { paramsPlugin } from 'simple-params/fastify';
import { parseRequest } from 'simple-params/fetch';
import { defineService, openApiDocument } from 'simple-params/openapi';
import { describeWithEval } from './servers';

class Place {
  @IsString() city!: string;
}

class SearchDto extends Params {
  @IsEnum({ New: 'new', Old: 'old' }) sort!: string;
  @Type(() => Number) @IsInt() page: number = 1;
  @IsOptional() @ValidateNested() @Type(() => Place) near?: Place;
  @IsOptional() @IsArray() @ValidateNested({ each: true }) @Type(() => Place) via?: Place[];
}

describe("a migrated DTO's query", () => {
  it('is documented in keys, since it reads no JSON text', async () => {
    const services = [defineService({ method: 'GET', path: '/', params: SearchDto })];
    const { parameters } = openApiDocument({ title: 'A', version: '1', services }).paths['/'].get;
    expect(parameters).toMatchObject([
      { name: 'sort', schema: { type: 'string', enum: ['new', 'old'] } },
      { name: 'page', required: false },
      { name: 'near', style: 'deepObject' },
      { name: 'via', style: 'deepObject' },
    ]);
    const read = (query: string) => parseRequest(SearchDto, new Request(`http://localhost/?sort=new&${query}`));
    expect(await read('near[city]=A&via[0][city]=B')).toMatchObject({ near: { city: 'A' }, via: [{ city: 'B' }] });
    await expect(read('near={"city":"A"}')).rejects.toMatchObject({ status: 400 });
  });

  describeWithEval('in @fastify/swagger', () => {
    it('has a param for each key of an object', async () => {
      const app = require('fastify')();
      await app.register(paramsPlugin).register(require('@fastify/swagger'), { openapi: {} });
      app.get('/', { schema: { querystring: SearchDto } }, async ({ query }) => query);
      expect((await app.inject('/?sort=new&near[city]=A')).json()).toMatchObject({ near: { city: 'A' } });
      const { parameters } = app.swagger().paths['/'].get;
      expect(parameters.map(({ name, required, content }) => [name, required, content])).toEqual([
        ['sort', true, undefined],
        ['page', false, undefined],
        ['near[city]', false, undefined],
        ['via', false, undefined],
      ]);
    });
  });
});
