import type { Statement } from './statements';
import { Char, isCloser, Token } from './token';
import type { TokenList } from './token-list';
import { anglesEnd, typeEnd } from './type-syntax';

/** How a name is used, where tokens can tell. A name with no entry is used in types or not at all. */
export type Use = 'value' | 'unsure';

const DECLARES = new Set([
  'const',
  'let',
  'var',
  'using',
  'function',
  'class',
  'enum',
  'namespace',
  'module',
]);
const MODIFIERS = new Set(['public', 'private', 'protected', 'readonly', 'override', 'async', 'get', 'set']);
const STATEMENT_HEADS = new Set(['if', 'for', 'while', 'switch', 'with']);
const BEFORE_BINDING = new Set([
  Token.ParenOpen,
  Token.BraceOpen,
  Token.BracketOpen,
  Token.Comma,
  Token.Colon,
  Token.Spread,
]);
const AFTER_BINDING = new Set([
  Token.ParenClose,
  Token.BraceClose,
  Token.BracketClose,
  Token.Comma,
  Token.Colon,
  Token.Equals,
  Token.Question,
  Token.Semicolon,
]);
const AFTER_TYPE_ARGUMENTS = new Set([
  Token.ParenOpen,
  Token.ParenClose,
  Token.BraceOpen,
  Token.Comma,
  Token.Semicolon,
]);
const TYPE_OPERATORS = new Set([Token.Less, Token.Greater, Token.Bar, Token.Ampersand]);
const MAX_PATTERN_DEPTH = 20;

/** Finds which of a TypeScript file's imported names are used as values, by stepping over its types. */
export function usesFromTokens(list: TokenList, imports: readonly Statement[]): Map<string, Use> {
  return new UseFinder(list, imports).run();
}

class UseFinder {
  private readonly names: ReadonlySet<string>;
  private readonly declarations: ReadonlyMap<number, Statement>;
  private readonly uses = new Map<string, Use>();
  /** Names that something in the file may declare again, so that no use of them is sure. */
  private readonly shadowed = new Set<string>();
  /** These three are keyed by opening bracket. */
  private readonly classBodies = new Set<number>();
  private readonly classHeadings = new Set<number>();
  private readonly colonsOwed = new Map<number, number>();
  /** Code before this token is under `declare`, or in an enum. */
  private unsureUntil = 0;

  constructor(
    private readonly list: TokenList,
    imports: readonly Statement[],
  ) {
    this.names = new Set(imports.flatMap(({ form, names }) => (form === 'export' ? [] : (names ?? []))));
    this.declarations = new Map(
      imports
        .filter(({ form }) => form !== 'dynamic' && form !== 'require')
        .map((each) => [each.start, each]),
    );
  }

  run(): Map<string, Use> {
    for (let index = 0; index < this.list.tokens.length;) index = Math.max(index + 1, this.visit(index));
    for (const name of this.shadowed) this.uses.set(name, 'unsure');
    return this.uses;
  }

  /** Returns the token to go on from, if it stepped over any. */
  private visit(index: number): number {
    const { list } = this;
    const open = list.enclosing[index];
    switch (list.at(index)) {
      case Token.Word:
        return this.visitWord(index);
      case Token.TagName:
        if (!/^[a-z]/.test(list.raw(index)) || list.byteAfter(index) === Token.Dot)
          this.note(list.raw(index), 'value');
        return 0;
      case Token.Question:
        if (!AFTER_BINDING.has(list.at(index + 1)) && !this.isOptionalMethod(index)) this.oweColon(open, 1);
        return 0;
      case Token.Colon:
        if (!this.colonsOwed.get(open)) return this.startsAnnotation(index) ? typeEnd(list, index + 1) : 0;
        this.oweColon(open, -1);
        return 0;
      case Token.Less: {
        const end = anglesEnd(list, index);
        const isCast = list.at(index - 1) > Token.Literal && !isCloser(list.at(index - 1));
        return isCast || this.classHeadings.has(open) || AFTER_TYPE_ARGUMENTS.has(list.at(end)) ? end : 0;
      }
      case Token.BraceOpen:
        if (this.classHeadings.delete(open)) this.classBodies.add(index);
        return 0;
      default:
        return 0;
    }
  }

