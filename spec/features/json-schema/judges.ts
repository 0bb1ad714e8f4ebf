import Ajv07 from 'ajv';
import Ajv04 from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import Ajv2020 from 'ajv/dist/2020';

// Unknown keywords and schemas that break their dialect throw. The rest of Ajv's strictness is a matter of style.
const options = { strict: false, strictSchema: true, code: { optimize: false } };

const judges = {
  'draft-2020-12': new Ajv2020(options),
  'draft-07': new Ajv07(options),
  // OpenAPI 3.0 is draft 4 with `nullable`, which Ajv knows.
  'openapi-3.0': new Ajv04({ ...options, keywords: ['example'] }),
};
for (const ajv of Object.values(judges)) addFormats(ajv);

export type Target = keyof typeof judges;

/** Every dialect that a schema can be written in. */
export const TARGETS = Object.keys(judges) as Target[];

/** Ajv's test for a schema of a dialect. */
export function judge(schema: object, target: Target = 'draft-2020-12'): (input: unknown) => boolean {
  const test = judges[target].compile(schema);
  judges[target].removeSchema(schema);
  return (input) => test(input) as boolean;
}
