import type { Script } from '../scripts';
import { Lexer } from './lexer';
import type { Source } from './source';
import { isCloser, isOpener, Token } from './token';

/** All of a script's tokens with their brackets paired, for questions that need to look both ways. */
export class TokenList {
  readonly tokens: Token[] = [];
  readonly starts: number[] = [];
  readonly onNewLine: boolean[] = [];
  /** By token: the bracket it is inside, or -1. */
  readonly enclosing: number[] = [];
  /** By opening bracket: the one that closes it. */
  private readonly closers: number[] = [];
  private readonly ends: number[] = [];

  constructor(
    private readonly source: Source,
    script: Script,
  ) {
    const lexer = new Lexer(source, script);
    const depths: number[] = [];
    let open = -1;
    for (let index = 0; lexer.next() !== Token.End; index++) {
      for (
        ;
        isCloser(lexer.token) && depths.length > 0 && depths[depths.length - 1] > lexer.depth;
        depths.pop()
      ) {
        this.closers[open] = index;
        open = this.enclosing[open];
      }
      this.tokens.push(lexer.token);
      this.starts.push(lexer.start);
      this.ends.push(lexer.end);
      this.onNewLine.push(lexer.onNewLine);
      this.enclosing.push(open);
      this.closers.push(-1);
      if (isOpener(lexer.token)) {
        open = index;
        depths.push(lexer.depth);
      }
    }
  }

  at(index: number): Token {
    return index >= 0 && index < this.tokens.length ? this.tokens[index] : Token.End;
  }

  raw(index: number): string {
    return this.source.text.slice(this.starts[index], this.ends[index]);
  }

  /** The keyword or variable at `index`; empty for any other token, and for a name after a dot. */
  word(index: number): string {
    return this.at(index) === Token.Word && this.at(index - 1) !== Token.Dot ? this.raw(index) : '';
  }

  byteAfter(index: number): number {
    return this.source.bytes[this.ends[index]];
  }

  /** The token after the one at `index`, or after all that it opens. */
  after(index: number): number {
    return Math.max(index, this.closers[index] ?? index) + 1;
  }
}
