// The class option `keys`, implemented in types. spec/core/typing/wire.spec.ts checks that it gives the same names as the
// code.

/** The wire name of the field `Name`, under the class option `keys`. */
export type StyledName<Name, Keys> = Name extends string
  ? [Keys] extends ['snake_case']
    ? Joined<Name, '_'>
    : [Keys] extends ['kebab-case']
      ? Joined<Name, '-'>
      : [Keys] extends ['CONSTANT_CASE']
        ? Uppercase<Joined<Name, '_'>>
        : Name
  : Name;

type Joined<Name extends string, Mark extends string> = Name extends `_${infer Rest}`
  ? `_${Joined<Rest, Mark>}`
  : Words<Name, Mark>;

type Words<
  Text,
  Mark extends string,
  Last extends string = '',
  Done extends string = '',
> = Text extends `${infer Letter}${infer Rest}`
  ? Words<
      Rest,
      Mark,
      Letter,
      `${Done}${StartsWord<Last, Letter, Rest> extends true ? Mark : ''}${Letter extends '_' ? Mark : Lowercase<Letter>}`
    >
  : Done;

type IsUpper<Letter extends string> = Letter extends Lowercase<Letter> ? false : true;
type IsLower<Letter extends string> = Letter extends Uppercase<Letter> ? false : true;
type Digit = '0' | '1' | '2' | '3' | '4' | '5' | '6' | '7' | '8' | '9';

// A capital starts a word after a small letter or a digit. After a capital, it does so if two small letters follow.
type StartsWord<Last extends string, Letter extends string, Rest> =
  IsUpper<Letter> extends false
    ? false
    : IsUpper<Last> extends true
      ? Rest extends `${infer Second}${infer Third}${string}`
        ? IsLower<Second | Third> extends true
          ? true
          : false
        : false
      : Last extends Digit
        ? true
        : IsLower<Last>;
