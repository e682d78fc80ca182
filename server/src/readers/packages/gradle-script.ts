// Gradle's scripts, in Groovy or Kotlin, as statements and the blocks around them. Nothing is evaluated.
import { MAX_NESTING, type Range, Refusal, tooDeep } from '../refusal';

export interface Statement {
  /** Its code without comments, up to its end or the brace of its block. It lines up with the file from `start` on. */
  readonly code: string;
  readonly start: number;
  /** The statement whose block it is in. */
  readonly outer?: Statement;
}

const TOKEN =
  /\/\/.*|\/\*[^]*?(?:\*\/|$)|"""[^]*?(?:"""|$)|'''[^]*?(?:'''|$)|"(?:\$\{[^{}\r\n]{0,200}\}|[^"\\\r\n]|\\.){0,10000}"|'(?:[^'\\\r\n]|\\.){0,10000}'|~?\/(?<=[~(=,] ?\/)(?:[^/\\\r\n]|\\.){1,500}\/|[{}()[\];\r\n]/g;

export function statementsOf(text: string): Statement[] {
  const statements: Statement[] = [];
  const blocks: { head: Statement; brackets: number; brace: Range }[] = [];
  let [code, start, copied, brackets] = ['', 0, 0, 0];
  let isContinued = false;
  const finish = (next: number): Statement => {
    const statement = { code, start, outer: blocks.at(-1)?.head };
    if (/\S/.test(code)) statements.push(statement);
    [code, start, isContinued] = ['', next, false];
    return statement;
  };

  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    const before = text.slice(copied, index);
    if (before.trim() !== '') isContinued = /[,=]$/.test(before.trimEnd());
    code += before;
    copied = index + token.length;
    if (token === '{') {
      if (blocks.push({ head: finish(copied), brackets, brace: { start: index, end: copied } }) > MAX_NESTING)
        throw tooDeep(index);
      brackets = 0;
    } else if (token === '}') {
      finish(copied);
      brackets = blocks.pop()?.brackets ?? 0;
    } else if (/^[;\r\n]/.test(token)) {
      if (brackets > 0 || isContinued) code += ' ';
      else finish(copied);
    } else if (/^(\/[/*]|"""|''')/.test(token)) {
      code += ' '.repeat(token.length);
    } else {
      brackets = Math.max(0, brackets + Number('(['.includes(token)) - Number(')]'.includes(token)));
      [code, isContinued] = [code + token, false];
    }
  }
  code += text.slice(copied);
  finish(text.length);
  if (blocks.length > 0) throw new Refusal('This "{" is never closed', blocks[0].brace);
  return statements;
}

/** The code of the statements that hold one, innermost first. */
export function headsOf({ outer }: Statement): string[] {
  const heads: string[] = [];
  for (let head = outer; head; head = head.outer) heads.push(head.code.trim());
  return heads;
}

/** The strings in some code that have nothing computed in them. */
export const literalsIn = (code: string): string[] =>
  Array.from(code.matchAll(/"([^"]*)"|'([^']*)'/g)).flatMap(([, double, single]) =>
    double?.includes('$') ? [] : (double ?? single),
  );
