import { sValidator } from '@hono/standard-validator';
import { standardSchemaResolver } from '@hookform/resolvers/standard-schema';
import { initTRPC, type inferRouterInputs } from '@trpc/server';
import { fetchRequestHandler } from '@trpc/server/adapters/fetch';
import { Hono } from 'hono';
import { testClient } from 'hono/testing';
import { createFormControl } from 'react-hook-form';
import { DateParam, IntegerParam, NestedArray, Param, Params } from 'simple-params';
import { exactly } from '../core/typing/exactly';

class Dog extends Params {
  @Param() name!: string;
}

class Owner extends Params {
  @IntegerParam({ min: 18 }) age!: number;
  @DateParam() joined!: Date;
  @NestedArray(() => Dog, { optional: true }) dogs?: Dog[];
}

const Search = Params.define({ q: {}, page: { type: 'integer', default: 1 } });
const Claim = Params.define({ name: { validateAsync: async (name) => name !== 'root' || 'is taken' } });

describe('standardSchema', () => {
  it('gives an instance at once', () => {
    expect(Search.standardSchema()['~standard'].validate({ q: 'oak' })).toEqual({ value: { q: 'oak', page: 1 } });
  });

  it.each([
    [{ q: 'oak', pge: 2 }, ['pge'], 'unknown'],
    [{ q: 'oak', page: 'two' }, ['page'], 'not_a_number'],
    ['oak', [], 'not_an_object'],
  ])('reports %j, and does not throw', (input, path, code) => {
    expect(Search.standardSchema()['~standard'].validate(input)).toMatchObject({ issues: [{ path, code }] });
  });

  it('gives a promise if the class needs one', async () => {
    const result = Claim.standardSchema()['~standard'].validate({ name: 'root' });
    await expect(result).resolves.toMatchObject({ issues: [{ message: 'is taken' }] });
  });

  it('takes instance options, which its JSON Schema follows', () => {
    const { validate, jsonSchema } = Search.standardSchema({ undefinedParams: 'strip' })['~standard'];
    expect(validate({ q: 'oak', extra: 1 })).toHaveProperty('value');
    expect(validate({ q: 'oak', extra: 1 }, { libraryOptions: { undefinedParams: 'report' } })).toHaveProperty(
      'issues',
    );
    expect(jsonSchema.input({ target: 'draft-07' })).not.toHaveProperty('additionalProperties');
  });

  it('is a Standard JSON Schema', () => {
    const { input, output } = Search.standardSchema()['~standard'].jsonSchema;
    expect(input({ target: 'draft-07' })).toEqual(Search.jsonSchema({ target: 'draft-07' }));
    expect(output({ target: 'draft-2020-12' })).toEqual(Search.jsonSchema({ io: 'output' }));
    expect(() => input({ target: 'draft-03' })).toThrow('"target" must be one of');
  });
});

describe('tRPC', () => {
  const t = initTRPC.create();
  const router = t.router({
    year: t.procedure.input(Owner.standardSchema()).query(({ input }) => {
      exactly<Owner>()(input).toBeInstanceOf(Owner);
      return input.joined.getUTCFullYear();
    }),
    page: t.procedure.input(Search.standardSchema()).query(({ input }) => input.page),
    claim: t.procedure.input(Claim.standardSchema()).mutation(({ input }) => input.name),
  });
  const caller = t.createCallerFactory(router)({});

  it('types and coerces the input', async () => {
    const input: inferRouterInputs<typeof router>['year'] = { age: 30, joined: '2024-06-01' };
    exactly<number>()(await caller.year(input)).toBe(2024);
    expect(await caller.page({ q: 'oak' })).toBe(1);
  });

  it('refuses what the types refuse', async () => {
    // @ts-expect-error -- joined is missing
    await expect(caller.year({ age: 30 })).rejects.toMatchObject({ code: 'BAD_REQUEST' });
  });

  it('awaits an async rule', async () => {
    expect(await caller.claim({ name: 'ada' })).toBe('ada');
    await expect(caller.claim({ name: 'root' })).rejects.toMatchObject({ cause: { issues: [{ path: ['name'] }] } });
  });

  it('answers a bad request with 400', async () => {
    const req = new Request(`http://localhost/year?input=${JSON.stringify({ age: 3, joined: '2024-06-01' })}`);
    expect((await fetchRequestHandler({ endpoint: '', req, router })).status).toBe(400);
  });
});

describe("Hono's standard validator", () => {
  const app = new Hono()
    .post('/owners', sValidator('json', Owner.standardSchema()), (c) => {
      exactly<Owner>()(c.req.valid('json')).toBeInstanceOf(Owner);
      return c.json({ year: c.req.valid('json').joined.getUTCFullYear() });
    })
    .get('/search', sValidator('query', Search.standardSchema()), (c) =>
      c.json({ next: c.req.valid('query').page + 1 }),
    );
  const client = testClient(app);

  it('reads a body and a query', async () => {
    const response = await client.owners.$post({ json: { age: 30, joined: '2024-06-01' } });
    expect(await response.json()).toEqual({ year: 2024 });
    expect(await (await app.request('/search?q=oak&page=2')).json()).toEqual({ next: 3 });
  });

  it('answers with the issues', async () => {
    // @ts-expect-error -- a dog needs a name
    const response = await client.owners.$post({ json: { age: 30, joined: '2024-06-01', dogs: [{}] } });
    expect([response.status, await response.json()]).toMatchObject([400, { error: [{ path: ['dogs', 0, 'name'] }] }]);
  });
});

describe("React Hook Form's resolver", () => {
  function formWith(values) {
    const form = createFormControl({ resolver: standardSchemaResolver(Owner.standardSchema()) });
    form.reset(values);
    // @ts-expect-error -- there is no such field
    form.getValues('dogs.0.nam');
    return form;
  }

  it('submits an instance, read from the text of the inputs', async () => {
    expect.assertions(2);
    await formWith({ age: '30', joined: '2024-06-01' }).handleSubmit((owner) => {
      exactly<Date>()(owner.joined).toEqual(new Date('2024-06-01'));
      exactly<number>()(owner.age).toBe(30);
    })();
  });

  it('puts each message by its field', async () => {
    const [onValid, onInvalid] = [jest.fn(), jest.fn()];
    await formWith({ age: '3', joined: '', dogs: [{ name: 'Rex' }, { name: '' }] }).handleSubmit(onValid, onInvalid)();
    expect(onValid).not.toHaveBeenCalled();
    const errors = onInvalid.mock.calls[0][0];
    expect([errors.age.message, errors.joined.message, errors.dogs[1].name.message]).toEqual([
      'must be greater than or equal to 18',
      "can't be blank",
      "can't be blank",
    ]);
  });
});
