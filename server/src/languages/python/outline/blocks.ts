// The statements of a file's top level as whole lines, each with the comments that belong to it.
import { memoizeWeakly } from '../../../common/memoize';
import type { Range } from '../../../common/range';
import { lineStartBefore } from '../../fix';
import { guardOf, typeFlagsIn } from '../guards';
import type { PythonOutline } from './outline';
import type { If, Import, Node } from './syntax';

/** It starts at the comments right above it, and ends after the break of its last line. */
export interface Block extends Range {
  readonly codeStart: number;
  readonly nodes: readonly Node[];
  /** `types`: an `if TYPE_CHECKING:` that holds nothing but imports. `main`: the code for running the file as a script. */
  readonly kind: 'docstring' | 'imports' | 'types' | 'main' | 'code';
}

/** A comment that speaks of the whole file, or of all the code below it. */
export const OF_THE_FILE =
  /^#(!|.*\b(coding[:=]|copyright|licen[cs]e|spdx)|\s*(ruff|flake8|mypy|pyright|isort|fmt):)/i;

export const blocksOf = memoizeWeakly(({ text, outermost }: PythonOutline): readonly Block[] => {
  const typeFlags = typeFlagsIn(text);
  const blocks: Block[] = [];
  for (const { start, end, nodes } of outermost) {
    const codeStart = lineStartBefore(text, start);
    const kind = kindOf(nodes, text, typeFlags, blocks.length === 0);
    const floor = blocks.at(-1)?.end ?? 0;
    blocks.push({
      start: withComments(text, codeStart, floor),
      codeStart,
      end: trimmed(text, start, end),
      nodes,
      kind,
    });
  }
  return blocks;
});

function kindOf(
  nodes: readonly Node[],
  text: string,
  typeFlags: ReadonlySet<string>,
  isFirst: boolean,
): Block['kind'] {
  const [first] = nodes;
  if (nodes.length > 0 && nodes.every(isImport)) return 'imports';
  if (nodes.length !== 1) return 'code';
  if (first.type === 'parts' && first.first.length === 0)
    return isFirst && /^[ru]?["']/i.test(text.slice(first.start, first.start + 2)) ? 'docstring' : 'code';
  if (first.type !== 'if' || first.otherwise.length > 0) return 'code';
  const { body } = guardOf(text.slice(first.condition.start, first.condition.end), typeFlags);
  if (body === 'type') return first.then.length > 0 && first.then.every(isImport) ? 'types' : 'code';
  return body === 'lazy' ? 'main' : 'code';
}

const isImport = (node: Node): node is Import => node.type === 'import';

/** Of a block of the kind `imports` or `types`. */
export const importsIn = ({ kind, nodes }: Block): readonly Import[] =>
  (kind === 'types' ? (nodes[0] as If).then : nodes).filter(isImport);

/** Where the comment lines start that stand right above a line. At the top of a file they are the file's. */
export function withComments(text: string, lineStart: number, floor = 0): number {
  let start = lineStart;
  while (start > floor) {
    const above = lineStartBefore(text, start - (text.startsWith('\r\n', start - 2) ? 2 : 1));
    const line = text.slice(above, start).trimStart();
    if (!line.startsWith('#') || OF_THE_FILE.test(line)) return start;
    start = above;
  }
  return floor === 0 ? lineStart : start;
}

/** Without the empty lines and the unindented comments at its end. */
function trimmed(text: string, start: number, end: number): number {
  const lines = text.slice(start, end).split(/(?<=\n|\r(?!\n))/);
  // The last line of a long string may start with a `#`.
  const last = lines.findLastIndex((line) => !/^\s*$|^#(?!.*("""|'''))/.test(line));
  return start + lines.slice(0, last + 1).join('').length;
}
