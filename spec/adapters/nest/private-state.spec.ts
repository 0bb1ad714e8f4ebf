// Each test changes something that Nest does not promise to keep, as a later version might.
import 'reflect-metadata';
import * as nest from '@nestjs/common';
import { ApolloDriver } from '@nestjs/apollo';
import { ApplicationConfig } from '@nestjs/core';
import { Args, Field, GraphQLModule, InputType, Query, Resolver, TypeMetadataStorage } from '@nestjs/graphql';
import { IsString } from 'class-validator';
import { DeclarationError, Param, Params } from 'simple-params';
import { ApiParams, ParamsModule, ParamsPipe, ValidationPipe } from 'simple-params/nest';
import { json } from '../../http/client';
import { canEval, takes } from '../../http/servers';
import { body, FROM_CONTEXT, start, startRoute } from './app';

const Dog = Params.define({ name: {} });

const restores: (() => void)[] = [];
afterEach(() =>
  restores
    .splice(0)
    .reverse()
    .forEach((restore) => restore()),
);

/** Gives a property another value until the test ends. */
function change(owner: any, key: string, value: unknown) {
  expect(owner[key]).toBeDefined();
  const before = Object.getOwnPropertyDescriptor(owner, key);
  restores.push(() => (before ? Object.defineProperty(owner, key, before) : delete owner[key]));
  Object.defineProperty(owner, key, { value, writable: true, configurable: true });
}

const unknownVersionOf = (name: string) =>
  expect.objectContaining({ name: 'DeclarationError', message: expect.stringContaining(`this version of ${name}.`) });

describe("Nest's metadata", () => {
  it.each([
    ['common', 'PATH_METADATA'],
    ['common', 'METHOD_METADATA'],
    ['common', 'ROUTE_ARGS_METADATA'],
    ['common', 'CUSTOM_ROUTE_ARGS_METADATA'],
    ['common', 'GUARDS_METADATA'],
    ['common', 'INTERCEPTORS_METADATA'],
    ['common', 'PIPES_METADATA'],
    ['common', 'EXCEPTION_FILTERS_METADATA'],
    ['common', 'FILTER_CATCH_EXCEPTIONS'],
    ['microservices', 'PATTERN_METADATA'],
    ['microservices', 'PARAM_ARGS_METADATA'],
    ['websockets', 'MESSAGE_MAPPING_METADATA'],
    ['websockets', 'PARAM_ARGS_METADATA'],
  ])('stops the app if @nestjs/%s has another %s', async (name, key) => {
    require(`@nestjs/${name}`);
    change(require(`@nestjs/${name}/constants`), key, 'moved');
    await expect(startRoute({ args: body(Dog) })).rejects.toEqual(unknownVersionOf(`@nestjs/${name}`));
  });

  it.each(['BODY', 'QUERY', 'PARAM'])('stops the app if %s has another number', async (key) => {
    change(require('@nestjs/common/enums/route-paramtypes.enum').RouteParamtypes, key, 99);
    await expect(startRoute({ args: body(Dog) })).rejects.toEqual(unknownVersionOf('@nestjs/common'));
  });

  (canEval ? it : it.skip)("lets no upload through unchecked if Fastify's route config has another key", async () => {
    change(require('@nestjs/platform-fastify/constants'), 'FASTIFY_ROUTE_CONFIG_METADATA', 'moved');
    const Photo = Params.define({ photo: { type: 'file', source: 'wholeBody' } });
    const { send } = await startRoute({ args: body(Photo), platform: 'fastify' });
    expect((await send({ method: 'POST', body: 'png', headers: { 'content-type': 'image/png' } }))[0]).toBe(415);
  });
});

describe("Nest's lists of global enhancers", () => {
  it('stop the app if one is no list', async () => {
    change(ApplicationConfig.prototype, 'getGlobalRequestPipes', () => new Set());
    await expect(startRoute({ args: body(Dog) })).rejects.toEqual(unknownVersionOf('@nestjs/core'));
  });

  it('get an interceptor by the public method if they are copies', async () => {
    const { getGlobalInterceptors } = ApplicationConfig.prototype;
    change(ApplicationConfig.prototype, 'getGlobalInterceptors', function (this: ApplicationConfig) {
      return [...getGlobalInterceptors.call(this)];
    });
    const pipe = new ParamsPipe(Params.define({ method: FROM_CONTEXT }), { context: (request: any) => request.method });
    const { send } = await startRoute({ args: [], reply: () => pipe.transform({}, { type: 'body' }) });
    expect(await send(json({}))).toEqual([201, { method: 'POST' }]);
  });
});

(canEval ? describe : describe.skip)("GraphQL's metadata", () => {
  function startGraphql() {
    @InputType(`Cat${Math.random().toString(36).slice(2)}`)
    class Cat extends Params {
      @Field(() => String) @Param() name!: string;
    }
    @Resolver()
    class Cats {
      @Query(() => String) @takes(Object) cat(@Args('cat', { type: () => Cat, nullable: true }) _cat) {}
    }
    const graphql = GraphQLModule.forRoot({ driver: ApolloDriver, autoSchemaFile: true, playground: false });
    return start('express', { imports: [graphql, ParamsModule.forRoot()], providers: [Cats] });
  }

  it.each([
    'RESOLVER_TYPE_METADATA',
    'RESOLVER_PROPERTY_METADATA',
    'FIELD_RESOLVER_MIDDLEWARE_METADATA',
    'PARAM_ARGS_METADATA',
  ])('stops the app if it has another %s', async (key) => {
    change(require('../../../node_modules/@nestjs/graphql/dist/graphql.constants'), key, 'moved');
    await expect(startGraphql()).rejects.toEqual(unknownVersionOf('@nestjs/graphql'));
  });

  it('stops the app if the types of arguments are kept elsewhere', async () => {
    change(TypeMetadataStorage, 'addMethodParamMetadata', () => {});
    await expect(startGraphql()).rejects.toEqual(unknownVersionOf('@nestjs/graphql'));
  });
});

