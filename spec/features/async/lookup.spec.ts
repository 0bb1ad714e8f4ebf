import { IntegerParam, Params, ParamNotFoundError, ValidateMethod } from 'simple-params';
import { define, issuesAsync, nested, turns } from '../../core/engine/outcome';

const users = new Map([1, 2].map((id) => [id, { id }]));
const find = jest.fn(async (id: number) => users.get(id));
const user = (more = {}) => ({ type: 'integer', lookup: find, ...more });
const Task = define({ owner: user({ min: 1, from: 'owner_id' }) });

beforeEach(() => find.mockClear());

describe('a lookup', () => {
  it('replaces the key with the entity, which toJSON does not show', async () => {
    const task = new Task({ owner_id: '1' });
    expect([task.owner, await task.validAsync()]).toEqual([1, true]);
    expect(task.owner).toBe(users.get(1));
    expect([task.toObject(), task.toJSON()]).toEqual([{ owner: { id: 1 } }, { owner_id: 1 }]);
  });

  it('runs once, while rules go on judging the key', async () => {
    const validate = jest.fn((key) => key === 1);
    const task = await define({ owner: user({ validate }) }).parseAsync({ owner: 1 });
    expect([await task.validAsync(), find.mock.calls.length, validate.mock.calls.length]).toEqual([true, 1, 2]);
  });

  it('is not handed the entity by an overlapping validation', async () => {
    const task = new Task({ owner_id: 1 });
    expect(await Promise.all([task.validAsync(), task.validAsync()])).toEqual([true, true]);
    expect([task.owner, task.toJSON()]).toEqual([{ id: 1 }, { owner_id: 1 }]);
  });

  it.each([
    ['assign', (task) => task.assign({ owner_id: '2' })],
    ['assignment', (task) => (task.owner = 2)],
  ])('runs again after %s', async (_, change) => {
    const task = await Task.parseAsync({ owner_id: 1 });
    change(task);
    expect([await task.validAsync(), task.owner, task.toJSON()]).toEqual([true, { id: 2 }, { owner_id: 2 }]);
  });

  it('does not replace a key that was assigned while it ran', async () => {
    const task = new Task({ owner_id: 1 });
    const validation = task.validAsync();
    task.owner = 2;
    await validation;
    expect(task.owner).toBe(2);
  });

  it('runs for a key that is pushed among the entities', async () => {
    const params = await define({ v: { type: 'array', of: user() } }).parseAsync({ v: [1] });
    params.v.push(2);
    expect([await params.validAsync(), params.v, params.toJSON()]).toEqual([
      true,
      [{ id: 1 }, { id: 2 }],
      { v: [1, 2] },
    ]);
  });

  it('takes an entity that is assigned by hand', async () => {
    const task = new Task({});
    task.owner = users.get(2);
    expect([await task.validAsync(), find.mock.calls]).toEqual([true, []]);
  });

  it.each([
    [{}, 'x', ['v:not_a_number']],
    [{}, { id: 1 }, ['v:not_a_number']],
    [{ min: 2 }, 1, ['v:greater_than_or_equal_to']],
    [{ validateAsync: async () => false }, 1, ['v:invalid']],
    [{ optional: true }, '', []],
    [{ nullable: true }, null, []],
  ])('with %j does not run for %j', async (options, v, expected) => {
    expect([await issuesAsync(new (define({ v: user(options) }))({ v })), find.mock.calls]).toEqual([expected, []]);
  });

  it.each([
    [user({ default: 2 }), undefined, { id: 2 }, 2],
    [user({ formatter: (_, id) => id + 1 }), 1, { id: 2 }, 2],
    [user({ lookup: () => 0 }), 1, 0, 1],
    [user({ lookup: () => false }), 1, false, 1],
    [user({ lookup: (id) => id + 1 }), 1, 2, 1],
    [{ type: 'array', of: user(), unique: true }, '1,2', [{ id: 1 }, { id: 2 }], [1, 2]],
    [{ type: 'hash', of: user() }, { a: '1' }, { a: { id: 1 } }, { a: 1 }],
    [{ type: 'array', of: 'integer', lookup: (ids) => ids.length }, '5,6', 2, [5, 6]],
    [nested({ a: user() }), { a: '1' }, { a: { id: 1 } }, { a: 1 }],
  ])('in %j reads %j', async (options, v, value, json) => {
    const params = await define({ v: options }).parseAsync({ v });
    expect([await params.validAsync(), params.toObject(), params.toJSON()]).toEqual([true, { v: value }, { v: json }]);
  });

  it('comes before the validating methods', async () => {
    const seen: unknown[] = [];
    class Owned extends Params {
      @IntegerParam({ lookup: (id) => users.get(id) }) owner!: { id: number };
      @ValidateMethod() check(): void {
        seen.push(this.owner);
      }
    }
    await Owned.parseAsync({ owner: 1 });
    expect(seen).toEqual([{ id: 1 }]);
  });
});

