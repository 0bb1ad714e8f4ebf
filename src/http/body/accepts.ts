// The option `accepts`, which names the kinds of body that a route takes.
import { Failure } from '../../core/base/failure';
import { andThen, type Eventually } from '../../core/base/promises';
import { kindOf, refusedBody, type Body, type HeaderOf, type Kind } from './body';

/** The kinds of body that a route accepts. `undefined` accepts every kind that can be parsed. */
export type Accepts = readonly Kind[] | undefined;

/** Replaces the body of a request that `accepts` refuses. */
export const UNACCEPTED_BODY: Body = refusedBody(new Failure('unsupported_media_type'));

/** Whether a route takes a body of this content type. */
export function isAccepted(type: string | undefined, accepts: Accepts): boolean {
  return accepts === undefined || accepts.includes(kindOf(type) as Kind);
}

/**
 * Returns the result of `read`, or `UNACCEPTED_BODY` if the route does not accept the body's type. An empty body is
 * always accepted. So if the headers do not say whether the body is empty, it is read to find out.
 */
export function acceptedBody(
  header: HeaderOf,
  accepts: Accepts,
  isOptional: boolean,
  read: (isOptional: boolean) => Eventually<Body>,
): Eventually<Body> {
  if (accepts === undefined) return read(isOptional);
  const type = header('content-type');
  const length = Number(header('content-length'));
  if (length === 0 || isAccepted(type, accepts)) return read(isOptional);
  if (length > 0 || (type !== undefined && header('transfer-encoding') !== undefined)) return UNACCEPTED_BODY;
  return andThen(read(isOptional && type === undefined), (body) => (body.input === undefined ? body : UNACCEPTED_BODY));
}
