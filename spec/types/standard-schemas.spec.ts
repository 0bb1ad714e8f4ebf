import { DeclarationError } from 'simple-params';
import { z } from 'zod';
import { buggy, define, issuesAsync, nested, outcome, turns } from '../core/engine/outcome';

const schemaOf = (validate) => ({ '~standard': { version: 1, vendor: 'spec', validate } });
const point = z.object({ x: z.coerce.number(), tags: z.array(z.string()).optional() });

describe('a Standard Schema as a type', () => {
  it('reads the value, from JSON or from flat keys', () => {
    const Class = define({ v: { type: point }, all: { type: 'array', of: point, optional: true } });
    expect(outcome(new Class({ v: { x: '1' }, all: [{ x: 2 }] }))).toEqual({ v: { x: 1 }, all: [{ x: 2 }] });
    expect(outcome(Class.fromQuery('v[x]=1'))).toEqual({ v: { x: 1 } });
  });

  it("keeps its issues' paths and messages", () => {
    const sent = { x: 'a', tags: [1] };
    const theirs = point
      .safeParse(sent)
      .error!.issues.map(({ path, message }) => ({ path: ['v', ...path], message, code: 'invalid' }));
    expect(
      define({ v: { type: point } })
        .safeParse({ v: sent })
        .errors.toIssues(),
    ).toMatchObject(theirs);
  });

  it('is bounded by the limits before it runs', () => {
    const validate = jest.fn();
    expect(outcome(new (define({ v: { type: schemaOf(validate) } }, { limits: { items: 1 } }))({ v: [1, 2] }))).toEqual(
      [':too_many'],
    );
    expect(validate).not.toHaveBeenCalled();
  });

  it('runs once, in a union too', () => {
    const validate = jest.fn((value) => ({ value: [value] }));
    const params = define({ v: { type: 'union', branches: ['date', schemaOf(validate)] } }).parse({ v: 'a' });
    expect([params.valid(), params.v, validate.mock.calls.length]).toEqual([true, ['a'], 1]);
  });

  it('leaves a class an instance type', () => {
    class Money {
      static '~standard' = schemaOf(() => ({ value: 1 }))['~standard'];
    }
    expect(outcome(new (define({ v: { type: Money } }))({ v: 1 }))).toEqual(['v:invalid']);
  });

  describe('that answers with a promise', () => {
    const halved = schemaOf(
      async (n) => (await turns(), n % 2 ? { issues: [{ message: 'is odd' }] } : { value: n / 2 }),
    );

    it('needs validAsync', () => {
      expect(() => define({ v: { type: halved } }).parse({ v: 2 })).toThrow(DeclarationError);
    });

    it.each([
      [{ type: halved, transform: (n) => n + 1, formatter: (_, n) => `#${n}` }, 4, '#3'],
      [{ type: 'array', of: halved }, [2, 4], [1, 2]],
      [{ type: 'tuple', items: ['string', { type: 'hash', of: halved }] }, ['a', { k: 4 }], ['a', { k: 2 }]],
      [nested({ a: { type: halved } }), { a: 4 }, { a: 2 }],
    ])('gives its value in %#', async (v, sent, value) => {
      expect((await define({ v }).parseAsync({ v: sent })).toObject()).toEqual({ v: value });
    });

    it('reports, and its value meets the rules', async () => {
      const Class = define({ v: { type: 'array', of: { type: halved, validate: (n) => n < 2 } } });
      expect(await issuesAsync(new Class({ v: [2, 3, 4] }))).toEqual(['v.1:invalid', 'v.2:invalid']);
    });

    it('takes turns in a long list', async () => {
      let [running, most] = [0, 0];
      const slow = schemaOf(async (value) => ((most = Math.max(most, ++running)), await turns(), running--, { value }));
      await define({ v: { type: 'array', of: slow } }).parseAsync({ v: Array(100).fill(1) });
      expect(most).toBeLessThanOrEqual(17);
    });

    it('has its rejection thrown', async () => {
      await expect(define({ v: { type: schemaOf(async () => buggy()) } }).parseAsync({ v: 1 })).rejects.toThrow(
        RangeError,
      );
    });
  });
});

describe('an async Standard Schema in a container that is too long', () => {
  const many = Array.from({ length: 50 }, (_, at) => at + 1);

  it.each([
    ['a list', (type) => ({ type: 'array', of: { type } }), many],
    ['a hash', (type) => ({ type: 'hash', of: { type } }), { ...many }],
    ['rows', (type) => ({ type: 'array', of: nested({ a: { type } }) }), many.map((a) => ({ a }))],
  ])('is asked only for the value that shows it to be async: %s', async (_, declare, v) => {
    const validate = jest.fn(async (value) => ({ value }));
    const limitedTo = (maxLength) => define({ v: { ...declare(schemaOf(validate)), maxLength } });
    expect(await issuesAsync(new (limitedTo(2))({ v }))).toEqual(['v:too_long']);
    expect(validate).toHaveBeenCalledTimes(1);
    expect(await issuesAsync(new (limitedTo(50))({ v }))).toEqual([]);
  });
});
