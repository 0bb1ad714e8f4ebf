import 'reflect-metadata';
import { Logger } from '@nestjs/common';
import { ApolloDriver } from '@nestjs/apollo';
import {
  Args,
  ArgsType,
  Field,
  GraphQLModule,
  InputType,
  Int,
  ObjectType,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { IntegerParam, Param, Params } from 'simple-params';
import { ParamsModule, ParamsPipe } from 'simple-params/nest';
import { json } from '../../http/client';
import { canEval, takes } from '../../http/servers';
import { FROM_CONTEXT, start } from './app';

@InputType()
class Dog extends Params {
  @Field(() => String) @Param({ minLength: 2, transform: 'trim' }) name!: string;
  @Field(() => String, { nullable: true }) @Param(FROM_CONTEXT) owner!: string;
}

@ArgsType()
class Paging extends Params {
  @Field(() => Int) @IntegerParam({ min: 1 }) page!: number;
}

@ArgsType()
class Sorting extends Params {
  @Field(() => String, { nullable: true }) @Param({ optional: true }) by?: string;
  @Field(() => String, { nullable: true }) forgotten?: string;
}

@ArgsType()
class Filtering {
  @Field(() => String) colour!: string;
}

@ObjectType()
class Kennel {
  @Field(() => Int) id!: number;
}

/** What a resolver was given, as text. Only a valid instance shows as its name and its owner. */
const shown = (value: unknown) =>
  JSON.stringify([value], function (key, one) {
    return this[key] instanceof Dog ? `${one.name} of ${one.owner}` : one;
  }).slice(1, -1);

@Resolver(() => Kennel)
class Kennels {
  @Query(() => String) @takes(Dog) one(@Args('dog') dog) {
    return shown(dog);
  }
  @Query(() => String) @takes(Dog) maybe(@Args('dog', { nullable: true }) dog) {
    return shown(dog);
  }
  @Query(() => String) @takes(Object) orNull(@Args('dog', { type: () => Dog, nullable: true }) dog) {
    return shown(dog);
  }
  @Query(() => String) @takes(Array) many(@Args('dogs', { type: () => [Dog], nullable: 'itemsAndList' }) dogs) {
    return shown(dogs);
  }
  @Query(() => String) @takes(Array) grid(@Args('dogs', { type: () => [[Dog]] }) dogs) {
    return shown(dogs);
  }
  @Query(() => String)
  @takes(Array)
  named(@Args('dogs', { type: () => [Dog] }, new ParamsPipe([Dog], { context: 'Bo' })) dogs) {
    return shown(dogs);
  }
  @Query(() => String) @takes(Array) words(@Args('words', { type: () => [String] }) words) {
    return shown(words);
  }
  @Query(() => String) @takes(Paging) paged(@Args() paging) {
    return shown(paging instanceof Paging && paging);
  }
  @Query(() => String) @takes(Paging, String) written(@Args() paging, @Args('author') author) {
    return shown([paging, author]);
  }
  @Query(() => String) @takes(Paging, Sorting, Dog) sorted(@Args() paging, @Args() sorting, @Args('dog') dog) {
    return shown([paging, sorting, dog]);
  }
  @Query(() => String) @takes(Paging, Filtering) filtered(@Args() paging, @Args() { colour }) {
    return shown([paging, colour]);
  }
  @ResolveField(() => String) @takes(Paging, String) guests(@Args() paging, @Args('author') author) {
    return shown([paging, author]);
  }
  @ResolveField(() => String) size() {
    return Paging.parse({ page: 0 });
  }
  @Query(() => String) parsed() {
    return Paging.parse({ page: 0 });
  }
  @Query(() => Kennel) kennel() {
    return { id: 1 };
  }
  @ResolveField(() => String) @takes(Dog, Array) host(@Args('dog') dog, @Args('pals', { type: () => [Dog] }) pals) {
    return shown([dog, pals]);
  }
}

async function startGraphql(
  options = {},
  imports = [ParamsModule.forRoot({ context: ({ req }: any) => req.headers['x-user'], ...options })],
  ofGraphql = {},
) {
  const graphql = GraphQLModule.forRoot({
    driver: ApolloDriver,
    autoSchemaFile: true,
    playground: false,
    ...ofGraphql,
  });
  const { send } = await start('express', { imports: [graphql, ...imports], providers: [Kennels] });
  return async (query: string) =>
    (await send(json({ query: `{ got: ${query} }` }, { 'x-user': 'Ada' }), '/graphql'))[1];
}

(canEval ? describe : describe.skip)('GraphQL', () => {
  it.each([
    ['one(dog: { name: " Rex " })', '"Rex of Ada"'],
    ['maybe', 'null'],
    ['orNull(dog: null)', 'null'],
    ['orNull(dog: { name: "Rex" })', '"Rex of Ada"'],
    ['many', 'null'],
    ['many(dogs: [])', '[]'],
    ['many(dogs: [{ name: " Rex" }, null, { name: "Bo" }])', '["Rex of Ada",null,"Bo of Ada"]'],
    ['grid(dogs: [[{ name: "Rex" }], [{ name: "Bo" }]])', '[["Rex of Ada"],["Bo of Ada"]]'],
    ['named(dogs: [{ name: "Rex" }])', '["Rex of Bo"]'],
    ['words(words: ["a"])', '["a"]'],
    ['paged(page: 2)', '{"page":2}'],
    ['written(page: 2, author: "Bo")', '[{"page":2},"Bo"]'],
    ['sorted(page: 2, by: "age", dog: { name: "Rex" })', '[{"page":2},{"by":"age"},"Rex of Ada"]'],
    ['filtered(page: 2, colour: "red")', '[{"page":2},"red"]'],
    ['kennel { guests(page: 2, author: "Bo") }', { guests: '[{"page":2},"Bo"]' }],
    ['kennel { host(dog: { name: "Rex" }, pals: [{ name: "Bo" }]) }', { host: '["Rex of Ada",["Bo of Ada"]]' }],
  ])('reads %s', async (query, got) => {
    expect(await (await startGraphql())(query)).toEqual({ data: { got } });
  });

  it.each([
    ['one(dog: { name: "R" })', ['name']],
    ['maybe(dog: { name: "R" })', ['name']],
    ['orNull(dog: { name: "R" })', ['name']],
    ['many(dogs: [{ name: "Rex" }, { name: "R" }])', [1, 'name']],
    ['grid(dogs: [[{ name: "R" }]])', [0, 'name']],
    ['named(dogs: [{ name: "R" }])', [0, 'name']],
    ['paged(page: 0)', ['page']],
    ['written(page: 0, author: "Bo")', ['page']],
    ['parsed', ['page']],
    ['kennel { host(dog: { name: "Rex" }, pals: [{ name: "B" }]) }', [0, 'name']],
  ])('refuses %s', async (query, path) => {
    const { data, errors } = await (await startGraphql())(query);
    expect(data).toBe(null);
    expect(errors).toMatchObject([
      {
        message: expect.stringMatching(/too short|greater than/),
        extensions: { code: 'BAD_REQUEST', issues: [{ path }] },
      },
    ]);
  });

  it("answers X.parse() in a field's resolver, if Nest runs filters there", async () => {
    const { errors } = await (
      await startGraphql({}, undefined, { fieldResolverEnhancers: ['filters'] })
    )('kennel { size }');
    expect(errors).toMatchObject([{ extensions: { code: 'BAD_REQUEST', issues: [{ path: ['page'] }] } }]);
  });

  it('refuses an argument that no parameter takes, and does not drop it', async () => {
    const { errors } = await (await startGraphql())('sorted(page: 2, forgotten: "a", dog: { name: "Rex" })');
    expect(errors).toMatchObject([{ message: 'forgotten is not a known param' }]);
  });

  it("refuses as Nest's pipe does, under errorFormat: 'nest'", async () => {
    const { errors } = await (await startGraphql({ errorFormat: 'nest' }))('paged(page: 0)');
    const originalError = { message: ['Page must be greater than or equal to 1'], statusCode: 400 };
    expect(errors).toMatchObject([{ extensions: { code: 'BAD_REQUEST', originalError } }]);
  });

  it('gives the code BAD_USER_INPUT for the status 422', async () => {
    const { errors } = await (await startGraphql({ status: 422 }))('paged(page: 0)');
    expect(errors).toMatchObject([{ extensions: { code: 'BAD_USER_INPUT' } }]);
  });

  it('gives the same code from a pipe without the module', async () => {
    const { errors } = await (await startGraphql({}, []))('named(dogs: [{ name: "R" }])');
    expect(errors).toMatchObject([{ extensions: { code: 'BAD_REQUEST' } }]);
  });

  it('warns of a list that only a schema-first schema describes', async () => {
    const warn = jest.spyOn(Logger.prototype, 'warn');
    await startGraphql();
    expect(warn).not.toHaveBeenCalled();

    @Resolver()
    class Packs {
      @Query('size') @takes(Array) size(@Args('dogs') dogs) {
        return dogs.length;
      }
    }
    const typeDefs = 'input Dog { name: String } type Query { size(dogs: [Dog]): Int }';
    const graphql = GraphQLModule.forRoot({ driver: ApolloDriver, typeDefs, playground: false });
    await start('express', { imports: [graphql, ParamsModule.forRoot()], providers: [Packs] });
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/^Packs.size: .* not validated/)]]);
    warn.mockRestore();
  });
});
