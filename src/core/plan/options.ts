/** What to do with a key that no field declares. */
export type UndefinedParams = 'throw' | 'report' | 'strip' | 'keep';

/** Limits on the size of one input, and on the work that it can cause. */
export interface Limits {
  /** The maximum depth of nesting. The default is 64. */
  readonly depth?: number;
  /** The maximum total of list items, hash entries, undeclared keys and query pairs. The default is 100,000. */
  readonly items?: number;
  /** The maximum number of issues. Validation stops there. The default is 100. */
  readonly issues?: number;
  /** The maximum number of async rules that run at the same time. The default is 16. */
  readonly concurrency?: number;
  /**
   * The maximum size of a body that the library reads itself. The default is 1 MiB, or 32 MiB for multipart or a file.
   */
  readonly bodyBytes?: number;
  /**
   * The maximum total size of a multipart body's text parts, and of files that are read as JSON. The default is 1 MiB.
   */
  readonly textBytes?: number;
  /** The maximum number of files in one body. The default is 1,000. */
  readonly files?: number;
}

/** The options of one instance. They override the class's options, and nested instances inherit them. */
export interface InstanceOptions {
  /** Anything that callbacks need, such as the current user. They get it as `call.context`. */
  readonly context?: unknown;
  /** The language of messages, such as `'de-AT'`. */
  readonly locale?: string | undefined;
  /** The validation context, such as `'create'`. Rules that are declared with the same `on` also run. */
  readonly on?: string | undefined;
  /** What to do with a key that no field declares. */
  readonly undefinedParams?: UndefinedParams | undefined;
  /** `true` stops validation at the first issue. `'field'` reports only the first issue of each path. */
  readonly stopAtFirstError?: boolean | 'field' | undefined;
  /** Cancels async validation. After it aborts, no async callback starts, and `validAsync` rejects with its reason. */
  readonly signal?: AbortSignal | undefined;
}
