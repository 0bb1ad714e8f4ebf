/** What becomes of a key that no field declares. */
export type UndefinedParams = 'throw' | 'report' | 'strip' | 'keep';

/** The most that one input may cost. */
export interface Limits {
  /** The deepest nesting. The default is 64. */
  readonly depth?: number;
  /** List items, hash entries, undeclared keys and query pairs in the whole input. The default is 100,000. */
  readonly items?: number;
  /** The issues reported before validation stops. The default is 100. */
  readonly issues?: number;
  /** The async rules that run at one time. The default is 16. */
  readonly concurrency?: number;
  /** The size of a body that the library reads itself. The default is 1 MiB, or 32 MiB for multipart or a file. */
  readonly bodyBytes?: number;
  /** The text parts of a multipart body, and the files that are read as JSON, together. The default is 1 MiB. */
  readonly textBytes?: number;
  /** The files in one body. The default is 1,000. */
  readonly files?: number;
}

/** The options of one instance. They beat the class's, and nested instances share them. */
export interface InstanceOptions {
  /** Anything that callbacks need, such as the current user. They get it as `call.context`. */
  readonly context?: unknown;
  /** The language of messages, such as `'de-AT'`. */
  readonly locale?: string | undefined;
  /** Turns on the rules that are declared with this `on`. */
  readonly on?: string | undefined;
  /** What becomes of a key that no field declares. */
  readonly undefinedParams?: UndefinedParams | undefined;
  /** `true` reports one issue in all, and runs no rule after it. `'field'` reports the first issue of each path. */
  readonly stopAtFirstError?: boolean | 'field' | undefined;
  /** Once it aborts, no async callback starts, and `validAsync` rejects with its reason. */
  readonly signal?: AbortSignal | undefined;
}
