import { languageOf, type Language } from './locales/registry';
import { isWithin, keyOf, type RawIssue, type Step } from './raw-issue';

/** A place in a declaration, which knows the places below it. */
export interface Outline {
  /** The field, position or key that `key` names here. If its errors are a flat list, it has no outline, but its `items` may. */
  below(
    key: string,
  ): { readonly step: Step; readonly outline: Outline | undefined; readonly items?: Outline | undefined } | undefined;
}

/** The list that errors objects are views of. */
export interface IssueList {
  readonly locale: string | undefined;
  all(): readonly RawIssue[];
  add(issue: RawIssue): void;
  /** Removes the issues that pass a test, except those that a running validation must keep. */
  remove(test: (issue: RawIssue) => boolean): void;
}

interface Place {
  readonly steps: readonly Step[];
  readonly outline: Outline | undefined;
  /** Whether it stands for the object itself, without what it holds. */
  readonly isBase: boolean;
}

/** The issues that one errors object shows: those of a list that lie at or below a path. */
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

  /** The issues at a place. A key that has none, as an undeclared one, is looked for by its dotted path. */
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
    const steps = [...this.steps];
    let outline: Outline | undefined = this.outline;
    let items: Outline | undefined;
    const keys = outline.below(name) ? [name] : name.split('.');
    for (const [at, key] of keys.entries()) {
      if (outline === undefined) {
        const item: ReturnType<Outline['below']> = items?.below(key);
        if (item === undefined) return undefined;
        steps.push(item.step);
        items = item.items;
        continue;
      }
      if (key === 'base') return at === keys.length - 1 ? { steps, outline: undefined, isBase: true } : undefined;
      const next: ReturnType<Outline['below']> = outline.below(key);
      if (next === undefined) return undefined;
      steps.push(next.step);
      outline = next.outline;
      items = next.items;
    }
    return { steps, outline, isBase: false };
  }

  pathOf(issue: RawIssue): (string | number)[] {
    return issue.steps.slice(this.steps.length).map(keyOf);
  }

  language(locale?: string): Language {
    return languageOf(locale ?? this.list.locale);
  }
}
