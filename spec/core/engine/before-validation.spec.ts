import {
  BeforeValidation,
  type CallInfo,
  DeclarationError,
  IntegerParam,
  intersectionOf,
  NestedArray,
  NestedHash,
  Param,
  Params,
  partialOf,
  pickOf,
  unionOf,
  ValidateMethod,
} from 'simple-params';
import { parseRequest } from 'simple-params/fetch';
import { defineService } from 'simple-params/openapi';
import { z } from 'zod';

let calls: string[];
beforeEach(() => void (calls = []));

const found = (errors): string[] => errors.toIssues().map(({ path, code }) => `${path.join('.')}:${code}`);

class Post extends Params {
  @Param() title!: string;
  @Param({ format: /^[a-z]+$/ }) slug!: string;

  @BeforeValidation() fillSlug(): void {
    calls.push(`post ${this.title}`);
    this.slug ??= this.title.toLowerCase();
  }
}

class Blog extends Params {
  @NestedHash(() => Post) about!: Post;
  @NestedArray(() => Post, { default: [], allowDestroy: true }) posts!: Post[];

  @ValidateMethod() judge(): void {
    calls.push('judge');
  }

  @BeforeValidation() prepare(): void {
    calls.push('blog');
  }
}

/** A class with these fields, and a method that runs before validation. */
function withMethod(fields: object, method: (this: any, call: CallInfo) => unknown, options?: object): any {
  const Class = class extends (Params as any).define(fields) {};
  const descriptor = { value: method, writable: true, configurable: true };
  (BeforeValidation as any)(options)(
    Object.defineProperty(Class.prototype, 'prepare', descriptor),
    'prepare',
    descriptor,
  );
  return Class;
}

describe('@BeforeValidation', () => {
  it.each<[string, (input: object) => Post | Promise<Post>]>([
    ['valid', (input) => new Post(input).assertValid()],
    ['parse', (input) => Post.parse(input)],
    ['safeParse', (input) => Post.safeParse(input).data!],
    ['parseAsync', (input) => Post.parseAsync(input)],
    ['parseMany', (input) => Post.parseMany([input])[0]],
    ['a Standard Schema', (input) => (Post.standardSchema()['~standard'].validate(input) as any).value],
    [
      'an adapter',
      (input) => parseRequest(Post, new Request(`http://localhost/?${new URLSearchParams({ ...input })}`)),
    ],
  ])('runs once in %s, however often the class has been used', async (_, parse) => {
    for (let count = 0; count < 210; count++) {
      expect((await parse({ title: 'Hi' })).slug).toBe('hi');
      expect((await parse({ title: 'Ho', slug: 'sent' })).slug).toBe('sent');
      expect(calls.splice(0)).toEqual(['post Hi', 'post Ho']);
    }
  });

  it('runs in each validation, and not in the constructor', () => {
    const post = new Post({ title: 'Hi' });
    expect([post.slug, calls]).toEqual([undefined, []]);
    expect([post.valid(), post.valid(), calls]).toEqual([true, true, ['post Hi', 'post Hi']]);
  });

  it('leaves what it assigns to the rules', () => {
    expect(found(Post.safeParse({ title: 'A 1' }).errors)).toEqual(['slug:invalid']);
    const Wrong = withMethod({ n: { type: 'integer' } }, function () {
      this.n = '1';
    });
    expect(Wrong.safeParse({ n: 1 }).success).toBe(false);
  });

  it('fills a blank field, and does not hide a value that could not be read', () => {
    class Page extends Params {
      @IntegerParam() page!: number;

      @BeforeValidation() first(): void {
        this.page ??= 1;
      }
    }
    expect([{}, { page: '' }, { page: null }].map((input) => Page.parse(input).page)).toEqual([1, 1, 1]);
    const page = new Page({ page: 'abc' });
    expect([page.valid(), page.valid(), page.page, found(page.errors)]).toEqual([
      false,
      false,
      undefined,
      ['page:not_a_number'],
    ]);
    page.page = 2;
    expect([page.valid(), page.page]).toEqual([true, 2]);
  });

  it('may replace such a value with assign', async () => {
    const Page = withMethod({ page: { type: 'integer' } }, function () {
      if (this.page === undefined) this.assign({ page: '1' });
    });
    expect([Page.parse({ page: 'abc' }).page, (await Page.parseAsync({ page: 'abc' })).page]).toEqual([1, 1]);
  });

  it.each(['parse', 'parseAsync'] as const)(
    "runs a parent's first in %s, and none for a destroyed row",
    async (way) => {
      const blog = await Blog[way]({ about: { title: 'A' }, posts: [{ title: 'B' }, { _destroy: true }] });
      expect([blog.about.slug, blog.posts[0].slug]).toEqual(['a', 'b']);
      expect(calls).toEqual(['blog', 'post A', 'post B', 'judge']);
    },
  );

  it('runs for a nested object that the parent has just assigned, and for the rows of a list that has a bad one', () => {
    const Holder = withMethod({ post: { type: 'nested', class: () => Post, optional: true } }, function () {
      this.post ??= new Post({ title: 'New' });
    });
    expect(Holder.parse({}).post.slug).toBe('new');
    const { errors } = Blog.safeParse({ about: { title: 'A' }, posts: [{ title: 'B' }, 1] });
    expect(errors?.toIssues().map(({ path }) => path)).toEqual([['posts', 1]]);
  });

  it.each([
    [{ on: 'create' }, undefined, []],
    [{ on: 'create' }, 'create', ['create']],
    [{ if: (params) => params.v === 'b' }, 'create', []],
    [{ unless: (params) => params.v === 'b' }, 'create', ['create']],
  ])('with %p, on %p, is called as %p', (options, on, expected) => {
    withMethod({ v: {} }, (call) => calls.push(call.on!), options).parse({ v: 'a' }, { on });
    expect(calls).toEqual(expected);
  });

  it('does not run for input that is no object', () => {
    expect([Post.safeParse('text').success, calls]).toEqual([false, []]);
  });

  it('runs once under an overridden valid(), in a nested object too', async () => {
    class Checked extends Post {
      override valid(on?: string): boolean {
        return super.valid(on) && this.slug !== 'admin';
      }
    }
    const Holder = Params.define({ post: { type: 'nested', class: () => Checked } });
    const Waiting = Holder.define({ v: { optional: true, validateAsync: async () => true } });
    Checked.parse({ title: 'A' });
    await Checked.parseAsync({ title: 'B' });
    Holder.parse({ post: { title: 'C' } });
    await Waiting.parseAsync({ post: { title: 'D' } });
    expect(calls).toEqual(['post A', 'post B', 'post C', 'post D']);
    expect(Holder.safeParse({ post: { title: 'Admin' } }).success).toBe(false);
  });
});

