// Compares code in which `m.a`, after `import * as m`, may have become `a`.
import type { Declarations } from '../../analysis/declarations/declarations';
import type { Statement } from '../../languages/load-program';
import { memberRange } from '../../languages/top-level';

const WORD = /[\w$\x80-\uffff]+/g;

/** A statement's text, with each name of the workspace spelled as its declaration spells it. */
export function shapeOf(statement: Statement, file: string, declarations: Declarations): string {
  const text = declarations.text(file);
  const piece = declarations.pieceAt(file, statement.start);
  const [members, names] = [new Map<string, string>(), new Map<string, string>()];
  for (const { mention, pieces, throughNamespace } of piece ? declarations.references(piece) : []) {
    if (pieces.length === 0) continue;
    if (mention.exportedAs) members.set(text.slice(mention.start, mention.end), pieces[0].names[0]);
    else if (!throughNamespace) names.set(mention.name, pieces[0].names[0]);
    else {
      const { start, end } = memberRange(text, mention);
      members.set(text.slice(start, end).replace(/\r\n?/g, '\n'), pieces[0].names[0]);
    }
  }
  let source = statement.source().replace(WORD, (word) => names.get(word) ?? word);
  for (const [written, name] of [...members].sort(([a], [b]) => b.length - a.length))
    source = source.replaceAll(written, () => name);
  return source;
}
