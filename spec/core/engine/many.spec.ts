import { buggy, define, listed, thrownBy, turns } from './outcome';

const Row = define({ id: { type: 'integer' }, tags: { type: 'array', optional: true } }, { limits: { items: 5 } });

describe.each(['parseMany', 'parseManyAsync'])('%s', (method) => {
  const parse = async (Class, list, options?) => Class[method](list, options);
  const refusal = (Class, list, options?) => parse(Class, list, options).catch((error) => error);

  it('gives an instance for each row', async () => {
    expect(await parse(Row, [{ id: '1' }, { id: 2 }])).toStrictEqual([new Row({ id: 1 }), new Row({ id: 2 })]);
    expect(await parse(Row, [])).toEqual([]);
  });

  it.each([
    [[{ id: 1 }, { x: 1 }, { id: 'x' }], {}, ['1.id:missing', '1.x:unknown', '2.id:not_a_number']],
    [[null, 'a', []], {}, ['0:blank', '1:not_an_object', '2:not_an_object']],
    [{ id: 1 }, {}, [':not_an_array']],
    [undefined, {}, [':not_an_array']],
    [[{ id: 1 }, {}, {}], { stopAtFirstError: true }, ['1.id:missing']],
    [[{ x: 1 }], { undefinedParams: 'strip' }, ['0.id:missing']],
    [[{ tags: [1, 2] }, { tags: [1, 2] }], {}, [':too_many']],
  ])('refuses %j under %j', async (list, options, expected) => {
    expect(listed((await refusal(Row, list, options)).errors)).toEqual(expected);
  });

  it('keys the errors by index', async () => {
    const error = await refusal(Row, [{ id: 1 }, {}]);
    expect(error).toMatchObject({ name: 'MissingParamError', param: '1.id', message: "Item 2 id can't be blank" });
    expect([error.issues[0].path, error.errors.asJSON()]).toEqual([[1, 'id'], { 1: { id: ["can't be blank"] } }]);
  });

  it('counts the issues of all rows against one limit', async () => {
    const error = await refusal(define({ id: {} }, { limits: { issues: 2 } }), [{}, {}, {}, {}]);
    expect(listed(error.errors)).toEqual(['0.id:missing', '1.id:missing', ':too_many_issues']);
  });

  it("holds one row's exception until all are judged", async () => {
    const Buggy = define({ id: { validate: buggy } });
    expect(listed((await refusal(Buggy, [{ id: 1 }, {}])).errors)).toEqual(['1.id:missing']);
    expect(await refusal(Buggy, [{ id: 1 }])).toBeInstanceOf(RangeError);
  });
});

describe('rows with async rules', () => {
  it('are refused by parseMany, even if there are none', () => {
    expect(thrownBy(() => define({ id: { lookup: String } }).parseMany([])).name).toBe('DeclarationError');
  });

  it('share one limit of concurrency', async () => {
    let [running, most] = [0, 0];
    const lookup = async (id) => {
      most = Math.max(most, ++running);
      await turns();
      running--;
      return { id };
    };
    const Pair = define({ a: { lookup }, b: { lookup } }, { limits: { concurrency: 3 } });
    const rows = await Pair.parseManyAsync(Array.from({ length: 10 }, (_, a) => ({ a, b: 'b' })));
    expect([most, rows[9].a]).toEqual([3, { id: '9' }]);
  });
});
