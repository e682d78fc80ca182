// How much work it is to do without an import, for choosing among cuts of one size.
import { groupBy } from '../../common/group-by';
import { memoize, once } from '../../common/memoize';
import type { Link } from '../../languages/language';
import type { Modules } from '../modules/modules';
import { type Binding, Declarations, type Definition, type Reference } from './declarations';
import { mentionGraph } from './mention-graph';
import { mutualMentions } from './mutual';

/** For each name that it carries: taking it from elsewhere, moving it, or redesigning what needs it. */
const EFFORT = { repoint: 1, move: 10, redesign: 1000 };
/** A move costs one more for each so many lines. */
const LINES = 10;

/**
 * Does not follow an import that loads a file outside the tangle, as that cannot lead back into it. Otherwise each of
 * a hundred small tangles would search the project's whole barrel. CommonJS is followed, since it may apply a mixin.
 */
class TangleDeclarations extends Declarations {
  constructor(
    modules: Modules,
    private readonly members: ReadonlySet<string>,
  ) {
    super(modules);
  }

  override definitionOf(binding: Binding): Definition | undefined {
    const { link } = binding.statement;
    const leadsOut =
      link?.kind === 'load' && !this.members.has(link.target) && !this.topLevel(link.target)?.exportsObject;
    return leadsOut ? undefined : super.definitionOf(binding);
  }
}

/** For the imports within one tangle. It gives nothing for one whose names are not known. */
export function effortsIn(
  modules: Modules,
  files: readonly string[],
): (file: string, link: Link) => number | undefined {
  const members = new Set(files);
  const declarations = new TangleDeclarations(modules, members);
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
