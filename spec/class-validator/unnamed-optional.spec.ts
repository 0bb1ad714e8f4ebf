import { IsString, ValidateIf } from 'class-validator';
import { Params } from 'simple-params';

// class-validator 0.14.0 and 0.14.1 record @IsOptional() as @ValidateIf() records these conditions.
const [own, other] = ['name', 'other'];

describe('a condition with no name', () => {
  it.each([
    [
      'of the CommonJS build',
      true,
      (object, _value) => {
        return object[own] !== null && object[own] !== undefined;
      },
    ],
    [
      'of the ES5 build',
      true,
      function (object, _value) {
        return object[own] !== null && object[own] !== undefined;
      },
    ],
    ['as esbuild minifies it', true, (e, _n) => e[own] !== null && e[own] !== void 0],
    ['as terser minifies it', true, (e, _n) => null != e[own]],
    ['about another field', false, (object, _value) => object[other] !== null && object[other] !== undefined],
    ['about undefined alone', false, (object, _value) => object[own] !== undefined],
    ["of the user's", false, (object) => object.name !== null && object.name !== undefined],
  ])('%s is @IsOptional: %s', (_which, isOptional, condition) => {
    const Class = Params.define({ name: { rules: [ValidateIf(condition), IsString()] } });
    expect(new Class({}).valid()).toBe(isOptional);
  });
});
