import { define, issues, nested, outcome } from '../../core/engine/outcome';

const read = (options, v?) => outcome(new (define({ v: options }))({ v }));
const list = (of?, more = {}) => ({ type: 'array', of, ...more });
const hash = (of?, more = {}) => ({ type: 'hash', of, ...more });

describe('an array', () => {
  it.each([
    [list('integer'), ['1', 2], [1, 2]],
    [list('integer'), ' 1, 2,,', [1, 2]],
    [list('integer'), '[1,"2"]', [1, 2]],
    [list('integer'), { 10: 3, 2: 2, 0: 1 }, [1, 2, 3]],
    [list('integer'), 1, [1]],
    [list('string'), ['a,b'], ['a,b']],
    [list('string', { delimiter: '|' }), 'a,b|c', ['a,b', 'c']],
    [list('string', { delimiter: false }), 'a,b', ['a,b']],
    [list('integer', { compact: true }), ['', 0, null, ' '], [0]],
    [list(), [null, '', { a: 1 }, [1]], [null, '', { a: 1 }, [1]]],
    [list({ type: 'integer', nullable: true }), [null, '', 1], [null, null, 1]],
    [list({ type: 'integer', optional: true }), ['', 1], [undefined, 1]],
    [list({ type: 'integer', default: 9 }), ['', 1], [9, 1]],
    [list(list('integer')), [['1'], [2, '3']], [[1], [2, 3]]],
    [list(hash('integer')), { a: '1' }, [{ a: 1 }]],
    [list(nested({ a: {} })), { a: 1 }, [{ a: '1' }]],
  ])('%j reads %j', (options, sent, v) => expect(read(options, sent)).toEqual({ v }));

  it.each([
    [list('integer'), { a: 1 }, ['v:not_an_array']],
    [list('integer', { coerce: false }), '1,2', ['v:not_an_array']],
    [list('integer', { coerce: false }), ['1'], ['v.0:not_a_number']],
    [list('integer'), ['x', 1, null, '', 1.5], ['v.0:not_a_number', 'v.2:blank', 'v.3:blank', 'v.4:not_an_integer']],
    [list('integer'), new Array(1), ['v.0:blank']],
    [list({ type: 'integer', min: 1 }), ['x', 0], ['v.0:not_a_number', 'v.1:greater_than_or_equal_to']],
    [list('integer', { minLength: 5 }), ['x'], ['v.0:not_a_number']],
    [list({ maxLength: 1 }, { minLength: 2 }), ['ab'], ['v.0:too_long', 'v:too_short']],
    [list(list('integer')), [[1], [2, 'x'], []], ['v.1.1:not_a_number', 'v.2:blank']],
    [list('string', { in: ['a'] }), ['a', 'b'], ['v.1:inclusion']],
  ])('%j refuses %j', (options, sent, expected) => expect(read(options, sent)).toEqual(expected));

  it('is unset if an item cannot be read', () => {
    expect(new (define({ v: list('integer') }))({ v: [1, 'x'] }).v).toBeUndefined();
  });

  it.each([[list()], [list('integer')]])('%j is not the list that was sent', (options) => {
    const v = [1];
    expect(define({ v: options }).parse({ v }).v).not.toBe(v);
  });

  it('has an item that is pushed checked, and not coerced', () => {
    const params = define({ v: list({ type: 'integer', max: 5 }) }).parse({ v: [1] });
    params.v.push('2', 6, undefined);
    expect(issues(params)).toEqual(['v.1:not_a_number', 'v.2:less_than_or_equal_to', 'v.3:blank']);
  });
});

describe('a hash', () => {
  it.each([
    [hash(), { a: null, b: '', c: [1], d: undefined }, { a: null, b: '', c: [1] }],
    [hash('integer'), '{"a":"1"}', { a: 1 }],
    [hash('integer'), 'a:1, b:2', { a: 1, b: 2 }],
    [hash('string', { delimiter: ';', separator: '=' }), 'a=1:2;b=3,4', { a: '1:2', b: '3,4' }],
    [hash('integer'), { constructor: '1', toString: '2' }, { constructor: 1, toString: 2 }],
    [hash({ type: 'integer', optional: true }), { a: '', b: 1 }, { b: 1 }],
    [hash(list('integer')), { a: '1,2' }, { a: [1, 2] }],
    [hash(nested({ n: { type: 'integer' } })), { a: { n: '1' } }, { a: { n: 1 } }],
  ])('%j reads %j', (options, sent, v) => expect(read(options, sent)).toEqual({ v }));

  it.each([
    [hash(), 1, ['v:not_an_object']],
    [hash(), [1], ['v:not_an_object']],
    [hash(), 'a', ['v:not_an_object']],
    [hash('integer'), { a: 'x', b: 1, c: '' }, ['v.a:not_a_number', 'v.c:blank']],
    [hash(nested({ n: {} })), { a: {} }, ['v.a.n:missing']],
    [hash(undefined, { maxLength: 1 }), { a: 1, b: 2 }, ['v:too_long']],
  ])('%j refuses %j', (options, sent, expected) => expect(read(options, sent)).toEqual(expected));
});
