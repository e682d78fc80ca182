// Reading an import declaration, and writing others in its place in the same style.
import type { Edit } from '../../../common/source-change';
import type { JsonObject } from '../../../readers/jsonc';
import type { Site } from '../../language';
import { commentsIn } from '../declarations/comments';
import { isRigid } from '../declarations/import-comments';
import { valueFinder } from '../emit';
import type { ScriptOutline } from '../outline/outline';
import type { Clause, ClauseName } from '../outline/syntax';
import { declarationsFor, type NewImport, type Style } from './import-style';
import type { Styles } from './style/styles';

export interface ClauseSite extends Site {
  readonly outline: ScriptOutline;
  readonly clause: Clause;
  readonly style: Style;
  /** Whether a name of the clause is needed at run time. A re-export is, unless it says `type`. */
  isValue(name: ClauseName): boolean;
}

/** The import or re-export at a site, if it runs at load, names what it takes and can be rewritten. */
export function clauseSite(site: Site, options: JsonObject, styles: Styles): ClauseSite | undefined {
  const outline = site.sources.outline(site.file) as ScriptOutline;
  const clause = outline.clauses.find(({ from }) => from?.start === site.offset);
  if (
    !clause?.names.length ||
    clause.hasAttributes ||
    outline.hasErrors ||
    isRigid(outline, clause) ||
    site.link.kind !== 'load' ||
    site.link.isInline
  )
    return undefined;
  const anyIsValue = valueFinder(outline, options);
  const isValue = ({ after, isType }: ClauseName): boolean =>
    !isType && (clause.keyword === 'export' || !outline.isTypeScript || anyIsValue([after], () => true));
  return { ...site, outline, clause, style: styles.styleOf(site.file, clause), isValue };
}

/** Comments inside the old declaration move above the new ones. */
export function replaceClause(
  { outline: { text }, clause, style }: ClauseSite,
  imports: readonly NewImport[],
): Edit {
  const lines = imports.flatMap((each) => declarationsFor(clause.keyword, each, style));
  return {
    start: clause.start,
    end: clause.end,
    text: [...commentsIn(text, clause).map(({ words }) => words), ...lines].join(style.lineEnd),
  };
}
