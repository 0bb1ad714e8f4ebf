import { Mistake } from '../core/base/declaration-error';

const PARAM = /:([A-Za-z_]\w*)/g;

/** The names of a path's params, in order. Throws for a path that a router and OpenAPI would read differently. */
export function pathParamsOf(path: unknown): string[] {
  if (typeof path !== 'string' || !path.startsWith('/')) {
    throw new Mistake('"path" must start with a slash, as in "/users/:id".');
  }
  const odd = /[{}()[\]*?+!#:\\\s]/.exec(path.replace(PARAM, ''));
  if (odd) throw new Mistake(`OpenAPI cannot describe "${odd[0]}" in a path. Write plain text, and a param as :name.`);
  const names = Array.from(path.matchAll(PARAM), ([, name]) => name);
  const doubled = names.find((name, at) => names.indexOf(name) !== at);
  if (doubled !== undefined) throw new Mistake(`the path has :${doubled} twice. Rename one.`);
  return names;
}

/** The path as OpenAPI writes it: `/users/{id}`. */
export function templateOf(path: string): string {
  return path.replace(PARAM, '{$1}');
}

/** The names of a path's params, and the texts before, between and after them. */
export function piecesOf(path: string): { readonly texts: string[]; readonly names: string[] } {
  const pieces = path.split(PARAM);
  return { texts: pieces.filter((_, at) => at % 2 === 0), names: pieces.filter((_, at) => at % 2 === 1) };
}
