import { define, nested, nestedList, outcome } from '../../core/engine/outcome';

describe("formValues({ names: 'dots' })", () => {
  it.each([
    [nested({ a: nested({ b: {} }) }), { a: { b: 'x' } }, { 'v.a.b': 'x' }],
    [nestedList({ name: {} }), [{ name: 'Rex' }], { 'v[0].name': 'Rex' }],
    [nested({ ids: { type: 'array', of: 'integer' } }), { ids: [1, 2] }, { 'v.ids': ['1', '2'] }],
    [{ type: 'hash' }, { a: 'x', 'b.c': 'y', 7: 'z' }, { 'v.a': 'x', 'v[b.c]': 'y', 'v[7]': 'z' }],
    [{ type: 'date' }, { year: 2024, month: 2, day: 3 }, { 'v.year': '2024', 'v.month': '2', 'v.day': '3' }],
    [{ type: 'any' }, { a: [{ b: 'x' }] }, { 'v.a[0].b': 'x' }],
    [{ type: 'nested', by: 'k', classes: { a: () => define({}) } }, { k: 'a' }, { 'v.k': 'a' }],
    [
      nestedList({ id: {} }, { allowDestroy: true }),
      [{ id: 'a', _destroy: '1' }],
      { 'v[0].id': 'a', 'v[0]._destroy': '1' },
    ],
  ])('names the inputs of %j so that they read back', (field, v, shown) => {
    const X = define({ v: field });
    expect(new X({ v }).formValues({ names: 'dots' })).toEqual(shown);
    expect(outcome(new X(shown))).toEqual(outcome(new X({ v })));
  });

  const User = define({ user: nested({ name: {}, pin: {} }) });

  it('goes with except', () => {
    const form = User.fromQuery('user[name]=Al&user[pin]=1');
    expect(form.formValues({ names: 'dots', except: ['user.pin'] })).toEqual({ 'user.name': 'Al' });
  });

  it('refuses another style', () => {
    expect(() => new User({}).formValues({ names: 'dot' })).toThrow('"names" must be "brackets" or "dots"');
  });
});
