// Parsing is the slow part, and most of a Python file is comments, docstrings and functions that do not run at load.
import type { SyntaxNode } from '@lezer/common';
import { parser } from '@lezer/python';
import type { Range } from '../../load-program';

const STRING =
  /"""(?:[^"\\]+|\\[^]|"(?!""))*"""|'''(?:[^'\\]+|\\[^]|'(?!''))*'''|"(?:[^"\\\n]+|\\[^])*"|'(?:[^'\\\n]+|\\[^])*'/;
/** Strings, comments, brackets, line breaks with the indentation after them, empty lines, and the float `1.`, which the parser rejects. */
const LANDMARK = new RegExp(
  `${STRING.source}|${/#.*|\\\r?\n|[([{)\]}]|\n[ \t]*(?=[^\s#])|\n[ \t\f]*(?:#.*)?\r?(?=\n)|(?<=\b\d{1,20})\.(?![\d_a-zA-Z])/.source}`,
  'g',
);
const DEFINITION = /(async[ \t]+)?def[ \t]/y;
/** Lets a function's indented body be parsed alone. */
const HEADING = 'if 1:';

/** Text that the parser is not given. A function body leaves the statement `0`. */
interface Gap {
  readonly from: number;
  readonly to: number;
  readonly isBody?: boolean;
}

/** A stretch of a file, parsed without the bodies of its functions. */
export class Outline {
  /** What was parsed, and what the nodes' positions refer to. */
  readonly text: string;
  readonly top: SyntaxNode;
  readonly hasErrors: boolean;
  /** The pieces of `text`: where each starts in it, and how much further on it is in the file. */
  private readonly pieces: { start: number; shift: number }[] = [];
  /** By where its stand-in is. */
  private readonly bodies = new Map<number, Gap>();

  /** The stretch is the whole file, or a function's indented body from the line break before it. */
  constructor(
    private readonly file: string,
    start = 0,
    end = file.length,
  ) {
    let text = start > 0 ? HEADING : '';
    let from = start;
    for (const gap of [...gapsIn(file, start, end), { from: end, to: end }]) {
      this.pieces.push({ start: text.length, shift: from - text.length });
      text += file.slice(from, gap.from);
      if (gap.isBody) this.bodies.set(text.length, gap);
      if (gap.isBody) text += '0';
      from = gap.to;
    }
    const tree = parser.parse((this.text = `${text}\n0\n`));
    let hasErrors = false;
    tree.iterate({ enter: ({ type }) => void (hasErrors ||= type.isError) });
    [this.top, this.hasErrors] = [
      (start > 0 && tree.topNode.firstChild?.getChild('Body')) || tree.topNode,
      hasErrors,
    ];
  }

  /** Where a stretch of `text` is in the file. */
  inFile({ start, end }: Range): Range {
    const { pieces } = this;
    let low = 0;
    for (let high = pieces.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (pieces[middle].start <= start) low = middle;
      else high = middle - 1;
    }
    return { start: start + pieces[low].shift, end: end + pieces[low].shift };
  }

  /** The real body of a function, and the outline that it belongs to. */
  expand(body: SyntaxNode): { body: SyntaxNode; outline: Outline } {
    const gap = this.bodies.get(body.getChild('Statement')?.from ?? -1);
    const outline = gap ? new Outline(this.file, this.file.lastIndexOf('\n', gap.from), gap.to) : this;
    return { body: gap ? outline.top : body, outline };
  }
}

function gapsIn(text: string, start: number, end: number): Gap[] {
  const gaps: Gap[] = [];
  let definition: { indent: number; body?: number } | undefined;
  let depth = 0;
  const startLine = (lineBreak: number, indent: number): void => {
    if (definition && indent > definition.indent) return void (definition.body ??= lineBreak + 1 + indent);
    if (definition?.body !== undefined) gaps.push({ from: definition.body, to: lineBreak, isBody: true });
    DEFINITION.lastIndex = lineBreak + 1 + indent;
    definition = DEFINITION.test(text) ? { indent } : undefined;
  };

  if (start === 0) startLine(-1, 0);
  LANDMARK.lastIndex = start;
  for (let found; (found = LANDMARK.exec(text)) && found.index < end;) {
    const [[mark], { index }, { length }] = [found[0], found, found[0]];
    if ('([{'.includes(mark)) depth++;
    else if (')]}'.includes(mark)) depth = Math.max(0, depth - 1);
    else if (mark === '\n' && text[index + length] !== '\n')
      void (depth === 0 && startLine(index, length - 1));
    else if (definition?.body !== undefined) continue;
    else if ('#.\n'.includes(mark)) gaps.push({ from: index, to: index + length });
    else if (
      length > 6 &&
      text.startsWith(mark.repeat(3), index) &&
      !/[fF]/.test(text.slice(Math.max(0, index - 2), index))
    )
      gaps.push({ from: index + 3, to: index + length - 3 });
  }
  startLine(end, -1);
  return gaps;
}
