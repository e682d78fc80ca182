/** What the lexer found. Punctuation is its own character code. */
export const enum Token {
  End = 0,
  Word = 1,
  /** A quoted string, or a template without holes. */
  String = 2,
  /** A number or regular expression, or the last part of a template or JSX element. */
  Literal = 3,
  /** `${` in a template, or `{` in JSX. */
  HoleOpen = 4,
  HoleClose = 5,
  /** The first word of a JSX tag's name; empty for a fragment. */
  TagName = 6,
  Arrow = 7,
  Spread = 8,
  /** `++`, `--` or `!` after an operand. */
  Postfix = 9,
  /** `??`, `<<`, `==` and the like: whatever must not be taken for its first character. */
  Operator = 10,
  Bang = 33,
  Ampersand = 38,
  ParenOpen = 40,
  ParenClose = 41,
  Star = 42,
  Plus = 43,
  Comma = 44,
  Minus = 45,
  /** Also `?.`. */
  Dot = 46,
  Slash = 47,
  Colon = 58,
  Semicolon = 59,
  Less = 60,
  Equals = 61,
  Greater = 62,
  Question = 63,
  At = 64,
  BracketOpen = 91,
  BracketClose = 93,
  BraceOpen = 123,
  Bar = 124,
  BraceClose = 125,
}

export const enum Char {
  Newline = 10,
  Return = 13,
  Space = 32,
  DoubleQuote = 34,
  Dollar = 36,
  Quote = 39,
  Zero = 48,
  Nine = 57,
  Backslash = 92,
  Backtick = 96,
}

/** By byte: 1 if it can be part of a name. Every byte of a non-ASCII character can. */
export const WORD_BYTES = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(byte > 127 || /[\w$\\#]/.test(String.fromCharCode(byte))),
);

export const isOpener = (token: Token): boolean =>
  token === Token.ParenOpen ||
  token === Token.BraceOpen ||
  token === Token.BracketOpen ||
  token === Token.HoleOpen;

export const isCloser = (token: Token): boolean =>
  token === Token.ParenClose ||
  token === Token.BraceClose ||
  token === Token.BracketClose ||
  token === Token.HoleClose;
