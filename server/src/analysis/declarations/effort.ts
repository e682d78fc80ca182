// How much work it is to do without an import, for choosing among cuts of one size.
import { groupBy } from '../../common/group-by';
import { memoize, once } from '../../common/memoize';
import type { Link } from '../../languages/language';
import type { Modules } from '../modules/modules';
import { Declarations, type Reference } from './declarations';
import { mentionGraph } from './mention-graph';
import { mutualMentions } from './mutual';

/** For each name that it carries: taking it from elsewhere, moving it, or redesigning what needs it. */
const EFFORT = { repoint: 1, move: 10, redesign: 1000 };
/** A move costs one more for each so many lines. */
const LINES = 10;

/** For the imports within one tangle. It gives nothing for one whose names are not known. */
export function effortsIn(
  modules: Modules,
  files: readonly string[],
): (file: string, link: Link) => number | undefined {
  const declarations = new Declarations(modules);
  const members = new Set(files);
  const mutual = once(
    () => new Set(mutualMentions(mentionGraph(declarations, files)).flatMap(({ references }) => references)),
  );
  const byImport = memoize((file: string) =>
    groupBy(
      declarations
        .piecesOf(file)
        .flatMap((piece) => declarations.references(piece).filter(({ isValue }) => isValue)),
      ({ binding }) => binding?.statement.link?.span,
    ),
  );
  const effortOf = (uses: readonly Reference[]): number => {
    const [{ pieces }] = uses;
    const redesigns = uses.filter((use) => mutual().has(use)).length;
    if (redesigns > 0) return EFFORT.redesign + redesigns;
    const lines = pieces.reduce((sum, piece) => sum + (members.has(piece.file) ? piece.lines : 0), 0);
    return lines > 0 ? EFFORT.move + Math.floor(lines / LINES) : EFFORT.repoint;
  };
  return (file, { span, kind }) => {
    const uses = kind === 'load' ? byImport(file).get(span) : undefined;
    return (
      uses &&
      [...groupBy(uses, ({ pieces }) => pieces[0]).values()].reduce((sum, each) => sum + effortOf(each), 0)
    );
  };
}
