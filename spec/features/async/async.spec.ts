import { DeclarationError, Param, Params, partialOf, ValidateMethod } from 'simple-params';
import { buggy, define, issuesAsync, listed, nested, nestedList, turns } from '../../core/engine/outcome';

const refuse = async () => false;
/** A rule that passes only "ok", after as many turns as the value has characters. */
const slow = async (value) => (await turns(value.length), value === 'ok');

class Checked extends Params {
  @Param() name!: string;
  @ValidateMethod({ async: true }) async isFree(): Promise<void> {
    const { name } = this;
    if (!(await slow(name))) this.errors.add('name', `is ${name}`);
  }
}

describe.each([
  ['a field', { validateAsync: refuse }, 'a', 'v:invalid'],
  ['a default', { default: 'a', validateAsync: refuse }, undefined, 'v:invalid'],
  ['a formatted field', { formatter: () => 1, validateAsync: refuse }, 'a', 'v:invalid'],
  ['a lookup', { lookup: () => null }, 'a', 'v:not_found'],
  ['a list', { type: 'array', validateAsync: refuse }, [1], 'v:invalid'],
  ['an item', { type: 'array', of: { validateAsync: refuse } }, ['a'], 'v.0:invalid'],
  ['a formatted list', { type: 'array', of: { validateAsync: refuse }, formatter: () => 1 }, ['a'], 'v.0:invalid'],
  ["a hash's list", { type: 'hash', of: { type: 'array', of: { lookup: () => null } } }, { k: [1] }, 'v.k.0:not_found'],
  ['a nested hash', nested({ a: {} }, { validateAsync: refuse }), { a: 1 }, 'v:invalid'],
  ['a nested field', nested({ a: { validateAsync: refuse } }), { a: 1 }, 'v.a:invalid'],
  ["an item's method", nestedList(Checked), [{ name: 'a' }], 'v.0.name:invalid'],
  [
    'a tagged class',
    { type: 'nested', by: 't', classes: { a: () => Checked } },
    { t: 'a', name: 'a' },
    'v.name:invalid',
  ],
])('an async rule on %s', (_, options, v, issue) => {
  const Class = define({ v: options });

  it('is run by validAsync and parseAsync', async () => {
    expect(await issuesAsync(new Class({ v }))).toEqual([issue]);
    expect(listed((await Class.parseAsync({ v }).catch((error) => error)).errors)).toEqual([issue]);
  });

  it('makes every sync validation throw, whatever was sent', () => {
    for (const input of [{ v }, {}, 'no object']) {
      const params = new Class(input);
      for (const act of ['valid', 'invalid', 'assertValid']) expect(() => params[act]()).toThrow('validAsync');
      expect(() => Class.parse(input)).toThrow(DeclarationError);
    }
    expect(() => (partialOf(Class) as any).parse({})).toThrow(DeclarationError);
  });
});

