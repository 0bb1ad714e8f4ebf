import { codes, itRefusesToDeclare, judge } from './judge';

const validations = { confirmation: true };

describe('confirmation', () => {
  it.each([
    ['string', 'a', 'a', []],
    ['string', 'a', 'A', ['confirmation']],
    ['string', 'a', undefined, []],
    ['string', 'a', '', []],
    ['string', undefined, 'a', []],
    ['decimal', '1.5', '1.50', []],
    ['date', '2024-01-01', '1 Jan 2024', []],
    ['date', '2024-01-01', '2024-01-02', ['confirmation']],
    ['array', 'a,b', ['a', 'b'], []],
    ['array', 'a,b', 'b,a', ['confirmation']],
  ])('of the %s %p by %p gives %j', (type, v, vConfirmation, expected) => {
    const field = { type, optional: true };
    expect(codes({ ...field, validations }, v, { vConfirmation: field }, { vConfirmation })).toEqual(expected);
  });

  it("reports on the confirmation, with the field's label", () => {
    const errors = judge({ label: 'Secret', validations }, 'a', { vConfirmation: {} }, { vConfirmation: 'b' });
    expect(errors.asJSON()).toEqual({ vConfirmation: ["doesn't match Secret"] });
  });

  itRefusesToDeclare([[{ validations }, 'needs a field named "vConfirmation"']]);
});
