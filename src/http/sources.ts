import type { Target } from './target';

/** A part of a request that params are read from. */
export type SourceName = 'path' | 'query' | 'body' | 'headers' | 'cookies';

/** Every part of a request that can be read. */
export const SOURCE_NAMES: readonly SourceName[] = ['path', 'query', 'body', 'headers', 'cookies'];

const WITH_BODY: readonly SourceName[] = ['path', 'body'];
const WITHOUT_BODY: readonly SourceName[] = ['path', 'query'];

/** The parts that a request of this method is read from, in order: those that `source` names, or else the default. */
export function sourcesOf(method: string, source?: SourceName | readonly SourceName[]): readonly SourceName[] {
  if (source !== undefined) return typeof source === 'string' ? [source] : source;
  return /^(?:POST|PUT|PATCH)$/i.test(method) ? WITH_BODY : WITHOUT_BODY;
}

/** Whether a request of this method may have an object or a form in its body, beside its query. */
export function hasOptionalBody(method: string): boolean {
  return /^(?:DELETE|QUERY)$/i.test(method);
}

/** Like `sourcesOf`, but an array target is always read from the body. */
export function sourcesFor(
  target: Target | undefined,
  method: string,
  source?: SourceName | readonly SourceName[],
): readonly SourceName[] {
  return sourcesOf(method, Array.isArray(target) ? 'body' : source);
}
