import { DeclarationError, InvalidParamsError, Params, partialOf, unionOf } from 'simple-params';
import { parseRequest } from 'simple-params/fetch';
import 'simple-params/matchers';

const define = (fields: object, options?: object): any => Params.define(fields as never, options);
const nested = (Class: unknown, more?: object) => ({ type: 'nested', class: () => Class, ...more });
const post = (json: unknown) =>
  new Request('http://localhost/', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(json),
  });

const listed = (issues): string[] => issues.map(({ path, code }) => `${path.join('.') || 'base'} ${code}`);
const below = (prefix: string, issues: string[]): string[] =>
  issues.map((issue) =>
    issue.startsWith(prefix)
      ? issue.slice(prefix.length).replace(/^\./, '').replace(/^ /, 'base ')
      : `outside: ${issue}`,
  );
const ofResult = (result): string[] => (result.success ? [] : listed(result.errors.toIssues()));
async function ofThrowing(work: () => unknown): Promise<string[]> {
  try {
    await work();
    return [];
  } catch (error) {
    if (error instanceof InvalidParamsError) return listed(error.issues);
    throw error;
  }
}

type Route = (Class: any, input: object) => string[] | Promise<string[]>;
const parents = new Map();
const parentOf = (Class) =>
  parents.get(Class) ?? parents.set(Class, define({ rows: { type: 'array', of: nested(Class) } })).get(Class);

const SYNC: Record<string, Route> = {
  parse: (Class, input) => ofThrowing(() => Class.parse(input)),
  safeParse: (Class, input) => ofResult(Class.safeParse(input)),
  assertValid: (Class, input) => ofThrowing(() => new Class(input).assertValid()),
  parseMany: async (Class, input) => below('0', await ofThrowing(() => Class.parseMany([input]))),
  'a parent': (Class, input) => below('rows.0', ofResult(parentOf(Class).safeParse({ rows: [input] }))),
};
const ASYNC_ROOTS: Record<string, Route> = {
  parseAsync: (Class, input) => ofThrowing(() => Class.parseAsync(input)),
  safeParseAsync: async (Class, input) => ofResult(await Class.safeParseAsync(input)),
  parseManyAsync: async (Class, input) => below('0', await ofThrowing(() => Class.parseManyAsync([input]))),
  'an adapter': (Class, input) => ofThrowing(() => parseRequest(Class, post(input))),
  'the rows of an adapter': async (Class, input) =>
    below('0', await ofThrowing(() => parseRequest([Class], post([input])))),
  'a union at the root': (Class, input) => {
    const Either = unionOf({ by: 'kind', classes: { one: () => Class } });
    return ofThrowing(() => parseRequest(Either as never, post({ kind: 'one', ...input })));
  },
};
const ASYNC: Record<string, Route> = {
  ...ASYNC_ROOTS,
  async validAsync(Class, input) {
    const params = new Class(input);
    return (await params.validAsync()) ? [] : listed(params.errors.toIssues());
  },
  'an async parent': async (Class, input) =>
    below('rows.0', ofResult(await parentOf(Class).safeParseAsync({ rows: [input] }))),
};

/** Every route must give these issues, before the class has its generated code and after. */
async function expectFrom(routes: Record<string, Route>, Class: any, input: object, issues: string[]): Promise<void> {
  for (const warmUps of [0, 210]) {
    for (let at = 0; at < warmUps; at++) new (parentOf(Class))({ rows: [input] });
    for (const [route, verdict] of Object.entries(routes))
      expect({ route, warmUps, issues: await verdict(Class, input) }).toEqual({ route, warmUps, issues });
    const standard = await Class.standardSchema()['~standard'].validate(input);
    expect(standard.issues?.length ?? 0).toBe(issues.length);
  }
}

function withValid(valid: (self: any, base: (on?: string) => boolean, on?: string) => unknown, name: object = {}): any {
  const fields = {
    name: { minLength: 2, ...name },
    code: { optional: true, validations: { presence: { on: 'create' } } },
  };
  return class Login extends define(fields) {
    valid(on) {
      return valid(this, (given) => super.valid(given), on);
    }
  };
}

const addsIssue = (self, base, on?) => {
  base(on);
  if (self.name === 'root') self.errors.add('name', 'exclusion');
  return self.errors.isEmpty();
};
const returnsFalse = (self, base, on?) => base(on) && self.name !== 'root';
const allowsDrafts = (self, base, on?) => self.name === 'd' || base(on);

