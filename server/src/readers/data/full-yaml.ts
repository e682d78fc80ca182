import { Composer, isAlias, isMap, isScalar, isSeq, Lexer, type ParsedNode, Parser } from 'yaml';
import { withLineFeeds } from '../../common/lines';
import { MAX_NESTING, Refusal, tooDeep } from '../refusal';
import type { Document } from './data';

/**
 * Adds a stretch of its text to a document: the last YAML document in it, or more entries of the map that is open.
 * Says whether there were such. Aliases are never expanded.
 */
export function copyYaml(
  document: Document,
  offset: number,
  end: number,
  what: 'document' | 'entries',
): boolean {
  const text = withLineFeeds(document.text.slice(offset, end));
  // Looking for repeated keys takes quadratic time, and without a schema "1.10" stays as it is written.
  const composer = new Composer({ uniqueKeys: false, schema: 'failsafe' });
  let contents: ParsedNode | null = null;
  for (const parsed of composer.compose(shallowTokens(text, offset), true, text.length)) {
    const [error] = parsed.errors;
    contents = parsed.contents;
    if (what === 'entries' && !isBlockMap(contents)) return false;
    if (error)
      throw new Refusal(`Not valid YAML: ${error.message}`, {
        start: offset + error.pos[0],
        end: offset + error.pos[1],
      });
  }

  function copy(node: ParsedNode | null, near: number): void {
    const [start, end] = node ? node.range.map((at) => offset + at) : [near, near];
    if (isMap(node) || isSeq(node)) {
      document.open(isMap(node) ? 'object' : 'array', start);
      copyChildren(node, start);
      document.close(end);
    } else if (isScalar(node) && end > start) {
      document.scalar('string', String(node.value), start, end);
    } else {
      document.scalar(isAlias(node) ? 'alias' : 'null', '', start, end);
    }
  }

  function copyChildren(node: ParsedNode, near: number): void {
    const children = isMap(node)
      ? node.items.flatMap(({ key, value }) => [key, value])
      : isSeq(node)
        ? node.items
        : [];
    for (const child of children) copy(child, near);
  }

  if (what === 'document') copy(contents, 0);
  else if (contents) copyChildren(contents, offset);
  return true;
}

const isBlockMap = (node: ParsedNode | null): boolean => isMap(node) && !node.flow;

/** The composer recurses, so depth is checked while the text is still being parsed. */
function* shallowTokens(text: string, offset: number): ReturnType<Parser['parse']> {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) {
      yield token;
      if (token.type === 'error') return;
    }
    if (parser.stack.length > MAX_NESTING) throw tooDeep(offset + parser.offset);
  }
  yield* parser.end();
}
