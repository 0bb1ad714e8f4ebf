import { languageOf } from './locales/registry';
import { own, put, type Fields } from '../base/records';
import { arrange } from './as-json';
import { DeclarationError } from '../base/declaration-error';
import { Failure, type IssueOptions } from '../base/failure';
import { issueAt, isWithin, keyOf, type RawIssue, type Step } from './raw-issue';
import { type IssueList, type Outline, Scope } from './scope';
import { fullMessage, listedMessage, messageOf } from './wording';

interface Wording {
  readonly locale?: string;
}

/** Methods are called on the proxy, which has no private fields, so they reach theirs through this key. */
const SCOPE = Symbol('scope');

const isAbsence = ({ failure }: RawIssue): boolean => failure.code === 'missing' || failure.code === 'blank';

/** The errors of a params object, or of a nested part of it. Its public type, with the doc comments, is `Errors`. */
export class ErrorsView {
  readonly #scope: Scope;

  constructor(list: IssueList, steps: readonly Step[], outline: Outline) {
    this.#scope = new Scope(list, steps, outline);
    return new Proxy(this, ENTRIES);
  }

  /** The issues behind an errors object, with their whole paths. */
  static rawIssuesOf(errors: object): readonly RawIssue[] {
    return (errors as Partial<ErrorsView>)[SCOPE]?.issues() ?? [];
  }

  /** A copy that a later validation does not change. */
  static snapshot({ [SCOPE]: scope }: ErrorsView): ErrorsView {
    return new ErrorsView(listOf([...scope.issues()], scope.list.locale), scope.steps, scope.outline);
  }

  get [SCOPE](): Scope {
    return this.#scope;
  }

  /**
   * A message has no property where its key is the name of a method or of another field. Test runners compare this
   * tag as well as the properties, so it then holds all the messages.
   */
  get [Symbol.toStringTag](): string | undefined {
    if (this === ErrorsView.prototype) return undefined;
    const json = JSON.stringify(this);
    return json === JSON.stringify({ ...this }) ? undefined : json;
  }

  toIssues(options?: Wording): { path: (string | number)[]; code: string; message: string; options: IssueOptions }[] {
    const scope = this[SCOPE];
    const language = scope.language(options?.locale);
    return scope.issues().map((issue) => ({
      path: scope.pathOf(issue),
      code: issue.failure.code,
      message: messageOf(issue, language),
      options: { ...issue.failure.options },
    }));
  }

  asJSON(options?: Wording & { readonly fullMessages?: boolean }): Fields {
    const scope = this[SCOPE];
    return arrange(scope.issues(), scope.steps.length, scope.language(options?.locale), Boolean(options?.fullMessages));
  }

  toJSON(): Fields {
    return this.asJSON();
  }

  fullMessages(options?: Wording): string[] {
    const scope = this[SCOPE];
    const language = scope.language(options?.locale);
    return scope.issues().map((issue) => fullMessage(issue, language, scope.steps.length));
  }

  toString(): string {
    return this.fullMessages().join('; ');
  }

  get(field: string | number): string[] | ErrorsView {
    const scope = this[SCOPE];
    const place = scope.find(field);
    if (place?.outline !== undefined) return new ErrorsView(scope.list, place.steps, place.outline);
    const language = scope.language();
    return scope.at(place, field).map((issue) => listedMessage(issue, language));
  }

  has(field: string | number, code?: string): boolean {
    const scope = this[SCOPE];
    const issues = scope.at(scope.find(field), field);
    return issues.some(({ failure }) => code === undefined || failure.code === code);
  }

  add(field: string | number, messageOrCode = 'invalid', options?: IssueOptions): void {
    const scope = this[SCOPE];
    const place = scope.find(field);
    if (place === undefined) {
      throw new DeclarationError(`errors.add: "${field}" is not a field. Name a declared field, or "base".`);
    }
    const isCode = languageOf(undefined).messages.has(messageOrCode) || scope.language().messages.has(messageOrCode);
    const { message, ...bounds } = options ?? {};
    const details = typeof message === 'string' ? { template: message } : undefined;
    // Free text may hold what was sent, so it is a template only if it comes with values to fill in.
    const failure =
      isCode || details
        ? new Failure(messageOrCode, bounds, details)
        : new Failure('invalid', bounds, options ? { template: messageOrCode } : { text: messageOrCode });
    scope.list.add(issueAt(place.steps, failure));
  }

  clear(): void {
    const scope = this[SCOPE];
    scope.list.remove((issue) => isWithin(issue, scope.steps));
  }

  isEmpty(): boolean {
    return this[SCOPE].issues().length === 0;
  }

  missingParams(): string[] {
    const scope = this[SCOPE];
    return dotted(scope, scope.issues().filter(isAbsence));
  }

  invalidParams(): string[] {
    const scope = this[SCOPE];
    return dotted(
      scope,
      scope.issues().filter((issue) => !isAbsence(issue)),
    );
  }

  [Symbol.for('nodejs.util.inspect.custom')](): Fields {
    return this.asJSON();
  }
}

/** Gives an errors object a property for each field, and an own one for each key of `asJSON()`. All are live. */
const ENTRIES: ProxyHandler<ErrorsView> = {
  get(view, key, errors: ErrorsView) {
    if (key === SCOPE) return view[SCOPE];
    return typeof key === 'symbol' || key in view ? Reflect.get(view, key, errors) : entryOf(view, key);
  },
  has: (view, key) => key in view || isListed(view, key),
  ownKeys: (view) => [...Reflect.ownKeys(view), ...listedKeys(view)],
  getOwnPropertyDescriptor: (view, key) =>
    isListed(view, key)
      ? { value: entryOf(view, key as string), writable: true, enumerable: true, configurable: true }
      : Reflect.getOwnPropertyDescriptor(view, key),
  // The proxy of a frozen object may only list properties that the object really has.
  preventExtensions(view) {
    for (const key of listedKeys(view)) put(view, key, entryOf(view, key));
    return Reflect.preventExtensions(view);
  },
};

function entryOf(view: ErrorsView, key: string): unknown {
  if (view[SCOPE].find(key)) return view.get(key);
  return isListed(view, key) ? own(view.asJSON(), key) : undefined;
}

function listedKeys(view: ErrorsView): string[] {
  return Object.keys(view.asJSON()).filter((key) => isListed(view, key));
}

/** Whether a key of `asJSON()` is shown as a property. A key that a client sent must never hide a method. */
function isListed(view: ErrorsView, key: string | symbol): boolean {
  if (key in view || !Object.isExtensible(view)) return false;
  const scope = view[SCOPE];
  return scope.issues().some(({ steps }) => String(keyOf(steps[scope.steps.length] ?? 'base')) === key);
}

function dotted(scope: Scope, issues: readonly RawIssue[]): string[] {
  return [...new Set(issues.map((issue) => scope.pathOf(issue).join('.')))].filter((path) => path !== '');
}

/** A list of issues that belongs to no params object. */
export function listOf(issues: RawIssue[], locale: string | undefined): IssueList {
  return {
    locale,
    all: () => issues,
    add: (issue) => void issues.push(issue),
    remove: (test) => void (issues = issues.filter((issue) => !test(issue))),
  };
}
