import { defineType, fail, fromObject, Params, serialize } from 'simple-params';

const euros = {
  coerce: (sent) => (Number(sent) < 0 ? fail('negative') : Math.round(Number(sent) * 100) || undefined),
  toJSON: (cents) => (cents / 100).toFixed(2),
};
const cents = defineType({ name: 'cents', ...euros, is: Number.isInteger });
const withoutIs = defineType({ name: 'centsWithoutIs', ...euros });
const link = defineType({
  name: 'link',
  coerce: (sent) => (typeof sent === 'string' ? new URL(sent) : undefined),
  is: (value) => value instanceof URL,
});

const classOf = (v: object): any => Params.define({ v } as never);
const from = (Class, v: unknown): any => fromObject(Class, { v } as never);

describe("a user's type, given values from the program", () => {
  it.each([
    ['a value', { type: cents }, 150, '1.50'],
    ['the JSON form', { type: cents }, '1.50', '1.50'],
    ['the JSON form, without is', { type: withoutIs }, '1.50', '1.50'],
    ['an object', { type: link }, new URL('https://example.com'), 'https://example.com/'],
    ['items', { type: 'array', of: { type: cents } }, [150, '2.00'], ['1.50', '2.00']],
    ['a branch', { type: 'union', branches: ['boolean', { type: cents }] }, 150, '1.50'],
  ])('takes %s', (_, options, v, json) => {
    const Class = classOf(options);
    const params = from(Class, v).assertValid();
    const written = [params.toJSON(), serialize(Class, { v })];
    expect(written).toEqual(written.map(() => ({ v: json })));
  });

  it('serializes an instance, and reads its toObject()', () => {
    const Class = classOf({ type: cents });
    const params = Class.parse({ v: 150 });
    expect([params.v, serialize(Class, params), from(Class, params.toObject().v).v]).toEqual([
      15000,
      { v: '150.00' },
      15000,
    ]);
  });

  it('still lets coerce refuse a value, which may come from a client of tRPC', () => {
    expect(() => from(classOf({ type: cents }), -150).assertValid()).toThrow(
      expect.objectContaining({ code: 'negative' }),
    );
  });

  it('does not take a value for input if the type has no is', () => {
    const Class = classOf({ type: withoutIs });
    expect(() => from(Class, 150).assertValid()).toThrow('has no "is"');
    expect(() => serialize(Class, { v: 150 })).toThrow('has no "is"');
  });
});
