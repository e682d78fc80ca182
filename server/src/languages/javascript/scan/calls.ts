// The calls that are imports without being `require('name')`: those of bundlers and loaders, and paths from `__dirname`.
import type { EdgeKind } from '../../../common/edge';
import { unescaped } from '../strings';
import type { Lexer } from './lexer';
import type { ImportForm, Statement } from './statements';
import { isCloser, Token } from './token';

const STARTS_STATEMENT = ['import', 'export', 'const', 'let', 'var'];
/** What AMD gives a module itself. */
const AMD_OWN = /^(require|exports|module)$/;

const STRING = String.raw`(?:"[^"\r\n]*"|'[^'\r\n]*')`;
const FROM_OWN_FOLDER = [
  String.raw`__dirname\s*\+\s*(?=.\/)${STRING}`,
  String.raw`\x60\$\{__dirname\}\/[^\x60$\r\n]*\x60`,
  String.raw`(?:\w+\.)?join\s*\(\s*__dirname(?:\s*,\s*${STRING}){1,20}[\s,]*\)`,
  String.raw`(?:\w+\.)?resolve\s*\(\s*__dirname(?:\s*,\s*(?!.\/)${STRING}){1,20}[\s,]*\)`,
];

const FOLLOWS = {
  ownFolder: new RegExp(String.raw`(require\s*\(\s*)(${FROM_OWN_FOLDER.join('|')})[\s,]*\)`, 'y'),
  glob: /import\s*\.\s*meta\s*\.\s*glob(Eager(Default)?)?\s*[<(]/y,
  context: /require\s*\.\s*context\s*\(/y,
  list: /(require|define)\s*\(\s*(?:(?:"[^"\r\n]*"|'[^'\r\n]*')\s*,\s*)?(?:\/\/.*\s*|\/\*[^*]*\*\/\s*){0,20}\[/y,
};

interface Literal {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** Reads the call that starts at the lexer's token, if it is one of these. It leaves the lexer inside it. */
export class CallReader {
  private isCutOff = false;

  constructor(
    private readonly lexer: Lexer,
    private readonly advance: () => Token,
  ) {}

  read(): Statement[] | undefined {
    const { start, source } = this.lexer;
    const sees = (pattern: RegExp): RegExpExecArray | null => {
      pattern.lastIndex = start;
      return pattern.exec(source.text);
    };
    this.isCutOff = false;
    const glob = sees(FOLLOWS.glob);
    if (glob) return this.readGlob(start, glob[1] !== undefined);
    if (sees(FOLLOWS.context)) return this.readContext(start);
    const ownFolder = sees(FOLLOWS.ownFolder);
    if (ownFolder) return this.readOwnPath(start, start + ownFolder[1].length, ownFolder[2].length);
    const list = sees(FOLLOWS.list);
    if (!list) return undefined;
    this.skipTo(Token.BracketOpen);
    // `require([…])` calls back later.
    return this.readList()
      .filter(({ text }) => !AMD_OWN.test(text))
      .map((id) => statementAt(id, 'amd', list[1] === 'define' ? 'load' : 'lazy', start));
  }

  private readGlob(start: number, isNamedEager: boolean): Statement[] {
    const { lexer } = this;
    const { depth } = lexer;
    // Type arguments may have parentheses too.
    do if (!this.skipTo(Token.ParenOpen)) return [];
    while (lexer.depth > depth + 1 || (lexer.previous !== Token.Greater && lexer.previous !== Token.Word));
    const token = this.next();
    const globs =
      token === Token.String ? [this.literal()] : token === Token.BracketOpen ? this.readList() : [];
    const options = this.readArguments(depth).join();
    const first = globs.find(({ text }) => !text.startsWith('!'));
    if (!first || /\b(as|query)['"]?\s*:[^,]*\b(raw|url|inline|worker)\b/.test(options)) return [];
    const kind = isNamedEager || /\beager['"]?\s*:\s*true\b/.test(options) ? 'load' : 'lazy';
    const pattern = {
      globs: globs.map(({ text }) => text),
      base: /\bbase['"]?\s*:\s*['"]([^'"]*)/.exec(options)?.[1],
    };
    return [{ ...statementAt(first, 'glob', kind, start), pattern }];
  }

  /** `require(path.join(__dirname, 'a', 'b'))` means `./a/b`. */
  private readOwnPath(callStart: number, start: number, length: number): Statement[] {
    const end = start + length;
    const strings = this.lexer.source
      .copy(start, end)
      .replace('${__dirname}', '')
      .matchAll(/(["'`])(.*?)\1/g);
    const text = ['.', ...Array.from(strings, ([, , part]) => unescaped(part))]
      .join('/')
      .replace(/\/+/g, '/');
    this.next();
    return [{ ...statementAt({ text, start, end }, 'made-require', 'load', callStart), specifier: text }];
  }

  private readContext(start: number): Statement[] {
    const { depth } = this.lexer;
    this.skipTo(Token.ParenOpen);
    if (this.next() !== Token.String) return [];
    const folder = this.literal();
    const [, deep = 'true', filter = '/./', mode = 'sync'] = this.readArguments(depth).map(
      (each) => each || undefined,
    );
    const pattern = { isDeep: !/^(false|!1)$/.test(deep), filter };
    return [{ ...statementAt(folder, 'context', mode.includes('sync') ? 'load' : 'lazy', start), pattern }];
  }

  /** The strings that are items of the list that has just opened. */
  private readList(): Literal[] {
    const { lexer } = this;
    const items: Literal[] = [];
    while (this.next() === Token.String || lexer.token === Token.Comma)
      if (lexer.token === Token.String) items.push(this.literal());
    // The last one was only the start of an expression.
    if (lexer.previous === Token.String && !isCloser(lexer.token)) items.pop();
    return items;
  }

  /** The text of the rest of the argument at hand and of each that follows, without blanks or comments. */
  private readArguments(outerDepth: number): string[] {
    const { lexer } = this;
    const texts = [''];
    while (this.next() !== Token.End && lexer.depth > outerDepth) {
      if (lexer.token === Token.Comma && lexer.depth === outerDepth + 1) texts.push('');
      else texts[texts.length - 1] += lexer.source.copy(lexer.start, lexer.end);
    }
    return texts;
  }

  private skipTo(wanted: Token): boolean {
    let token = this.next();
    while (token !== wanted && token !== Token.End) token = this.next();
    return token === wanted;
  }

  /** A call that is being typed ends where the next statement starts. */
  private next(): Token {
    const { lexer } = this;
    if (this.isCutOff) return Token.End;
    const token = this.advance();
    this.isCutOff =
      lexer.onNewLine &&
      lexer.source.text[lexer.end] === ' ' &&
      STARTS_STATEMENT.some((word) => lexer.is(word));
    return this.isCutOff ? Token.End : token;
  }

  private literal(): Literal {
    const { source, start, end } = this.lexer;
    return { text: unescaped(source.copy(start + 1, end - 1)), start, end };
  }
}

const statementAt = (
  { start, end }: Literal,
  form: ImportForm,
  kind: EdgeKind,
  callStart: number,
): Statement => ({
  form,
  kind,
  start: callStart,
  specifierStart: start,
  specifierEnd: end,
});
