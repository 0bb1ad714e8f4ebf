import { languageOf, type Language } from './languages';
import { isWithin, keyOf, type RawIssue, type Step } from './raw-issue';

/** The declared structure at one place, used to look up the fields, indexes and keys below it. */
export interface Outline {
  /**
   * Returns the field, index or key that `key` names.
   * If its errors are a flat list of messages, it has no `outline`, but may have `items`.
   */
  below(
    key: string,
  ): { readonly step: Step; readonly outline: Outline | undefined; readonly items?: Outline | undefined } | undefined;
}

/** The list of issues that errors objects read and change. */
export interface IssueList {
  readonly locale: string | undefined;
  all(): readonly RawIssue[];
  add(issue: RawIssue): void;
  /** Removes the issues that pass a test, except those that a running validation must keep. */
  remove(test: (issue: RawIssue) => boolean): void;
}

/** A declared path that can have issues. */
export interface Place {
  readonly steps: readonly Step[];
  readonly outline: Outline | undefined;
  /** The outline of the items, for a value whose errors are a flat list. */
  readonly items?: Outline | undefined;
  /** Whether this is `base`: the object itself, without its fields. */
  readonly isBase: boolean;
}

/**
 * Returns the place of a field, an item or a key directly below another place, or `undefined` if it is not declared.
 */
export function placeBelow({ steps, outline, items }: Place, key: string): Place | undefined {
  const next = (outline ?? items)?.below(key);
  return next && { steps: [...steps, next.step], outline: outline && next.outline, items: next.items, isBase: false };
}

/** The issues that one errors object shows, which are those at or below its path. */
export class Scope {
  constructor(
    readonly list: IssueList,
    readonly steps: readonly Step[],
    readonly outline: Outline,
  ) {}

  issues(): readonly RawIssue[] {
    const all = this.list.all();
    return this.steps.length === 0 ? all : all.filter((issue) => isWithin(issue, this.steps));
  }

  /** Returns the issues at a place. A key with no place, such as an undeclared key, is matched by its dotted path. */
  at(place: Place | undefined, key: string | number): RawIssue[] {
    if (place === undefined) {
      return this.issues().filter((one) => `${this.pathOf(one).join('.')}.`.startsWith(`${key}.`));
    }
    const { steps, isBase } = place;
    return this.list.all().filter((one) => isWithin(one, steps) && (!isBase || one.steps.length === steps.length));
  }

  /** The place of a field, an item or `base`, or of a dotted path of them. */
  find(field: string | number): Place | undefined {
    const name = String(field);
    const keys = this.outline.below(name) ? [name] : name.split('.');
    let place: Place | undefined = this.top();
    for (let at = 0; place !== undefined && at < keys.length; at++) {
      const isBase: boolean = keys[at] === 'base' && place.outline !== undefined;
      place = isBase ? { steps: place.steps, outline: undefined, isBase } : placeBelow(place, keys[at]);
    }
    return place;
  }

  /** The place of the object whose errors these are. */
  top(): Place {
    return { steps: this.steps, outline: this.outline, isBase: false };
  }

  pathOf(issue: RawIssue): (string | number)[] {
    return issue.steps.slice(this.steps.length).map(keyOf);
  }

  language(locale?: string): Language {
    return languageOf(locale ?? this.list.locale);
  }
}
