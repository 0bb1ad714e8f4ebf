/** A message's plural forms, chosen by the issue's `count`. */
export type PluralForms = { readonly [form in Intl.LDMLPluralRule]?: string } & { readonly other: string };

/** One language. */
export interface Catalog {
  /** A template or its plural forms for each error code. */
  readonly messages?: { readonly [code: string]: string | PluralForms };
  /**
   * Closer wordings of a code, such as `too_short_items` for a list that is `too_short`.
   * A catalog that is registered later, or for a narrower tag, and has only the code's own message, replaces them.
   */
  readonly wordings?: { readonly [key: string]: string | PluralForms };
  /** The labels of fields, by field name, or by `ClassName.field`, which wins. */
  readonly attributes?: { readonly [field: string]: string };
  /** How a message about an item starts, from `%{item}` and `%{message}`. */
  readonly item?: string;
  /** How a full message is made of `%{attribute}` and `%{message}`. */
  readonly fullMessage?: string;
}

/** A catalog that comes with the package. It always has `messages`. */
export type BuiltInCatalog = Catalog & Required<Pick<Catalog, 'messages'>>;
