// Generated code makes a nested object of plain scalars in one step, and gives it a state only when asked.
// These run with and without generated code, and so hold both to the same.
import { define, issues, nested } from './outcome';

const Item = define({ id: { type: 'integer', min: 1 }, note: { optional: true } });
const item = { type: 'nested', class: () => Item };
const Order = define({ items: { type: 'array', of: item }, first: item, last: item });
const order = (options?) => new Order({ items: [{ id: 1 }, { id: 2 }], first: { id: 3 }, last: { id: 4 } }, options);

describe('a nested object of plain scalars', () => {
  it.each([
    ['in its list', (params) => params.items.reverse()[0], 'items.0.id'],
    ['to another field', (params) => ([params.first, params.last] = [params.last, params.first])[0], 'first.id'],
    ['from another parent', (params) => (params.last = order().last), 'last.id'],
  ])('reports where it lies once it has moved %s', (_, move, path) => {
    const params = order();
    const moved = move(params);
    expect(params.valid()).toBe(true);
    moved.id = 0;
    expect([moved.valid(), params.errors.invalidParams()]).toEqual([false, [path]]);
  });

  it('keeps its errors to itself once it is removed', () => {
    const params = order();
    const removed = Object.assign(params.items.pop(), { id: 0 });
    expect([issues(removed), params.errors.isEmpty()]).toEqual([['id:greater_than_or_equal_to'], true]);
  });

  it('knows what was sent, even when frozen', () => {
    const first = Object.freeze(order().first);
    expect([first.wasSent('id'), first.wasSent('note'), first.originalParams]).toEqual([true, false, { id: 3 }]);
  });

  it('has the options of its parent', () => {
    expect(order({ undefinedParams: 'keep' }).first.assign({ stray: 1 })).toEqual({ id: 3, stray: 1 });
  });

  it('is checked in full once it has had something to note', () => {
    const params = order({ undefinedParams: 'report' });
    params.first.assign({ note: {} });
    expect(issues(params)).toEqual(['first.note:not_a_string']);
  });

  it('follows its combinations', () => {
    const Contact = define({ email: { optional: true } }, { combinations: [{ anyOf: ['email'] }] });
    expect(issues(new (define({ to: { type: 'nested', class: () => Contact } }))({ to: {} }))).toEqual(['to:any_of']);
  });

  it('counts against the limit of depth in a list', () => {
    const Shallow = define({ items: { type: 'array', of: item } }, { limits: { depth: 1 } });
    expect(issues(new Shallow({ items: [{ id: 1 }] }))).toEqual([':too_deep']);
  });

  it('may have more fields than a number has bits', () => {
    const names = Array.from({ length: 35 }, (_, at) => `f${at}`);
    const Wide = define({ box: nested(Object.fromEntries(names.map((name) => [name, { optional: true }]))) });
    const { box } = Wide.parse({ box: { f1: 'a', f34: 'b' } });
    expect(names.filter((name) => box.wasSent(name))).toEqual(['f1', 'f34']);
  });
});