describe('an async rule', () => {
  it('is not skipped in an instance of a subclass that was handed in', async () => {
    const Base = define({ a: {} });
    const params = new (define({ v: nested(Base) }))({
      v: new (Base.define({ b: { validateAsync: refuse } }))({ a: 1, b: 1 }),
    });
    expect(() => params.valid()).toThrow(DeclarationError);
    expect(await issuesAsync(params)).toEqual(['v.b:invalid']);
  });

  it.each([
    [true, []],
    ['is taken', ['is taken']],
    [undefined, ['is invalid']],
    [1, ['is invalid']],
  ])('that gives %p says %j', async (returned, messages) => {
    const params = new (define({ v: { validateAsync: async () => returned } }))({ v: 'a' });
    await params.validAsync();
    expect(params.errors.v).toEqual(messages);
  });

  it.each([
    ['an unset field', (rule) => ({ ...rule, optional: true }), undefined, 0],
    ['a null', (rule) => ({ ...rule, nullable: true }), null, 0],
    ['a field with an issue', (rule) => ({ ...rule, minLength: 2 }), 'a', 0],
    ['the items of a list with an issue', (of) => ({ type: 'array', of, maxLength: 1 }), ['a', 'b'], 0],
    ['the fields of a hash with an issue', (a) => nested({ a }, { validate: () => false }), { a: 1 }, 0],
    ['the item beside one with an issue', (rule) => nestedList({ a: rule }), [{ a: 1 }, {}], 1],
    ['the field beside one with an issue', (a) => nested({ a, b: {} }), { a: 1 }, 1],
  ])('on %s is started so many times', async (_, declare, v, count) => {
    const validateAsync = jest.fn(async () => true);
    await new (define({ v: declare({ validateAsync }) }))({ v }).validAsync();
    expect(validateAsync).toHaveBeenCalledTimes(count);
  });

  it('reports in declaration order, among the sync ones', async () => {
    const rule = { validateAsync: slow };
    const Class = define(
      { a: rule, b: {}, c: nestedList({ d: rule, e: {} }), h: { type: 'hash', of: rule }, z: rule },
      { undefinedParams: 'report' },
    );
    const params = new Class({ x: 1, z: 'z', h: { k: 'kkk', j: 'j' }, c: [{ d: 'ddd' }, { d: 'd', e: 1 }], a: 'aaaa' });
    expect(await issuesAsync(params)).toEqual([
      ...['a:invalid', 'b:missing', 'c.0.d:invalid', 'c.0.e:missing', 'c.1.d:invalid'],
      ...['h.k:invalid', 'h.j:invalid', 'z:invalid', 'x:unknown'],
    ]);
  });

  it.each([
    [{}, {}, 16],
    [{ concurrency: 3 }, {}, 3],
    [{ concurrency: 1 }, {}, 1],
    [{}, { stopAtFirstError: true }, 1],
  ])('runs side by side, under %j and %j, %d at most', async (limits, options, expected) => {
    let [running, most, done] = [0, 0, 0];
    const work = async () => {
      most = Math.max(most, ++running);
      await turns();
      running--;
      return ++done > 0;
    };
    class Row extends Params {
      @Param({ validateAsync: work, lookup: work }) id!: boolean;
      @ValidateMethod({ async: true }) async check(): Promise<void> {
        await work();
      }
    }
    await define({ rows: nestedList(Row) }, { limits }).parseAsync({ rows: new Array(40).fill({ id: 1 }) }, options);
    expect([most, done]).toEqual([expected, 120]);
  });

  it('does not start after the first issue under stopAtFirstError', async () => {
    const validateAsync = jest.fn(refuse);
    const Class = define({ a: { validateAsync }, b: { validateAsync } });
    expect(await issuesAsync(new Class({ a: 1, b: 1 }, { stopAtFirstError: true }))).toEqual(['a:invalid']);
    expect(validateAsync).toHaveBeenCalledTimes(1);
  });

  it('counts against the limit of issues', async () => {
    const Class = define({ v: { type: 'array', of: { validateAsync: refuse } } }, { limits: { issues: 2 } });
    expect(await issuesAsync(new Class({ v: 'a,b,c,d' }))).toEqual(['v.0:invalid', 'v.1:invalid', ':too_many_issues']);
  });
});

