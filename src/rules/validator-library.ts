/* eslint-disable @typescript-eslint/no-require-imports -- validator loads on first need, so the core imports quickly */

/** A test from the `validator` package, with its options. It never throws. */
type TextTest = (text: string, options?: object) => boolean;

/** validator's `isEmail`. */
export const isEmail: TextTest = /* @__PURE__ */ lazily(() => require('validator/lib/isEmail'));
/** validator's `isURL`. */
export const isUrl: TextTest = /* @__PURE__ */ lazily(() => require('validator/lib/isURL'));
/** validator's `isUUID`. */
export const isUuid: TextTest = /* @__PURE__ */ lazily(() => require('validator/lib/isUUID'));

function lazily(load: () => { default: TextTest }): TextTest {
  let test: TextTest | undefined;
  return (text, options) => {
    test ??= load().default;
    try {
      return test(text, options);
    } catch {
      // isEmail throws on a lone surrogate.
      return false;
    }
  };
}
