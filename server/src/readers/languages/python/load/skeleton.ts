import type { SyntaxNode } from '@lezer/common';
import { parser } from '@lezer/python';
import type { Range } from '../../load-program';
import { type Gap, gapsIn } from '../gaps';
import { inOlderSyntax } from './newer-syntax';

/** Lets a function's indented body be parsed alone. */
const HEADING = 'if 1:';

/** A stretch of a file, parsed without the bodies of its functions. */
export class Skeleton {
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
    /** Gets the start of each function body that is expanded. */
    private readonly entered: Set<number>,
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
    const tree = parser.parse((this.text = inOlderSyntax(`${text}\n0\n`)));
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

  /** Whether the import statement at a place in `text` has the word `lazy` before it in the file. */
  followsLazy(at: number): boolean {
    const { start } = this.inFile({ start: at, end: at });
    return this.file.startsWith('lazy', start);
  }

  /** The real body of a function, and the skeleton that it belongs to. */
  expand(body: SyntaxNode): { body: SyntaxNode; skeleton: Skeleton } {
    const gap = this.bodies.get(body.getChild('Statement')?.from ?? -1);
    if (gap) this.entered.add(gap.from);
    const skeleton = gap
      ? new Skeleton(this.file, this.entered, this.file.lastIndexOf('\n', gap.from), gap.to)
      : this;
    return { body: gap ? skeleton.top : body, skeleton };
  }
}
