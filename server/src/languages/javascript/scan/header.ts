// Most imports are plain statements at the top of a file. A native pattern reads those many times faster than
// a lexer that the engine has not compiled yet; whatever it does not match is left to the lexer.
import { COMMENT } from './patterns';
import type { Statement } from './statements';

const BEFORE = String.raw`(?:\s|${COMMENT}|'use \w+';?|"use \w+";?){0,2000}`;
const SPECIFIER = String.raw`('[^'\\\r\n]*'|"[^"\\\r\n]*")`;
const LIST = String.raw`\{[\w$\s,]*\}`;
const CLAUSE = String.raw`(type +)?((?:[\w$]+, *)?(?:${LIST}|\*(?: as [\w$]+)?)|(?!from\b|type\b)[\w$]+) ?from ?`;
const MODULE_STATEMENT = String.raw`(import|export) ?(?:${CLAUSE})?${SPECIFIER}`;
const REQUIRE_STATEMENT = String.raw`(?:const|let|var) (?:[\w$]+|\{[\w$\s,:]*\}) = require\(${SPECIFIER}\)`;
const STATEMENT = new RegExp(
  String.raw`(${BEFORE})(?=(?:import|export)\b|const|let|var)(?:${MODULE_STATEMENT}|${REQUIRE_STATEMENT}(?=;));?`,
  'y',
);

const INLINE_TYPE = /(?<=[{,]\s*)type(?:of)?\s+[\w$]+(?:\s+as\s+[\w$]+)?(?=\s*[,}])/g;
/** Each name but the last has a comma after it. */
const LACKS_LAST_NAME = /[{,]\s*\}/;

/** Adds the statements that follow one another from `start`, and returns where they end. */
export function readHeader(text: string, start: number, statements: Statement[]): number {
  for (let end = (STATEMENT.lastIndex = start); ; end = STATEMENT.lastIndex) {
    const found = STATEMENT.exec(text);
    if (!found) return end;
    const at = end + found[1].length;
    const keyword = found[2] as 'import' | 'export' | undefined;
    const literal = found[5] ?? found[6];
    const specifierEnd =
      STATEMENT.lastIndex - (keyword ? Number(text[STATEMENT.lastIndex - 1] === ';') : ');'.length);
    const clause =
      keyword === 'export' && found[4]?.[0] === '*' ? undefined : (found[4] as string | undefined);
    const types = clause?.includes('type') ? (clause.match(INLINE_TYPE)?.length ?? 0) : 0;
    statements.push({
      form: keyword ?? 'require',
      kind: found[3] ? 'type' : 'load',
      start: keyword ? at : specifierEnd - literal.length - 'require('.length,
      specifierStart: specifierEnd - literal.length,
      specifierEnd,
      bindingCount: clause === undefined ? undefined : entriesIn(clause) - types,
      hasInlineTypes: types > 0,
    });
  }
}

function entriesIn(clause: string): number {
  let count = LACKS_LAST_NAME.test(clause) ? 0 : 1;
  for (let at = clause.indexOf(','); at >= 0; at = clause.indexOf(',', at + 1)) count++;
  return count;
}
