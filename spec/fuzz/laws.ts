import assert from 'node:assert/strict';
import Ajv from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import { Failure } from '../../src/core/base/failure';
import { resolveType } from '../../src/features/all';
import type { RawOptions } from '../../src/core/plan/type';

const ajv = addFormats(new Ajv());

// JSON Schema cannot work out whether an offset carries an instant out of the years 0001 to 9999.
const AT_THE_ENDS = /^(0001-01-01|9999-12-31)T/i;

/** Checks what holds for every scalar type, and then asks an independent `judge` about the JSON form of the result. */
export function laws(
  type: string,
  options: RawOptions,
  judge: (text: string, json: any) => void,
): (text: string) => unknown {
  const codec = resolveType(type).prepare(options);
  const strict = resolveType(type).prepare({ ...options, coerce: false });
  const fitsInput = ajv.compile(strict.jsonSchema('input'));
  const fitsOutput = ajv.compile(codec.jsonSchema('output'));
  return (text) => {
    const value = codec.read(text);
    // A leading space keeps a text off the quick path.
    if (text.length < 1000) assert.deepEqual(codec.read(` ${text}`), value, 'the general reader disagrees');
    if (!AT_THE_ENDS.test(text)) {
      assert.equal(fitsInput(text), !(strict.read(text) instanceof Failure), 'the schema disagrees');
    }
    const json = value instanceof Failure ? undefined : JSON.parse(JSON.stringify(codec.toJSON(value)));
    judge(text, json);
    if (json === undefined) return undefined;
    assert.ok(codec.holds(value), 'the result is not of the type');
    assert.ok(fitsOutput(json), 'the JSON form does not fit its schema');
    if (String(json).length <= 1000) {
      assert.deepEqual(strict.read(json), value, 'the JSON form does not read back strictly');
      if (!options.numberFormat) assert.deepEqual(codec.read(json), value, 'the JSON form does not read back');
    }
    return json;
  };
}