describe('an overridden valid()', () => {
  const ANYWHERE = [
    ['adds an issue', addsIssue, { name: 'root' }, ['name exclusion']],
    ['adds none', addsIssue, { name: 'Ada' }, []],
    ['leaves the rules to run', addsIssue, { name: 'A' }, ['name too_short']],
    ['only returns false', returnsFalse, { name: 'root' }, ['base invalid']],
    ['returns false for a broken rule', returnsFalse, { name: 'A' }, ['name too_short']],
    ['returns true without the rules', allowsDrafts, { name: 'd' }, []],
    ['returns nothing', (_, base) => void base(), { name: 'Ada' }, ['base invalid']],
    ['trips over a missing value', (self, base) => self.name.length > 0 && base(), {}, ['name missing']],
    ['trips after the rules', (self, base) => [base(), self.name.length][0], {}, ['name missing']],
  ] as const;

  it.each([
    ...ANYWHERE,
    ['clears the errors', (self, base) => (base(), self.errors.clear(), self.errors.isEmpty()), {}, []],
    ['picks the context', (_, base) => base('create'), { name: 'Ada' }, ['code blank']],
    ['mends a value first', (self, base) => ((self.name += '!'), base()), { name: 'A' }, []],
    ['spoils a value first', (self, base) => ((self.name = 'A'), base()), { name: 'Ada' }, ['name too_short']],
  ] as any[])('that %s holds on every route', (_, valid, input, issues) =>
    expectFrom({ ...SYNC, ...ASYNC }, withValid(valid), input, issues),
  );

  it.each([...ANYWHERE] as any[])('that %s holds beside an async rule', (_, valid, input, issues) =>
    expectFrom(ASYNC, withValid(valid, { validateAsync: async () => true }), input, issues),
  );

  it('is given the context of the options', async () => {
    const Login = withValid((_, base, on) => base(on) && on !== 'update');
    const [input, options] = [{ name: 'Ada' }, { on: 'update' }];
    expect(ofResult(Login.safeParse(input, options))).toEqual(['base invalid']);
    expect(ofResult(await Login.safeParseAsync(input, options))).toEqual(['base invalid']);
    expect(await ofThrowing(() => parseRequest(Login, post(input), options))).toEqual(['base invalid']);
  });

  it('cannot accept an input that is refused as a whole', async () => {
    class Open extends define({ ids: { type: 'array', of: 'integer' } }, { limits: { items: 1 } }) {
      valid() {
        return true;
      }
    }
    await expectFrom({ parse: SYNC.parse, parseAsync: ASYNC.parseAsync }, Open, { ids: [1, 2] }, ['base too_many']);
    expect(await ofThrowing(() => parseRequest(Open as never, post('text')))).toEqual(['base not_an_object']);
  });

  it("cannot forgive an issue that has held back its parent's lookup", async () => {
    const Login = withValid(allowsDrafts, { validateAsync: async () => true });
    const Team = define({ lead: nested(Login, { lookup: async () => null }) });
    expect(ofResult(await Team.safeParseAsync({ lead: { name: 'd' } }))).toEqual(['lead.name too_short']);
  });

  it('throws an exception of its own, and one that no issue explains', () => {
    const Login = withValid((self, base) => {
      if (base()) return self.code.length > 0;
      throw new Error('Mine');
    });
    expect(() => Login.parse({})).toThrow('Mine');
    expect(() => Login.parse({ name: 'Ada' })).toThrow(TypeError);
  });

  it('holds when it is a property', () => {
    class Login extends define({ name: {} }) {
      valid = (on) => super.valid(on) && this.name !== 'root';
    }
    return expectFrom({ ...SYNC, ...ASYNC }, Login, { name: 'root' }, ['base invalid']);
  });

  it('holds when it is put on a class that is already hot', () => {
    const Login = define({ name: {} });
    for (let at = 0; at < 210; at++) Login.parse({ name: 'Ada' });
    Login.prototype.valid = () => false;
    expect(Login.safeParse({ name: 'Ada' }).success).toBe(false);
  });

  it('sees the record of a lookup, and the result of an async rule', async () => {
    const seen: unknown[] = [];
    const Login = withValid((self, base) => (seen.push([base(), self.name]), base()), {
      lookup: async (name) => ({ name }),
    });
    await parentOf(Login).parseAsync({ rows: [{ name: 'Ada' }] });
    expect(seen).toEqual([[true, { name: 'Ada' }]]);
    await expectFrom(ASYNC, withValid(returnsFalse, { validateAsync: async () => false }), { name: 'Ada' }, [
      'name invalid',
    ]);
  });

  it('cannot change the context once async rules have run', async () => {
    const Login = withValid((_, base) => base('create'), { validateAsync: async () => true });
    await expect(Login.parseAsync({ name: 'Ada', code: 'x' })).rejects.toThrow(DeclarationError);
  });

  it('must not return a promise', async () => {
    const Login = withValid(async () => false);
    for (const route of Object.values({ ...SYNC, ...ASYNC }))
      await expect(async () => route(Login, { name: 'Ada' })).rejects.toThrow(/Login\.valid: .* returned a promise/);
  });

  it('cannot take away the issues of its parent or its siblings', () => {
    const Team = define({
      size: { type: 'integer' },
      lead: nested(
        withValid(() => true),
        { validate: () => false },
      ),
    });
    expect(ofResult(Team.safeParse({ lead: { name: 'A' } }))).toEqual(['size missing', 'lead invalid']);
  });

  it('cannot make a validation pass that has stopped early', () => {
    const Team = define({ lead: nested(withValid((_, base) => base() || true)), size: { type: 'integer' } });
    expect(ofResult(Team.safeParse({ lead: { name: 'A' } }, { stopAtFirstError: true }))).toEqual(['size missing']);
  });

  it('does not turn bad input into an exception when it is nested', () => {
    const Team = parentOf(withValid((self, base) => base() && self.name.missing.length));
    expect(ofResult(Team.safeParse({ rows: [{}, { name: 'Ada' }] }))).toEqual(['rows.0.name missing']);
    expect(() => Team.safeParse({ rows: [{ name: 'Ada' }] })).toThrow(TypeError);
  });

  it('is not called to choose a branch, inside a PATCH, or on a row that is marked for destruction', () => {
    const valid = jest.fn(() => false);
    const Login = withValid(valid);
    const Team = define({
      either: {
        type: 'union',
        branches: [nested(Login), nested(define({ name: {}, age: { type: 'integer' } }))],
        optional: true,
      },
      lead: nested(Login, { optional: true }),
      rows: { type: 'array', of: nested(Login), allowDestroy: true, optional: true },
    });
    Team.parse({ either: { name: 'Ada', age: 3 }, rows: [{ _destroy: '1' }] });
    (partialOf(Team) as any).parse({ lead: { code: 'x' } });
    expect(valid).not.toHaveBeenCalled();
  });

  it('may ask its children, without the work doubling at each level', () => {
    let checks = 0;
    class Link extends define({
      name: { validate: () => ++checks > 0 },
      next: { type: 'nested', class: () => Link, optional: true },
    }) {
      valid(on) {
        super.valid(on);
        if (this.name === 'root') this.errors.add('name', 'exclusion');
        return (this.next?.valid(on) ?? true) && this.errors.isEmpty();
      }
    }
    const chain = (length: number, name: string) => ({
      name: length === 1 ? name : 'a',
      ...(length > 1 && { next: chain(length - 1, name) }),
    });
    expect(Link.safeParse(chain(18, 'a')).success).toBe(true);
    expect(checks).toBeLessThanOrEqual(18 * 18);
    expect(ofResult(Link.safeParse(chain(4, 'root')))).toEqual(['next.next.next.name exclusion']);
  });

  it('decides the matchers', () => {
    expect(new (withValid(returnsFalse))({ name: 'root' })).not.toBeValid();
    expect(new (withValid(returnsFalse))({ name: 'root' })).toHaveErrors({ base: ['is invalid'] });
  });
});

