import 'reflect-metadata';
import { Body, Query } from '@nestjs/common';
import { ApiProperty, DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { Type } from 'class-transformer';
import { IsString, ValidateNested } from 'class-validator';
import { ArrayParam, IntegerParam, omitOf, Param, Params, ParamsOptions, partialOf, pickOf } from 'simple-params';
import { ApiParams } from 'simple-params/nest';
import { startRoute } from './app';

/** The document's operation for a route that takes a class, with the schema of its body. */
async function documented(Class: unknown, decorators: MethodDecorator[] = [], argument = Body()) {
  const { app } = await startRoute({ args: [[argument, Class]], decorators });
  const { paths, components } = JSON.parse(
    JSON.stringify(SwaggerModule.createDocument(app, new DocumentBuilder().build())),
  );
  const named = ({ $ref }) => components.schemas[$ref.split('/').pop()];
  const { parameters, requestBody } = paths['/'].post;
  return { parameters, named, body: requestBody && named(requestBody.content['application/json'].schema) };
}

/** A class as the compiler plugin leaves it. Each test has its own, since making a document writes on it. */
function userClass() {
  class Base extends Params {
    @ApiProperty({ type: String, description: 'In full.', example: 'Ada' }) @Param() name!: string;
  }
  class User extends Base {
    @IntegerParam() age!: number;
    @ApiProperty({ type: String, enum: ['admin', 'guest'], default: 'guest' }) @IsString() role = 'guest';
    @ApiProperty({ type: String, format: 'binary' }) scan?: unknown;

    static _OPENAPI_METADATA_FACTORY() {
      return { age: { required: true, type: () => Number, description: 'In years.', example: 36 } };
    }
  }
  return User;
}

const name = { type: 'string', description: 'In full.', example: 'Ada' };
const age = { type: 'number', description: 'In years.', example: 36 };
const role = { type: 'string', enum: ['admin', 'guest'] };
const scan = { type: 'string', format: 'binary' };

describe('a derived class', () => {
  it.each<[string, (User: ReturnType<typeof userClass>) => any, object, string[] | undefined]>([
    ['partialOf', (User) => partialOf(User), { name, age, role, scan }, undefined],
    ['pickOf', (User) => pickOf(User, ['age']), { age }, ['age']],
    ['omitOf', (User) => omitOf(User, ['age']), { name, role: { ...role, default: 'guest' } }, ['name', 'role']],
    ['partialOf(pickOf)', (User) => partialOf(pickOf(User, ['name', 'age'])), { name, age }, undefined],
  ])("keeps @ApiProperty and the plugin's metadata: %s", async (_, derive, properties, required) => {
    class Derived extends derive(userClass()) {}
    expect((await documented(Derived)).body).toEqual({ type: 'object', properties, required });
  });

  it('may add fields of its own', async () => {
    class Patch extends partialOf(pickOf(userClass(), ['name'])) {
      @ApiProperty({ type: String }) @Param() reason!: string;
    }
    const properties = { name, reason: { type: 'string' } };
    expect((await documented(Patch)).body).toEqual({ type: 'object', properties, required: ['reason'] });
  });

  it('is shown in a query, and where its original has only @ApiParams()', async () => {
    @ApiParams()
    class Paging extends Params {
      @IntegerParam({ min: 1, desc: 'From one.' }) page!: number;
    }
    const { parameters } = await documented(partialOf(Paging), [], Query());
    expect(parameters).toMatchObject([
      { name: 'page', required: false, description: 'From one.', schema: { minimum: 1 } },
    ]);
  });
});

describe('@ApiParams()', () => {
  it('on a class gives its schema the options name and desc', async () => {
    @ApiParams()
    @ParamsOptions({ name: 'Person', desc: 'Someone.' })
    class P extends Params {
      @Param() name!: string;
    }
    const { named } = await documented(P);
    expect(named({ $ref: 'Person' })).toMatchObject({ description: 'Someone.', required: ['name'] });
  });

  describe.each<[string, (Class: any) => any]>([
    ['a class', (Class) => Class],
    ['a subclass', (Class) => class Narrower extends Class {}],
    ['a derived class', (Class) => partialOf(Class)],
  ])('lists only the wire names of %s', (_, derive) => {
    function searchClass() {
      @ParamsOptions({ keys: 'snake_case' })
      class Search extends Params {
        @ApiProperty({ type: String, description: 'In full.' }) @Param({ from: 'full_name' }) name!: string;
        @IntegerParam() pageSize!: number;

        static _OPENAPI_METADATA_FACTORY() {
          return { pageSize: { required: true, type: () => Number } };
        }
      }
      return derive(Search);
    }

    it.each(['handler', 'class', 'handler and the class'])('on the %s', async (place) => {
      const read = (argument) => {
        const Search = searchClass();
        if (place.endsWith('class')) ApiParams()(Search);
        return documented(Search, place.startsWith('handler') ? [ApiParams()] : [], argument);
      };
      const { parameters } = await read(Query());
      expect(parameters.map((one) => [one.name, one.description]).sort()).toEqual([
        ['full_name', 'In full.'],
        ['page_size', undefined],
      ]);
      expect(Object.keys((await read(Body())).body.properties)).toEqual(['full_name', 'page_size']);
    });
  });

  it("lists them in each document that is made, and leaves the class's own schema alone", async () => {
    class Search extends Params {
      @ApiProperty({ enum: ['a'], enumName: 'Letter' }) @Param({ from: 'first_letter' }) letter!: string;
      @Param({ from: 'per_page' }) size!: string;
    }
    const { app } = await startRoute({ args: [[Query(), Search]], decorators: [ApiParams()] });
    for (let count = 0; count < 2; count++) {
      const { paths } = SwaggerModule.createDocument(app, new DocumentBuilder().build());
      expect(paths['/'].post?.parameters).toMatchObject([{ name: 'first_letter' }, { name: 'per_page' }]);
    }
    expect(Object.keys((await documented(Search)).body.properties)).toEqual(['letter']);
  });

  it("lists a header's field only among the headers", async () => {
    class Search extends Params {
      @ApiProperty({ type: String }) @Param({ source: 'headers', from: 'X-Tenant' }) tenant!: string;
    }
    expect((await documented(Search, [ApiParams()], Query())).parameters).toMatchObject([
      { name: 'X-Tenant', in: 'header' },
    ]);
  });

  const notes = { name: { description: 'In full.', example: 'Ada' }, age: { ...age, type: 'integer' } };

  it.each<[string, (User: ReturnType<typeof userClass>) => unknown]>([
    ['a class', (User) => User],
    ['a derived class', (User) => partialOf(User)],
  ])('on a handler keeps the descriptions and examples of %s', async (_, derive) => {
    expect((await documented(derive(userClass()), [ApiParams()])).body.properties).toMatchObject(notes);
  });

  it.each<[string, (User: ReturnType<typeof userClass>) => any]>([
    ['the class itself', (User) => User],
    ['a derived class', (User) => class Patch extends partialOf(User) {}],
  ])('on a class keeps those of %s', async (_, derive) => {
    const Class = derive(userClass());
    ApiParams()(Class);
    expect((await documented(Class)).body.properties).toMatchObject(notes);
  });

  it("on a class keeps the plugin's metadata that is loaded later, as under SWC", async () => {
    @ApiParams()
    class Dog extends Params {
      @IntegerParam({ min: 1 }) age!: number;
    }
    Object.assign(Dog, {
      _OPENAPI_METADATA_FACTORY: () => ({ age: { type: () => Number, description: 'In years.' } }),
    });
    expect((await documented(Dog)).body.properties).toEqual({
      age: { type: 'integer', minimum: 1, description: 'In years.' },
    });
  });

  it('on a class lets a subclass use @ApiProperty', async () => {
    @ApiParams()
    class Dog extends Params {
      @Param() name!: string;
    }
    @ApiParams()
    class Puppy extends Dog {
      @IntegerParam() @ApiProperty({ description: 'In weeks.' }) age!: number;
      @Param() mother!: string;
    }
    expect((await documented(Puppy)).body).toMatchObject({
      properties: { age: { type: 'integer', description: 'In weeks.' } },
      required: ['name', 'age', 'mother'],
    });
  });

  it('keeps them in a query, on a list but not its items, and in a nested DTO', async () => {
    class Place {
      @ApiProperty({ description: 'The town.', examples: ['Oslo'] }) @IsString() city!: string;
    }
    class Search extends Params {
      @ApiProperty({ description: 'Any of these.', example: [1] }) @ArrayParam({ of: 'integer' }) ids!: number[];
      @ValidateNested() @Type(() => Place) near!: Place;
    }
    const { parameters, named } = await documented(Search, [ApiParams()], Query());
    expect([parameters[0].description, parameters[0].schema.example]).toEqual(['Any of these.', [1]]);
    expect(parameters[0].schema.items).toEqual({ type: 'integer' });
    expect(named(parameters[1].schema).properties.city).toMatchObject({ description: 'The town.', example: 'Oslo' });
  });
});
