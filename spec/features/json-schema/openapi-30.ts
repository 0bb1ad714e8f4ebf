import { validate } from '@readme/openapi-parser';

/** What is wrong with an OpenAPI 3.0 document that has these schemas among its components. */
export async function problemsIn30(schemas: object): Promise<string[]> {
  const document = { openapi: '3.0.3', info: { title: 'Schemas', version: '1' }, paths: {}, components: { schemas } };
  const result = await validate(JSON.parse(JSON.stringify(document)), { resolve: { external: false } });
  return result.valid ? [] : result.errors.map(({ message }) => message);
}