  private visitWord(index: number): number {
    const { list } = this;
    const word = list.word(index);
    const beforeName = list.at(index + 1) === Token.Word && !list.onNewLine[index + 1];
    switch (word) {
      case 'import':
      case 'export':
        return this.declarationEnd(index);
      case 'interface':
        if (beforeName) return this.blockEnd(index);
        break;
      case 'type':
        if (beforeName) return this.aliasEnd(index + 2);
        break;
      case 'declare':
      case 'enum':
        if (beforeName) this.unsureUntil = Math.max(this.unsureUntil, this.blockEnd(index));
        break;
      case 'as':
      case 'satisfies':
        if (
          list.at(index - 1) <= Token.Literal ||
          list.at(index - 1) === Token.Postfix ||
          isCloser(list.at(index - 1))
        )
          return typeEnd(list, index + 1);
        break;
      case 'implements':
        if (this.classHeadings.has(list.enclosing[index])) return this.bodyStart(index);
        break;
      case 'class':
        if (
          list.at(index + 1) === Token.Word ||
          list.at(index + 1) === Token.BraceOpen ||
          list.at(index + 1) === Token.Less
        )
          this.classHeadings.add(list.enclosing[index]);
        break;
      case 'case':
        if (list.at(index + 1) !== Token.Colon) this.oweColon(list.enclosing[index], 1);
        break;
    }
    if (this.names.has(word)) this.visitName(index, word);
    return 0;
  }

  private visitName(index: number, name: string): void {
    const { list } = this;
    const [before, after] = [list.at(index - 1), list.at(index + 1)];
    const open = list.enclosing[index];
    const startsMember =
      before === Token.BraceOpen ||
      before === Token.Comma ||
      before === Token.Star ||
      MODIFIERS.has(list.word(index - 1));
    if (list.at(open) === Token.BraceOpen && startsMember && after === Token.Colon) return;
    if (/^(break|continue)$/.test(list.word(index - 1)) && !list.onNewLine[index]) return;
    if (this.mayDeclare(index)) return void this.shadowed.add(name);

    const afterCall = list.at(list.after(after === Token.Less ? anglesEnd(list, index + 1) : index + 1));
    const mayNameMember = this.classBodies.has(open)
      ? before !== Token.Equals && before !== Token.At && list.word(index - 1) !== 'new'
      : startsMember && (afterCall === Token.BraceOpen || afterCall === Token.Colon);
    const mayBeType =
      TYPE_OPERATORS.has(before) ||
      (after !== Token.Less && TYPE_OPERATORS.has(after)) ||
      list.word(index - 1) === 'type';
    const mayBeLabel = after === Token.Colon && !this.colonsOwed.get(open);
    this.note(
      name,
      index < this.unsureUntil || mayNameMember || mayBeType || mayBeLabel ? 'unsure' : 'value',
    );
  }

  /** Whether the name could be a variable, parameter or function being declared, alone or inside a pattern. */
  private mayDeclare(index: number): boolean {
    const { list } = this;
    const keyword = list.word(list.at(index - 1) === Token.Star ? index - 2 : index - 1);
    if (DECLARES.has(keyword) || list.at(index + 1) === Token.Arrow) return true;
    if (!AFTER_BINDING.has(list.at(index + 1)) && !list.onNewLine[index + 1]) return false;
    if (MODIFIERS.has(keyword) || list.at(index - 1) === Token.ParenClose || list.at(index - 2) === Token.At)
      return true;

    for (
      let inner = index, depth = 0;
      BEFORE_BINDING.has(list.at(inner - 1));
      inner = list.enclosing[inner], depth++
    ) {
      const open = list.enclosing[inner];
      const next = list.at(list.after(open));
      if (open < 0 || depth === MAX_PATTERN_DEPTH || DECLARES.has(list.word(open - 1))) return true;
      if (list.at(open) === Token.ParenOpen) {
        const isSignature =
          next === Token.Arrow ||
          next === Token.BraceOpen ||
          next === Token.Colon ||
          this.classBodies.has(list.enclosing[open]);
        return STATEMENT_HEADS.has(list.word(open - 1)) ? list.at(inner - 1) === Token.Comma : isSignature;
      }
      // `let a, name` in a block, as opposed to an element of a literal.
      if (
        list.at(inner - 1) === Token.Comma &&
        list.at(open) === Token.BraceOpen &&
        !this.startsOperand(open)
      )
        return true;
    }
    return false;
  }

