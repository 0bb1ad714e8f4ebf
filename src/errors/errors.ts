import { languageOf, type Language } from './locales/registry';
import type { Fields } from '../base/records';
import { arrange } from './as-json';
import { DeclarationError } from '../base/declaration-error';
import { Failure, type IssueOptions } from '../base/failure';
import { issueAt, isWithin, keyOf, type RawIssue, type Step } from './raw-issue';
import { fullMessage, listedMessage, messageOf } from './wording';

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
  removeWithin(steps: readonly Step[]): void;
}

interface Place {
  readonly steps: readonly Step[];
  readonly outline: Outline | undefined;
  /** Whether it stands for the object itself, without what it holds. */
  readonly isBase: boolean;
}

interface Wording {
  readonly locale?: string;
}

const isAbsence = ({ failure }: RawIssue): boolean => failure.code === 'missing' || failure.code === 'blank';

/** The errors of a params object, or of a nested part of it. Its public type, with the doc comments, is `Errors`. */
export class ErrorsView {
  readonly #list: IssueList;
  readonly #steps: readonly Step[];
  readonly #outline: Outline;

  constructor(list: IssueList, steps: readonly Step[], outline: Outline) {
    this.#list = list;
    this.#steps = steps;
    this.#outline = outline;
  }

  /** The issues behind an errors object, with their whole paths. */
  static rawIssuesOf(errors: object): readonly RawIssue[] {
    return #list in errors ? errors.#issues() : [];
  }

  /** A copy that a later validation does not change. */
  static snapshot(errors: ErrorsView): ErrorsView {
    return new ErrorsView(listOf([...errors.#issues()], errors.#list.locale), errors.#steps, errors.#outline);
  }

  toIssues(options?: Wording): { path: (string | number)[]; code: string; message: string; options: IssueOptions }[] {
    const language = this.#language(options);
    return this.#issues().map((issue) => ({
      path: this.#pathOf(issue),
      code: issue.failure.code,
      message: messageOf(issue, language),
      options: { ...issue.failure.options },
    }));
  }

  asJSON(options?: Wording & { readonly fullMessages?: boolean }): Fields {
    return arrange(this.#issues(), this.#steps.length, this.#language(options), Boolean(options?.fullMessages));
  }

  toJSON(): Fields {
    return this.asJSON();
  }

  fullMessages(options?: Wording): string[] {
    const language = this.#language(options);
    return this.#issues().map((issue) => fullMessage(issue, language, this.#steps.length));
  }

  toString(): string {
    return this.fullMessages().join('; ');
  }

  get(field: string | number): string[] | ErrorsView {
    const place = this.#find(field);
    if (place?.outline !== undefined) return new ErrorsView(this.#list, place.steps, place.outline);
    const language = this.#language();
    return this.#at(place, field).map((issue) => listedMessage(issue, language));
  }

  has(field: string | number, code?: string): boolean {
    const issues = this.#at(this.#find(field), field);
    return issues.some(({ failure }) => code === undefined || failure.code === code);
  }

  add(field: string | number, messageOrCode = 'invalid', options?: IssueOptions): void {
    const place = this.#find(field);
    if (place === undefined) {
      throw new DeclarationError(`errors.add: "${field}" is not a field. Name a declared field, or "base".`);
    }
    const isCode = languageOf(undefined).messages.has(messageOrCode) || this.#language().messages.has(messageOrCode);
    const { message, ...bounds } = options ?? {};
    const details = typeof message === 'string' ? { template: message } : undefined;
    // Free text may hold what was sent, so it is a template only if it comes with values to fill in.
    const failure =
      isCode || details
        ? new Failure(messageOrCode, bounds, details)
        : new Failure('invalid', bounds, options ? { template: messageOrCode } : { text: messageOrCode });
    this.#list.add(issueAt(place.steps, failure));
  }

  clear(): void {
    this.#list.removeWithin(this.#steps);
  }

  isEmpty(): boolean {
    return this.#issues().length === 0;
  }

  missingParams(): string[] {
    return this.#dotted(this.#issues().filter(isAbsence));
  }

  invalidParams(): string[] {
    return this.#dotted(this.#issues().filter((issue) => !isAbsence(issue)));
  }

  [Symbol.for('nodejs.util.inspect.custom')](): Fields {
    return this.asJSON();
  }

  #issues(): readonly RawIssue[] {
    const all = this.#list.all();
    return this.#steps.length === 0 ? all : all.filter((issue) => isWithin(issue, this.#steps));
  }

  /** The issues at a place. A key that has none, as an undeclared one, is looked for by its dotted path. */
  #at(place: Place | undefined, key: string | number): RawIssue[] {
    if (place === undefined) {
      return this.#issues().filter((one) => `${this.#pathOf(one).join('.')}.`.startsWith(`${key}.`));
    }
    const { steps, isBase } = place;
    return this.#list.all().filter((one) => isWithin(one, steps) && (!isBase || one.steps.length === steps.length));
  }

  /** The place of a field, an item or `base`, or of a dotted path of them. */
  #find(field: string | number): Place | undefined {
    const name = String(field);
    const steps = [...this.#steps];
    let outline: Outline | undefined = this.#outline;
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

  #pathOf(issue: RawIssue): (string | number)[] {
    return issue.steps.slice(this.#steps.length).map(keyOf);
  }

  #dotted(issues: readonly RawIssue[]): string[] {
    return [...new Set(issues.map((issue) => this.#pathOf(issue).join('.')))].filter((path) => path !== '');
  }

  #language(options?: Wording): Language {
    return languageOf(options?.locale ?? this.#list.locale);
  }

  /** What `errors.<key>` gives for a key that no method has. */
  static fieldOf(target: object, key: string | symbol, errors: object): unknown {
    if (typeof key !== 'string' || key in target || !(#list in errors)) return Reflect.get(target, key, errors);
    return errors.#find(key) && errors.get(key);
  }
}
// `errors.<field>` is whatever name no method has, so a proxy at the end of the prototype chain answers it.
Object.setPrototypeOf(ErrorsView.prototype, new Proxy({}, { get: ErrorsView.fieldOf }));

/** A list of issues that belongs to no params object. */
export function listOf(issues: RawIssue[], locale: string | undefined): IssueList {
  return {
    locale,
    all: () => issues,
    add: (issue) => void issues.push(issue),
    removeWithin: (steps) => void issues.splice(0, Infinity, ...issues.filter((one) => !isWithin(one, steps))),
  };
}
