import { defineType, Params, range } from 'simple-params';
import { shorthands } from '../../src/rules';
import { itJudges, itRefusesToDeclare, judge, messages } from './judge';

const many = Array.from({ length: 30 }, (_, n) => n);
const colour = defineType({ name: 'colour', coerce: (sent) => ({ hex: String(sent).toLowerCase() }) });
class Team {}
const team = new Team();

describe('in, notIn, inclusion and exclusion', () => {
  itJudges([
    [{ in: ['a', 'b'] }, ['a'], { inclusion: ['A', 'c'] }],
    [{ in: [] }, [], { inclusion: ['a'] }],
    [{ in: ['a', null], nullable: true }, ['a', null], { inclusion: ['null'] }],
    [{ notIn: new Set(['admin']) }, ['ann'], { exclusion: ['admin'] }],
    [{ type: 'integer', in: many }, [0, '29'], { inclusion: [30] }],
    [{ type: 'integer', notIn: many }, [30], { exclusion: [0] }],
    [{ type: 'decimal', in: ['1.50', 2, 0] }, ['1.5', '2.00', '-0'], { inclusion: ['1.51'] }],
    [{ type: 'bigint', in: [1, '2', 3n] }, [1, 2, '3'], { inclusion: [4] }],
    [{ type: 'date', notIn: ['2024-12-25'] }, ['2024-12-24'], { exclusion: ['25 Dec 2024'] }],
    [{ type: 'any', in: [1, 'a'] }, [1, 'a'], { inclusion: ['1', [1]] }],
    [{ type: colour, in: ['#FFF'] }, ['#fff'], { inclusion: ['#000'] }],
    [{ type: Team, in: [team] }, [team], { inclusion: [new Team()] }],
    [{ validations: { inclusion: { in: ['a'] } } }, ['a'], { inclusion: ['b'] }],
    [{ validations: { exclusion: { in: ['a'] } } }, ['b'], { exclusion: ['a'] }],
    [{ type: 'float', formatter: (_, n) => n.toFixed(2), in: [1.5] }, [1.5], { inclusion: [2] }],
    [{ type: 'float', formatter: () => 'x', notIn: [1] }, [], { exclusion: [2] }],
  ]);

  describe('with a range', () => {
    itJudges([
      [{ type: 'integer', in: range(1, 5) }, [1, 5], { inclusion: [0, 6] }],
      [{ type: 'float', notIn: range(0, Infinity) }, [-0.1], { exclusion: [0, 1e300] }],
      [{ type: 'bigint', in: range(1n, 5) }, [5], { inclusion: [6] }],
      [{ type: 'decimal', in: range('0.1', '0.3') }, ['0.30'], { inclusion: ['0.31'] }],
      [{ type: 'date', in: range('2024-01-01', '2024-12-31') }, ['2024-12-31'], { inclusion: ['2025-01-01'] }],
      [{ type: 'time', in: range('9:00', '17:00') }, ['5 pm'], { inclusion: ['8:00'] }],
      [{ in: range('a', 'f') }, ['a', 'cz'], { inclusion: ['g'] }],
      [{ type: 'any', notIn: range(1, 5) }, [6], { exclusion: [3, 'x'] }],
    ]);
  });

  describe('with a function', () => {
    itJudges([
      [{ type: 'integer', in: () => ['1', 'junk', null] }, [1], { inclusion: [2] }],
      [{ type: 'date', notIn: () => new Set(['2024-12-25']) }, ['2024-12-24'], { exclusion: ['2024-12-25'] }],
      [{ type: 'integer', in: () => range(1, 5) }, [5], { inclusion: [6] }],
      [{ in: () => undefined }, [], { inclusion: ['a'] }],
      [{ notIn: () => null }, ['a'], {}],
      [{ in: () => 'abc' }, [], { inclusion: ['a'] }],
      [{ notIn: () => 5 }, [], { exclusion: ['a'] }],
    ]);

    it('may not give a promise', () => {
      expect(() => judge({ notIn: async () => ['a'] }, 'a')).toThrow(/promise|async/i);
    });

    it('sees a list that has changed since the last validation', () => {
      const allowed = ['a'];
      const params = new (Params.define({ v: { type: 'array', of: 'string', in: () => allowed } }))({ v: ['a', 'b'] });
      expect(params.valid()).toBe(false);
      allowed.push('b');
      expect(params.valid()).toBe(true);
    });
  });

  it.each([[[1, 2]], [range(1, 2)], [() => [1, 2]]])('tests each item of an array against %p', (list) => {
    const issues = judge({ type: 'array', of: 'integer', in: list }, '1,3,2,4').toIssues();
    expect(issues.map(({ path }) => path)).toEqual([
      ['v', 1],
      ['v', 3],
    ]);
  });

  it('can work out a list once for all the items', () => {
    const list = jest.fn(() => [1, 'b']);
    const [{ argument, forArgument }] = shorthands.in.prepare(list, {
      type: 'array',
      codec: { hasItems: true },
    } as any);
    const call = { context: undefined, parent: undefined, on: undefined };
    const test = forArgument!(argument!({}, call));
    expect([1, '1', 'b'].map((item) => test(item) === true)).toEqual([true, false, true]);
    expect(list).toHaveBeenCalledTimes(1);
  });

  it('keeps the list as it was when first used', () => {
    const allowed = new Set(['a']);
    const Class = Params.define({ v: { in: allowed } });
    expect(new Class({ v: 'a' }).valid()).toBe(true);
    allowed.add('b');
    expect(new Class({ v: 'b' }).valid()).toBe(false);
  });

  it('names the list only if the message asks', () => {
    expect(JSON.stringify(judge({ in: ['secret'] }, 'x').toIssues())).not.toContain('secret');
    expect(messages({ in: ['a', 'b'], message: 'must be one of %{list}' }, 'x')).toEqual(['must be one of a, b']);
  });

  it("gives a range's ends", () => {
    expect(judge({ type: 'integer', in: range(1, 5) }, 0).toIssues()[0].options).toEqual({ min: 1, max: 5 });
  });

  itRefusesToDeclare([
    [{ in: 'abc' }, '"in" takes a list'],
    [{ type: 'integer', in: [1, 'two'] }, '"in" has "two"'],
    [{ type: 'integer', in: range(5, 1) }, 'the lower one first'],
    [{ in: range(1, 5) }, 'sets a text against a number'],
    [{ validations: { inclusion: { within: ['a'] } } }, 'unknown inclusion option "within"'],
    [{ type: 'array', of: { type: 'array' }, in: [1] }, 'Declare it inside "of"'],
  ]);
});
