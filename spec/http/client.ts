/** A POST of text. */
export const post = (type: string, body, headers = {}) => ({
  method: 'POST',
  headers: { 'content-type': type, ...headers },
  body,
});

/** A POST of a value as JSON. */
export const json = (value: unknown, headers?: object) => post('application/json', JSON.stringify(value), headers);

/** A POST of a URL-encoded form. */
export const form = (text: string) => post('application/x-www-form-urlencoded', text);

/** A text file. */
export const file = (name: string, text: string) => new File([text], name, { type: 'text/plain' });

/** A POST of a query's pairs, and then of files, as a multipart form. */
export function multipart(text: string, ...files: [string, File][]) {
  const body = new FormData();
  for (const [key, value] of [...new URLSearchParams(text), ...files]) body.append(key, value);
  return { method: 'POST', body };
}

/** A POST of parts, each of which is what follows `form-data;`. A character stands for a byte. */
export const rawParts = (...parts: string[]) =>
  post(
    'multipart/form-data; boundary=x',
    Buffer.from(
      `${parts.map((part) => `--x\r\nContent-Disposition: form-data; ${part}\r\n`).join('')}--x--\r\n`,
      'latin1',
    ),
  );

/** The status of a response, and its JSON, or only the codes if it lists issues. */
export async function answer(response: Response | Promise<Response>): Promise<[number, any]> {
  const got = await response;
  const body: any = await got.json();
  return [got.status, body.issues?.map(({ path, code }) => [...path, code].join(' ')) ?? body];
}
