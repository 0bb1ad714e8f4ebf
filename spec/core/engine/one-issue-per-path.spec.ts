import { Params, readParams, ValidateMethod } from 'simple-params';
import { parseRequest } from 'simple-params/fetch';

const byField = { stopAtFirstError: 'field' } as const;
const define = (fields, options?): any => (Params as any).define(fields, options);
const found = (errors): string[] => errors.toIssues().map(({ path, code }) => `${path.join('.')}:${code}`);
const twice = { minLength: 3, format: /^[A-Z]/ };

describe("stopAtFirstError: 'field'", () => {
  const Person = define({
    name: twice,
    age: { type: 'integer' },
    tags: { type: 'array', of: twice, maxLength: 1, unique: true },
    home: { type: 'nested', fields: { city: twice } },
  });
  const input = { name: 'a', tags: ['a', 'a'], home: { city: 'a' } };
  const firsts = [
    'name:too_short',
    'age:missing',
    'tags.0:too_short',
    'tags.1:too_short',
    'tags:too_long',
    'home.city:too_short',
  ];

  it('reports the first issue of each path', async () => {
    expect(found(Person.safeParse(input).errors)).toHaveLength(11);
    expect(found(Person.safeParse(input, byField).errors)).toEqual(firsts);
    expect(found((await Person.safeParseAsync(input, byField)).errors)).toEqual(firsts);
  });

  it('holds for the rows of a list, and for a nested object that is validated alone', () => {
    const Row = define({ name: twice });
    expect(() => Row.parseMany([{ name: 'a' }, { name: 'b' }], byField)).toThrow(
      expect.objectContaining({ issues: [0, 1].map((at) => expect.objectContaining({ path: [at, 'name'] })) }),
    );
    const { home } = new Person(input, byField);
    home.valid();
    expect(found(home.errors)).toEqual(['city:too_short']);
  });

  it('holds in an adapter', async () => {
    const headers = { 'content-type': 'application/json' };
    const request = new Request('http://localhost/', { method: 'POST', headers, body: JSON.stringify(input) });
    expect(found(await parseRequest(Person, request, byField).catch(({ errors }) => errors))).toEqual(firsts);
  });

  it('holds for inline params', () => {
    const params = readParams({ a: 'a', b: 'b' }, { collect: true, ...byField });
    params.param('a', twice);
    params.param('b', twice);
    params.exactlyOneOf('a', 'b');
    params.atMostOneOf('a', 'b');
    expect(params.errors.toIssues().map(({ path }) => path)).toEqual([['a'], ['b'], []]);
  });

  it('counts paths towards the limit of issues', () => {
    const List = define({ v: { type: 'array', of: twice } }, { limits: { issues: 3 } });
    const issuesFor = (length) => List.safeParse({ v: Array(length).fill('a') }, byField).errors;
    const three = [0, 1, 2].map((at) => `v.${at}:too_short`);
    expect(found(issuesFor(3))).toEqual(three);
    for (const length of [4, 1000]) {
      expect(found(issuesFor(length))).toEqual([...three, ':too_many_issues']);
      expect(issuesFor(length).base).toEqual(List.safeParse({ v: Array(length).fill('a') }).errors.base);
    }
  });

  it("keeps a field's second issue if a method removes the first, and drops one that a method adds", () => {
    class Lenient extends Params.define({ name: twice }) {
      @ValidateMethod() forgive(): void {
        this.errors.delete('name', 'too_short');
        this.errors.add('name', 'taken');
      }
    }
    expect(found(Lenient.safeParse({ name: 'a' }, byField).errors)).toEqual(['name:invalid']);
  });

  it('runs async rules side by side', async () => {
    let [running, most] = [0, 0];
    const validateAsync = async () => {
      most = Math.max(most, ++running);
      await Promise.resolve();
      return running-- < 0;
    };
    const { errors } = await define({ a: { validateAsync }, b: { validateAsync } }).safeParseAsync(
      { a: 'a', b: 'b' },
      byField,
    );
    expect([found(errors), most]).toEqual([['a:invalid', 'b:invalid'], 2]);
  });
});