  private startsOperand(index: number): boolean {
    const before = this.list.at(index - 1);
    return (
      (BEFORE_BINDING.has(before) && before !== Token.BraceOpen) ||
      before === Token.Equals ||
      before === Token.HoleOpen ||
      /^(return|export|default)$/.test(this.list.word(index - 1))
    );
  }

  private note(name: string, use: Use): void {
    if (this.names.has(name) && this.uses.get(name) !== 'value') this.uses.set(name, use);
  }

  private oweColon(open: number, change: number): void {
    this.colonsOwed.set(open, (this.colonsOwed.get(open) ?? 0) + change);
  }

  private isOptionalMethod(question: number): boolean {
    const { list } = this;
    return (
      this.classBodies.has(list.enclosing[question]) &&
      list.byteAfter(question) > Char.Space &&
      list.byteAfter(question - 1) === Token.Question
    );
  }

  /** Only an object's key and a label are followed by a colon that is neither owed nor a type's. */
  private startsAnnotation(colon: number): boolean {
    const { list } = this;
    const open = list.enclosing[colon];
    if (this.classBodies.has(open) || (open >= 0 && list.at(open) !== Token.BraceOpen)) return true;
    if (list.at(colon - 1) === Token.BracketClose)
      return DECLARES.has(list.word(list.enclosing[colon - 2] - 1));
    if (list.at(colon - 1) > Token.Literal) return true;
    return (
      DECLARES.has(list.word(colon - 2)) ||
      (list.at(colon - 2) === Token.Comma &&
        (open < 0 || !this.startsOperand(open)) &&
        this.isInDeclaration(colon))
    );
  }

  /** Whether the statement that holds `index` starts with `let` or the like, as far as a short look back can tell. */
  private isInDeclaration(index: number): boolean {
    const { list } = this;
    const open = list.enclosing[index];
    for (let at = index; at > Math.max(open, index - 200); at--)
      if (
        list.enclosing[at] === open &&
        /^(const|let|var)$/.test(list.word(at)) &&
        list.at(at + 1) !== Token.Colon &&
        list.word(at - 1) !== 'as'
      )
        return true;
    return false;
  }

  private declarationEnd(start: number): number {
    const { list } = this;
    if (
      list.word(start) === 'export' &&
      list.word(start + 1) === 'type' &&
      list.at(start + 2) === Token.BraceOpen
    )
      return list.after(start + 2);
    const end = this.declarations.get(list.starts[start])?.specifierEnd ?? 0;
    let index = start;
    while (list.starts[index] < end) index++;
    return index;
  }

  /** The `{` that ends a heading, or the `;` of one that has no body. */
  private bodyStart(start: number): number {
    const { list } = this;
    let index = start;
    for (
      let token;
      (token = list.at(index)) !== Token.BraceOpen && token !== Token.Semicolon && token !== Token.End;
    ) {
      index = Math.max(list.after(index), token === Token.Less ? anglesEnd(list, index) : 0);
    }
    return index;
  }

  private blockEnd(start: number): number {
    return this.list.after(this.bodyStart(start));
  }

  private aliasEnd(afterName: number): number {
    const { list } = this;
    const equals = list.at(afterName) === Token.Less ? anglesEnd(list, afterName) : afterName;
    return list.at(equals) === Token.Equals ? typeEnd(list, equals + 1) : 0;
  }
}
