/** A message's plural forms, chosen by the issue's `count`. */
export type PluralForms = { readonly [form in Intl.LDMLPluralRule]?: string } & { readonly other: string };

/** The messages and labels of one language. */
export interface Catalog {
  /** A template or its plural forms for each error code. */
  readonly messages?: { readonly [code: string]: string | PluralForms };
  /**
   * More specific variants of a code's message, such as `too_short_items` for a list that is `too_short`.
   * If a later or more specific catalog has only the code's own message, that message replaces these variants.
   */
  readonly wordings?: { readonly [key: string]: string | PluralForms };
  /** Field labels, by field name or by `ClassName.field`. `ClassName.field` takes precedence. */
  readonly attributes?: { readonly [field: string]: string };
  /** The template for a message about an item of a list. It can use `%{item}` and `%{message}`. */
  readonly item?: string;
  /** The template for a full message. It can use `%{attribute}` and `%{message}`. */
  readonly fullMessage?: string;
}

/** A catalog that comes with the package. It always has `messages`. */
export type BuiltInCatalog = Catalog & Required<Pick<Catalog, 'messages'>>;
