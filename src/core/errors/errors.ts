import { languageOf } from './languages';
import { own, put, type Fields } from '../base/records';
import { nestMessages } from './as-json';
import { DeclarationError } from '../base/declaration-error';
import { Failure, type IssueOptions } from '../base/failure';
import { movedIssue } from './merge';
import { issueAt, isWithin, keyOf, type RawIssue, type Step } from './raw-issue';
import { type IssueList, type Outline, type Place, Scope } from './scope';
import { fullMessage, listedMessage, messageOf } from './wording';

interface Wording {
  readonly locale?: string;
}

/** Methods are called on the proxy, which has no private fields. They read the scope through this key instead. */
const SCOPE = Symbol('scope');

/** A field or a hash key with one of these names hides the method of that name. */
const HIDEABLE_METHODS: readonly unknown[] = ['fullMessagesFor', 'delete', 'merge'];

const isAbsence = ({ failure }: RawIssue): boolean => failure.code === 'missing' || failure.code === 'blank';

/** The errors of a params object, or of a nested part of it. `Errors` is its public type, and has the doc comments. */
export class ErrorsView {
  readonly #scope: Scope;

  constructor(list: IssueList, steps: readonly Step[], outline: Outline) {
    this.#scope = new Scope(list, steps, outline);
    return new Proxy(this, ENTRIES);
  }

  /** Returns the raw issues of an errors object, with their full paths. */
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
   * A message has no property if its key is the name of a method or of another field, so `toEqual` would miss it.
   * Test runners also compare this tag. In that case it contains all the messages.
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
    return nestMessages(
      scope.issues(),
      scope.steps.length,
      scope.language(options?.locale),
      Boolean(options?.fullMessages),
    );
  }

  toJSON(): Fields {
    return this.asJSON();
  }

  fullMessages(options?: Wording): string[] {
    const scope = this[SCOPE];
    const language = scope.language(options?.locale);
    return scope.issues().map((issue) => fullMessage(issue, language, scope.steps.length));
  }

  fullMessagesFor(field: string | number, options?: Wording): string[] {
    const scope = this[SCOPE];
    const language = scope.language(options?.locale);
    return scope.at(scope.find(field), field).map((issue) => fullMessage(issue, language, scope.steps.length));
  }

  [Symbol.iterator](): Iterator<unknown> {
    return this.toIssues().values();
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
    const place = declaredPlace(scope, field, 'add');
    const isCode = languageOf(undefined).messages.has(messageOrCode) || scope.language().messages.has(messageOrCode);
    const { message, ...bounds } = options ?? {};
    const details = typeof message === 'string' ? { template: message } : undefined;
    // Free text may contain the client's input. It is treated as a template only if `options` are given.
    const failure =
      isCode || details
        ? new Failure(messageOrCode, bounds, details)
        : new Failure('invalid', bounds, options ? { template: messageOrCode } : { text: messageOrCode });
    scope.list.add(issueAt(place.steps, failure));
  }

  merge(other: Partial<ErrorsView> | undefined, options?: { readonly under?: string | number }): void {
    const [scope, theirs] = [this[SCOPE], other?.[SCOPE]];
    if (theirs === undefined) {
      throw new DeclarationError(
        'errors.merge: give the errors of another object, as in merge(other.errors). The same copy of simple-params must have made it.',
      );
    }
    const top = options?.under === undefined ? scope.top() : declaredPlace(scope, options.under, 'merge');
    for (const issue of [...theirs.issues()]) scope.list.add(movedIssue(issue, theirs.steps.length, top));
  }

  delete(field: string | number, code?: string): void {
    const scope = this[SCOPE];
    const issues = new Set(scope.at(scope.find(field), field));
    scope.list.remove((issue) => issues.has(issue) && (code === undefined || issue.failure.code === code));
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

/**
 * Gives an errors object a property for each field, and an own property for each key of `asJSON()`.
 * Each property is computed from the current issues when it is read.
 */
const ENTRIES: ProxyHandler<ErrorsView> = {
  get(view, key, errors: ErrorsView) {
    if (key === SCOPE) return view[SCOPE];
    return typeof key === 'symbol' || isMember(view, key) ? Reflect.get(view, key, errors) : entryOf(view, key);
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

function isMember(view: ErrorsView, key: string | symbol): boolean {
  return (
    key in view && !(HIDEABLE_METHODS.includes(key) && !Object.hasOwn(view, key) && view[SCOPE].find(key as string))
  );
}

let lastSize: unknown;

function entryOf(view: ErrorsView, key: string): unknown {
  const entry = view[SCOPE].find(key) ? view.get(key) : isListed(view, key) ? own(view.asJSON(), key) : undefined;
  if (key !== 'size' || !Array.isArray(entry)) return entry;
  // Jest and Vitest compare the `size` of two iterables with `===`, so equal messages must be the same array.
  return JSON.stringify(entry) === JSON.stringify(lastSize) ? lastSize : (lastSize = entry);
}

function listedKeys(view: ErrorsView): string[] {
  return Object.keys(view.asJSON()).filter((key) => isListed(view, key));
}

/** Whether a key of `asJSON()` is shown as a property. A key that a client sent must never hide a method. */
function isListed(view: ErrorsView, key: string | symbol): boolean {
  if (isMember(view, key) || !Object.isExtensible(view)) return false;
  const scope = view[SCOPE];
  return scope.issues().some(({ steps }) => String(keyOf(steps[scope.steps.length] ?? 'base')) === key);
}

function declaredPlace(scope: Scope, field: string | number, method: string): Place {
  const place = scope.find(field);
  if (place !== undefined) return place;
  throw new DeclarationError(`errors.${method}: "${field}" is not a field. Name a declared field, or "base".`);
}

function dotted(scope: Scope, issues: readonly RawIssue[]): string[] {
  return [...new Set(issues.map((issue) => scope.pathOf(issue).join('.')))].filter((path) => path !== '');
}

/** Creates an issue list that does not belong to a params object. */
export function listOf(issues: RawIssue[], locale: string | undefined): IssueList {
  return {
    locale,
    all: () => issues,
    add: (issue) => void issues.push(issue),
    remove: (test) => void (issues = issues.filter((issue) => !test(issue))),
  };
}