describe("Swagger's metadata", () => {
  it.each([
    'API_PARAMETERS',
    'API_CONSUMES',
    'API_EXTRA_MODELS',
    'API_EXTENSION',
    'API_SCHEMA',
    'API_MODEL_PROPERTIES',
    'API_MODEL_PROPERTIES_ARRAY',
  ])('stops @ApiParams() if it has another %s', (key) => {
    change(require('../../../node_modules/@nestjs/swagger/dist/constants').DECORATORS, key, 'moved');
    expect(ApiParams).toThrow(unknownVersionOf('@nestjs/swagger'));
  });

  it("stops @ApiParams() if the plugin's static has another name", () => {
    change(
      require('../../../node_modules/@nestjs/swagger/dist/plugin/plugin-constants'),
      'METADATA_FACTORY_NAME',
      'moved',
    );
    expect(ApiParams).toThrow(unknownVersionOf('@nestjs/swagger'));
  });
});

describe("Nest's ValidationPipe", () => {
  const NEST: any = nest.ValidationPipe.prototype;
  class Dto {
    @IsString() name!: string;
  }
  const read = (pipe: nest.PipeTransform, metatype: any) => pipe.transform({ name: 'Rex' }, { type: 'body', metatype });

  // Our pipe leaves all to Nest until it has probed the installed packages.
  beforeAll(() => (new ValidationPipe(), new Promise(setImmediate)));

  it('is not run for a plain DTO while its steps are the known ones', async () => {
    const pipe = new ValidationPipe();
    const transform = jest.fn();
    change(NEST, 'transform', transform);
    expect(await read(pipe, Dto)).toEqual({ name: 'Rex' });
    expect(transform).not.toHaveBeenCalled();
  });

  it.each(['transform', 'validate'])('does the work itself if its %s has a new step', async (name) => {
    const original = NEST[name];
    change(NEST, name, function (this: any, value, ...rest) {
      this.refuseDogs(value);
      return original.call(this, value, ...rest);
    });
    const refuseDogs = ({ name }) => {
      throw new nest.ForbiddenException(name);
    };
    await expect(read(Object.assign(new ValidationPipe(), { refuseDogs }), Dto)).rejects.toThrow('Rex');
  });

  /** Has Nest's pipe keep an option where only its own `transform` finds it. */
  function hideMember(key: string) {
    const hidden = new WeakMap();
    let isInside = false;
    Object.defineProperty(NEST, key, {
      configurable: true,
      get() {
        return isInside ? hidden.get(this) : undefined;
      },
      set(value) {
        hidden.set(this, value);
      },
    });
    restores.push(() => delete NEST[key]);
    const { transform } = NEST;
    change(NEST, 'transform', function (this: unknown, ...args) {
      isInside = true;
      return transform.apply(this, args).finally(() => (isInside = false));
    });
  }

  it.each(['validatorOptions', 'isTransformEnabled', 'exceptionFactory'])(
    'serves plain DTOs, and params classes are refused, if it has moved %s',
    async (key) => {
      hideMember(key);
      const pipe = new ValidationPipe({ transform: true });
      expect(await read(pipe, Dto)).toBeInstanceOf(Dto);
      await expect(read(pipe, Dog)).rejects.toEqual(unknownVersionOf('@nestjs/common'));
      const prepare = (app) => app.useGlobalPipes(new nest.ValidationPipe({ whitelist: true }));
      await expect(startRoute({ args: body(Dog), prepare })).rejects.toEqual(unknownVersionOf('@nestjs/common'));
    },
  );

  it("stops errorFormat: 'nest' if it lists messages in another way", () => {
    change(NEST, 'flattenValidationErrors', undefined);
    expect(() => new ParamsPipe({ errorFormat: 'nest' })).toThrow(unknownVersionOf('@nestjs/common'));
  });
});

it('ParseArrayPipe stops the app if it has moved its options', async () => {
  const pipe = new nest.ParseArrayPipe({ items: Dog });
  change(pipe, 'options', undefined);
  await expect(startRoute({ args: [[nest.Body(pipe), Array]] })).rejects.toEqual(unknownVersionOf('@nestjs/common'));
});

describe('ClassSerializerInterceptor', () => {
  it('stops an app that uses it, and no other, if it has other methods', async () => {
    change(nest.ClassSerializerInterceptor.prototype, 'serialize', undefined);
    const decorators = [nest.UseInterceptors(nest.ClassSerializerInterceptor)];
    await expect(startRoute({ args: [], decorators })).rejects.toEqual(unknownVersionOf('@nestjs/common'));
    expect(await (await startRoute({ args: body(Dog) })).send(json({ name: 'Rex' }))).toEqual([201, { name: 'Rex' }]);
  });

  it("refuses to write a decimal's digits if class-transformer does not ask the storage that was extended", async () => {
    await startRoute({ args: [] });
    const transformerPackage: any = { classToPlain: (value) => ({ ...value }) };
    class Serializer extends nest.ClassSerializerInterceptor {}
    const serializer = new Serializer({}, { transformerPackage });
    const Price = Params.define({ amount: { type: 'decimal' } });
    expect(serializer.serialize(Dog.parse({ name: 'Rex' }), {})).toEqual({ name: 'Rex' });
    expect(() => serializer.serialize({ prices: [Price.parse({ amount: 1 })] }, {})).toThrow(DeclarationError);
  });
});