describe('its exception', () => {
  it('is dropped if the input has an issue, and thrown if it has none', async () => {
    expect(found(Post.safeParse({}).errors)).toEqual(['title:missing', 'slug:missing']);
    const Broken = withMethod({ v: {} }, () => JSON.parse('{'));
    expect(() => Broken.parse({ v: 'a' })).toThrow('JSON');
    await expect(Broken.parseAsync({ v: 'a' })).rejects.toThrow('JSON');
  });
});

describe('with async work', () => {
  const slow = { type: z.string().refine(async () => true) };

  it('runs before async rules and lookups, which see what it assigned', async () => {
    const Class = withMethod({ team: { type: 'integer', lookup: async (id) => ({ id }) } }, function () {
      this.team ??= 7;
    });
    expect((await Class.parseAsync({})).team).toEqual({ id: 7 });
  });

  it("runs once, when another library's async schema has given its value", async () => {
    const Class = withMethod({ v: slow, post: { type: 'nested', class: () => Post } }, function () {
      calls.push(`outer ${this.v}`);
    });
    await Class.parseAsync({ v: 'a', post: { title: 'A' } });
    expect(calls).toEqual(['outer a', 'post A']);
  });

  it.each([
    ['does nothing', () => calls.push('ran'), [true, ['ran']]],
    ['adds an issue', (params) => params.errors.add('base', 'no'), [false, []]],
    ['throws', () => JSON.parse('{'), ['thrown', []]],
  ])('counts if it %s while a nested object waits for a value', async (_, act, expected) => {
    const Class = withMethod({ inner: { type: 'nested', fields: { v: slow } } }, function () {
      act(this);
    });
    expect([await new Class({ inner: { v: 'a' } }).validAsync().catch(() => 'thrown'), calls]).toEqual(expected);
  });
});

describe('in other classes', () => {
  it('is inherited, and runs before the methods of a subclass', () => {
    class Draft extends Post {
      @BeforeValidation() mark(): void {
        this.slug += 'draft';
      }
    }
    expect(Draft.parse({ title: 'Hi' }).slug).toBe('hidraft');
  });

  it('follows keepMethods', () => {
    expect(() => partialOf(Post)).toThrow(/its methods \(fillSlug\).*keepMethods/);
    expect(partialOf(Post, { keepMethods: true }).parse({ title: 'Hi' }).slug).toBe('hi');
    expect(partialOf(Post, { keepMethods: false }).parse({ title: 'Hi' }).slug).toBeUndefined();
    expect(pickOf(Post, ['title', 'slug'], { keepMethods: true }).parse({ title: 'Hi' }).slug).toBe('hi');
    expect(intersectionOf(Post, Params.define({})).parse({ title: 'Hi' }).slug).toBe('hi');
  });

  it('may trip over an unsent field in a nested object of a PATCH', () => {
    const Patch = partialOf(Params.define({ post: { type: 'nested', class: () => Post } }));
    expect(Patch.parse({ post: {} }).toJSON()).toEqual({ post: {} });
  });

  it('runs for the class that a union has chosen, and not while it chooses', () => {
    const Note = withMethod({ text: {} }, () => calls.push('note'));
    unionOf([() => Note, () => Post]).parse({ title: 'A', slug: 'a' });
    const tagged = unionOf({ by: 'kind', classes: { note: () => Note, post: () => Post } });
    expect(tagged.parse({ kind: 'post', title: 'B' }).slug).toBe('b');
    expect(calls).toEqual(['post A', 'post B']);
  });

  it('does not run in verifyResponse, and is no validating method', () => {
    const service = defineService({ method: 'GET', path: '/', responses: { 200: Blog } });
    expect(found(service.verifyResponse(200, { about: { title: 'A' }, posts: [] }))).toEqual(['about.slug:missing']);
    expect([calls, Blog.describe().methods]).toEqual([['judge'], ['judge']]);
  });
});

describe('a mistake', () => {
  it('is a method that returns a promise', () => {
    class Late extends Params {
      // @ts-expect-error It cannot be async.
      @BeforeValidation() async prepare(): Promise<void> {}
    }
    expect(() => Late.parse({})).toThrow(DeclarationError);
    expect(() => Late.parse({})).toThrow('Late.prepare: a callback that must answer at once returned a promise.');
  });

  it('is the option async', () => {
    expect(() => withMethod({}, () => {}, { async: true }).parse({})).toThrow('.prepare: unknown option "async"');
  });

  it('is a method with both decorators', () => {
    const declare = () => {
      class Both extends Params {
        @BeforeValidation() @ValidateMethod() prepare(): void {}
      }
      return Both;
    };
    expect(declare).toThrow('prepare: it has both @BeforeValidation and @ValidateMethod.');
  });
});
