import { range } from 'simple-params';
import { define, issues, nestedList } from '../core/engine/outcome';

const cats = (options) => nestedList({ name: {} }, { allowDestroy: true, ...options });
const [kept, gone] = [{ name: 'Kit' }, { name: 'Tom', _destroy: '1' }];
const issuesOf = (v, rows) => issues(new (define({ v }))({ v: rows }));

describe('a row that is marked _destroy', () => {
  it.each([
    [{ minLength: 1 }, [gone], ['v:too_short']],
    [{ minLength: 1 }, [gone, kept], []],
    [{ maxLength: 1 }, [gone, kept, gone], []],
    [{ maxLength: 1 }, [kept, { ...kept, _destroy: '0' }], ['v:too_long']],
    [{ length: 1 }, [gone, kept], []],
    [{ maxLength: () => 1 }, [gone, kept], []],
    [{ validations: { length: { in: range(2, 3) } } }, [gone, kept], ['v:too_short']],
    [{ unique: true }, [gone, gone, kept], []],
    [{ unique: true }, [gone, kept, kept], ['v:taken']],
  ])('does not count for %j in %j', (options, rows, expected) => {
    expect(issuesOf(cats(options), rows)).toEqual(expected);
  });

  it('does not count for the length of a union around its list', () => {
    expect(issuesOf({ type: 'union', branches: ['string', cats({})], minLength: 1 }, [gone])).toEqual(['v:too_short']);
  });

  it('counts in a list that does not allow the mark', () => {
    expect(issuesOf({ type: 'array', maxLength: 1 }, [{ _destroy: true }, 1])).toEqual(['v:too_long']);
  });

  it('counts in another branch of a union', () => {
    const v = { type: 'union', branches: [{ type: 'array' }, cats({})], maxLength: 1 };
    expect(issuesOf(v, [{ _destroy: true }, 1])).toEqual(['v:too_long']);
  });

  it('counts for the schema and for limits.items', () => {
    const Class = define({ v: cats({ maxLength: 1 }) }, { limits: { items: 2 } });
    expect(Class.jsonSchema().properties.v.maxItems).toBe(1);
    expect(issues(new Class({ v: [gone, gone, gone] }))).toEqual([':too_many']);
  });
});
