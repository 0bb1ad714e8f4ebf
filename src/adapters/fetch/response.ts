import type { Reply } from '../../http/reply';

/** The answer to invalid input, as a `Response`. */
export function responseOf({ status, type, body }: Reply): Response {
  return new Response(JSON.stringify(body), { status, headers: { 'content-type': type } });
}