describe('a lookup that finds nothing', () => {
  it.each([
    [undefined, 400],
    [404, 404],
    ['pass', 404],
  ])('under notFound: %p has the status %d', async (notFound, status) => {
    const error = await define({ v: user({ notFound }) })
      .parseAsync({ v: 9 })
      .catch((thrown) => thrown);
    expect(error).toBeInstanceOf(ParamNotFoundError);
    expect(error).toMatchObject({ status, statusCode: status, code: 'not_found', message: 'V was not found' });
  });

  it('unsets the field under "ignore"', async () => {
    const params = await define({ v: user({ optional: true, notFound: 'ignore' }) }).parseAsync({ v: 9 });
    expect([await params.validAsync(), params.v, params.toJSON()]).toStrictEqual([true, undefined, {}]);
  });

  it('names the item, and is tried again', async () => {
    const lookup = jest.fn().mockReturnValueOnce('first').mockReturnValueOnce(null).mockImplementation(String);
    const params = new (define({ v: { type: 'array', of: user({ lookup }) } }))({ v: [1, 2] });
    expect([await issuesAsync(params), params.v]).toEqual([['v.1:not_found'], [1, 2]]);
    expect([await issuesAsync(params), params.v]).toEqual([[], ['1', '2']]);
  });
});

describe("a sibling's entity", () => {
  const account = { lookup: async () => ({ balance: 10, limits: { name: 2 }, roles: ['a'] }) };

  it.each([
    [{ type: 'integer', max: (p) => p.account.balance }, 10, 11, 'v:less_than_or_equal_to'],
    [{ maxLength: (p) => p.account.limits.name }, 'ab', 'abc', 'v:too_long'],
    [{ in: (p) => p.account.roles }, 'a', 'b', 'v:inclusion'],
    [{ type: 'array', notIn: (p) => p.account.roles }, ['b'], ['b', 'a'], 'v.1:exclusion'],
  ])('is seen by the argument of %#', async (v, good, bad, issue) => {
    const Class = define({ v, account });
    expect(await issuesAsync(new Class({ account: 1, v: good }))).toEqual([]);
    expect(await issuesAsync(new Class({ account: 1, v: bad }))).toEqual([issue]);
  });

  it('is never seen by an async rule, however late', async () => {
    const validateAsync = async (_, params) => (await turns(20), params.account === '1');
    expect(await issuesAsync(new (define({ account, v: { validateAsync } }))({ account: 1, v: 1 }))).toEqual([]);
  });

  it.each(['formatter', 'lookup'])('is there for the %s of the object around it', async (option) => {
    const owner = (...args) => ({ of: args[option === 'lookup' ? 0 : 1].owner });
    const params = await define({ v: nested({ owner: user() }, { [option]: owner }) }).parseAsync({ v: { owner: 1 } });
    expect([await params.validAsync(), params.v]).toEqual([true, { of: { id: 1 } }]);
  });
});