describe('an overridden validAsync()', () => {
  class Login extends define({ name: {} }) {
    async validAsync(on) {
      return (await super.validAsync(on)) && this.name !== 'root';
    }
  }

  it.each([
    ['root', ['base invalid']],
    ['Ada', []],
  ])('decides on %s in adapters and async statics', (name, issues) => expectFrom(ASYNC_ROOTS, Login, { name }, issues));

  it('gets the context, and neither accepts an unreadable input nor throws for a missing value', async () => {
    class Loose extends define({ tag: {} }) {
      async validAsync(on) {
        return on === undefined || this.tag.length > 1;
      }
    }
    const issuesOf = (json, on?) => ofThrowing(() => parseRequest(Loose as never, post(json), { on }));
    expect(await issuesOf({ tag: 'a' }, 'update')).toEqual(['base invalid']);
    expect(await issuesOf({}, 'update')).toEqual(['tag missing']);
    expect(await issuesOf('text')).toEqual(['base not_an_object']);
  });

  it('does not report twice what valid() has added', () => {
    class Both extends withValid(addsIssue) {
      async validAsync(on) {
        await super.validAsync(on);
        return addsIssue(this, () => true);
      }
    }
    return expectFrom(ASYNC_ROOTS, Both, { name: 'root' }, ['name exclusion']);
  });
});

describe('a context that is no string', () => {
  const Login = define({ name: {} });
  const message = /Params: "on" must be one string/;

  it.each([[['create']], [{ on: 'create' }], [true], [1]])('%j is a TypeError', async (on) => {
    for (let at = 0; at < 210; at++) Login.parse({ name: 'a' });
    expect(() => new Login({ name: 'a' }).valid(on)).toThrow(TypeError);
    expect(() => Login.parse({ name: 'a' }, { on })).toThrow(message);
    expect(() => Login.parseMany([{ name: 'a' }], { on })).toThrow(message);
    await expect(new Login({ name: 'a' }).validAsync(on)).rejects.toThrow(message);
  });

  it.each([[null], [false], [0], ['']])('%j is no context', (on) => {
    expect(new Login({ name: 'a' }).valid(on)).toBe(true);
  });
});
