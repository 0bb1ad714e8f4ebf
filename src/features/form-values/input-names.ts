/** How an input inside an object is named: `address[city]` or `address.city`. */
export type NameStyle = 'brackets' | 'dots';

/** The location of a value in a form. */
export interface Place {
  /** Its input name: `dogs[0][name]`. */
  readonly name: string;
  /** The field names that lead to it, each with a dot after it: `dogs.name.`. */
  readonly path: string;
  readonly depth: number;
  readonly above: Place | undefined;
  readonly style: NameStyle;
}

/** Under `dots`, an index still needs brackets. So does a key that contains a dot or a bracket. */
const NEEDS_BRACKETS = /^\d*$|[.[\]]/;

/** The place of the form as a whole. */
export function topOf(style: NameStyle): Place {
  return { name: '', path: '', depth: 0, above: undefined, style };
}

/** The place of a key or a position inside another. `field` is the name of the field that reads the key. */
export function below(above: Place, key: string | number, field?: string): Place {
  const { name, path, depth, style } = above;
  const step = style === 'dots' && !NEEDS_BRACKETS.test(`${key}`) ? `.${key}` : `[${key}]`;
  return {
    name: name ? name + step : `${key}`,
    path: field ? `${path}${field}.` : path,
    depth: depth + 1,
    above,
    style,
  };
}