describe('a rejection', () => {
  it.each(['validateAsync', 'lookup'])('from %s is thrown once all have settled', async (option) => {
    let settled = false;
    const last = async () => (await turns(3), (settled = true));
    const Class = define({ a: { [option]: buggy }, b: { [option]: async () => buggy() }, c: { [option]: last } });
    await expect(Class.parseAsync({ a: 1, b: 1, c: 1 })).rejects.toThrow(RangeError);
    expect(settled).toBe(true);
  });

  it('is dropped if the input has an issue', async () => {
    const Class = define({ a: { validateAsync: async () => buggy() }, b: { validateAsync: slow } });
    expect(await issuesAsync(new Class({ a: 1, b: 'bad' }))).toEqual(['b:invalid']);
  });

  it('from a method is held in the same way', async () => {
    class Broken extends Checked {
      @ValidateMethod({ async: true }) async breaks(): Promise<void> {
        buggy();
      }
    }
    expect(await issuesAsync(new Broken({ name: 'bad' }))).toEqual(['name:invalid']);
    await expect(Broken.parseAsync({ name: 'ok' })).rejects.toThrow(RangeError);
  });

  it.each(['validateAsync', 'lookup', 'validate', 'transform', 'formatter', 'in', 'maxLength'])(
    'from %s is never left unhandled',
    async (option) => {
      // Jest's sandbox hides the process's events, so these promises note for themselves whether they were handled.
      const handled: boolean[] = [];
      const reject = () => {
        const at = handled.push(false) - 1;
        return { then: (_, onRejected) => void ((handled[at] = true), onRejected(new RangeError())) };
      };
      const Class = define({ a: { [option]: reject }, b: { [option]: reject } });
      await expect(Class.parseAsync({ a: 1, b: 1 })).rejects.toThrow();
      expect(new Set(handled)).toEqual(new Set([true]));
    },
  );

  it('is how parseAsync reports a mistake in the declaration', async () => {
    await expect(define({ v: { optinal: true } }).parseAsync({})).rejects.toThrow(DeclarationError);
  });
});

describe('overlapping validations', () => {
  const Ruled = define({ name: { validateAsync: async (name) => (await slow(name)) || `is ${name}` } });

  describe.each([
    ['a rule', Ruled],
    ['a method', Checked],
  ])('of %s', (_, Class) => {
    it.each([
      ['slowest', 'ok', [false, true], {}],
      ['ok', 'slowest', [true, false], { name: ['is slowest'] }],
      ['slowest', 'x', [false, false], { name: ['is x'] }],
    ])('from %s to %s each give their verdict, and the later its errors', async (before, after, verdicts, errors) => {
      const params = new Class({ name: before });
      const first = params.validAsync();
      await turns();
      const second = params.assign({ name: after }).validAsync();
      expect([await Promise.all([first, second]), params.errors.asJSON()]).toEqual([verdicts, errors]);
    });

    it('do not double an issue', async () => {
      const params = new Class({ name: 'bad' });
      await Promise.all([params.validAsync(), params.validAsync(), params.validAsync()]);
      expect(params.errors.asJSON()).toEqual({ name: ['is bad'] });
    });

    it('keep those of two instances apart', async () => {
      const results = await Promise.allSettled(['slow', 'ok', 'x'].map((name) => Class.parseAsync({ name })));
      const said = results.map((result: any) => result.reason?.message ?? result.value.name);
      expect(said).toEqual(['Name is slow', 'ok', 'Name is x']);
    });

    it('of a parent and its child each give their verdict', async () => {
      const params = new (define({ a: nested(Class), b: {} }))({ a: { name: 'ok' } });
      expect(await Promise.all([params.validAsync(), params.a.validAsync()])).toEqual([false, true]);
      expect(listed(params.errors)).toEqual(['b:missing']);
    });
  });

  it('keep their own on', async () => {
    const params = new (define({ v: { validateAsync: (_, __, { on }) => slow(on) } }))({ v: 1 });
    expect(await Promise.all([params.validAsync('slower'), params.validAsync('ok')])).toEqual([false, true]);
  });
});

describe('an async method', () => {
  it("reports by position, before its parent's, however long it takes", async () => {
    class Team extends (define({ people: nestedList(Checked) }) as typeof Params) {
      @ValidateMethod() check(): void {
        this.errors.add('base', 'taken');
      }
    }
    expect(await issuesAsync(new Team({ people: [{ name: 'slowest' }, { name: 'x' }] }))).toEqual([
      'people.0.name:invalid',
      'people.1.name:invalid',
      ':taken',
    ]);
  });

  it('may wait for the validation of a nested object', async () => {
    let verdict;
    class Team extends (define({ lead: nested(Checked) }) as typeof Params) {
      @ValidateMethod({ async: true }) async check(): Promise<void> {
        verdict = await Promise.race([(this as any).lead.validAsync(), turns(50).then(() => 'never settled')]);
      }
    }
    await new Team({ lead: { name: 'ok' } }).validAsync();
    expect(verdict).toBe(true);
  });
});
