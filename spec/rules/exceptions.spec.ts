import * as lib from 'simple-params';

const { Params, range } = lib;

describe("the exception of a rule's issue", () => {
  it.each([
    [{ format: /a/ }, 'InvalidFormatError'],
    [{ is: 'a' }, 'InvalidIdentityError'],
    [{ in: ['a'] }, 'InvalidOptionError'],
    [{ notIn: () => ['5'] }, 'InvalidOptionError'],
    [{ type: 'integer', in: range(1, 2) }, 'OutOfRangeError'],
    [{ validations: { numericality: { in: range(1, 2) } } }, 'OutOfRangeError'],
    [{ type: 'integer', min: 6 }, 'TooSmallError'],
    [{ type: 'integer', lessThan: 5 }, 'TooLargeError'],
    [{ validations: { length: { in: range(2, 3) } } }, 'TooShortError'],
    [{ maxLength: 0 }, 'TooLongError'],
  ])('for %p is %s', (v: any, name) => {
    expect(() => Params.define({ v }).parse({ v: '5' })).toThrow(lib[name]);
  });
});
