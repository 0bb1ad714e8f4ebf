import 'reflect-metadata';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ApolloDriver } from '@nestjs/apollo';
import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { Args, ArgsType, Field, GraphQLModule, InputType, Query, Resolver } from '@nestjs/graphql';
import { Param, Params } from 'simple-params';
import { ParamsModule } from 'simple-params/nest';

@InputType()
class Dog extends Params {
  @Field() @Param({ minLength: 2, transform: 'trim' }) name!: string;
}

@ArgsType()
class Search extends Params {
  @Field() @Param({ transform: 'trim' }) text!: string;
}

@Resolver()
class Dogs {
  @Query(() => String) found(@Args() search: Search, @Args('owner') owner: string) {
    return `${search.text} of ${owner}`;
  }
  @Query(() => String) parsed() {
    return Dog.parse({}).name;
  }
  @Query(() => String) names(@Args('one') one: Dog, @Args('more', { type: () => [Dog] }) more: Dog[]) {
    return [one, ...more].map(({ name }) => name).join();
  }
}

@Module({
  imports: [GraphQLModule.forRoot({ driver: ApolloDriver, autoSchemaFile: true }), ParamsModule.forRoot()],
  providers: [Dogs],
})
class App {}

test('GraphQL reads and refuses an argument, a list of them, and a class of arguments beside another', async (context) => {
  const app = await NestFactory.create(App, { logger: false, abortOnError: false, forceCloseConnections: true });
  context.after(() => app.close());
  await app.listen(0, '127.0.0.1');
  const query = async (field: string) => {
    const body = JSON.stringify({ query: `{ names: ${field} }` });
    const headers = { 'content-type': 'application/json' };
    const response = await fetch(`${await app.getUrl()}/graphql`, { method: 'POST', body, headers });
    const reply = (await response.json()) as { data?: { names: string }; errors: { extensions: { code: string } }[] };
    return reply.data?.names ?? reply.errors[0].extensions.code;
  };
  const ask = (one: string, other: string) => query(`names(one: { name: "${one}" }, more: [{ name: "${other}" }])`);
  assert.equal(await query('found(text: " Rex", owner: "Ada")'), 'Rex of Ada');
  assert.equal(await query('parsed'), 'BAD_REQUEST');
  assert.equal(await ask(' Rex', 'Bo '), 'Rex,Bo');
  assert.equal(await ask('R', 'Bo'), 'BAD_REQUEST');
  assert.equal(await ask('Rex', 'B'), 'BAD_REQUEST');
});
