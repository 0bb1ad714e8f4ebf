import { inspect } from 'node:util';
import { Params } from 'simple-params';
import { Failure } from '../../src/core/base/failure';
import { Mistake } from '../../src/core/base/declaration-error';
import { featuresOf } from '../../src/core/declare/lineage';
import { findType } from '../../src/core/declare/planning/shape';
import type { ParamType } from '../../src/core/plan/type';

/** The codec of a field's options. */
export function codecOf({ type, ...options }: Record<string, unknown>) {
  return (findType(type, featuresOf(Params)) as ParamType).prepare(options);
}

/** The JSON form of what a field reads, or the code of its refusal. */
export function outcome(field, sent) {
  const codec = codecOf(field);
  const value = codec.read(sent);
  if (value instanceof Failure) return { code: value.code };
  expect(codec.holds(value)).toBe(true);
  return { json: codec.toJSON(value) };
}

const show = (value) => inspect(value, { breakLength: Infinity, maxStringLength: 70 });

/** States what a field reads, as rows of a JSON form and its spellings, and what it refuses, by code. */
export function table(field, reads: unknown[][], refuses: Record<string, unknown[]> = {}) {
  describe(show(field), () => {
    for (const [json, ...spellings] of reads) {
      for (const sent of spellings) {
        it(`reads ${show(sent)} as ${show(json)}`, () => expect(outcome(field, sent)).toEqual({ json }));
      }
    }
    for (const [code, values] of Object.entries(refuses)) {
      for (const sent of values) {
        it(`refuses ${show(sent)} with ${code}`, () => expect(outcome(field, sent)).toEqual({ code }));
      }
    }
  });
}

/** States which declarations are mistakes, and a part of each message. */
export function mistakes(rows: [Record<string, unknown>, string][]) {
  for (const [field, message] of rows) {
    it(`does not take ${show(field)}`, () => {
      expect(() => codecOf(field)).toThrow(Mistake);
      expect(() => codecOf(field)).toThrow(message);
    });
  }
}
