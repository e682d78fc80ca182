// The comments by which an import tells a tool how to treat it, such as `// @ts-expect-error`.
import { memoizeWeakly } from '../../../common/memoize';
import type { Range } from '../../../common/range';
import type { ScriptOutline } from '../outline/outline';
import type { Clause } from '../outline/syntax';
import { commentsIn, endOfLine, isForWholeFile } from './comments';
import { isForCompiler, isInstruction, isPragma, switchIn } from './tool-comments';

/** An import or re-export, with the instructions above it and after it on its line. */
export function withInstructions(outline: ScriptOutline, clause: Clause): Range {
  return instructionsOf(outline).get(clause.start) ?? clause;
}

const instructionsOf = memoizeWeakly(findInstructions);

/** By the start of each clause. */
function findInstructions({ text, parts, clauses }: ScriptOutline): Map<number, Range> {
  const starts = new Set(clauses.map(({ start }) => start));
  const ranges = new Map<number, Range>();
  for (const { script, parser } of parts)
    for (const [index, { start, end }] of parser.outermost.entries()) {
      if (!starts.has(start)) continue;
      const from = index > 0 ? endOfLine(text, parser.outermost[index - 1].end) : script.start;
      const above = commentsIn(text, { start: from, end: start });
      const staysForOthers = (words: string): boolean =>
        index === 0
          ? isForWholeFile(words) && !isInstruction(words)
          : isPragma(words, false) || switchIn(words) !== undefined;
      const own = above.slice(above.findLastIndex(({ words }) => staysForOthers(words)) + 1);
      const lineEnd = endOfLine(text, end);
      ranges.set(start, {
        start: own.find(({ words }) => isInstruction(words))?.start ?? start,
        end: isInstruction(text.slice(end, lineEnd)) ? lineEnd : end,
      });
    }
  return ranges;
}

/**
 * Whether a clause can only be copied or removed as a whole. Nothing tells which name a `@ts-expect-error` is about,
 * so a part of the clause might fail with the comment or without it.
 */
export function isRigid(outline: ScriptOutline, clause: Clause): boolean {
  const { start } = withInstructions(outline, clause);
  return (
    clause.isUnusual ||
    commentsIn(outline.text, { start, end: clause.end }).some(({ words }) => isForCompiler(words))
  );
}
