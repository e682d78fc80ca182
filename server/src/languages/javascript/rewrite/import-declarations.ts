// The text of the imports and re-exports for some names.
import { groupBy } from '../../../common/group-by';
import type { WantedName } from '../../rearrangement';
import { isRigid, withInstructions } from '../declarations/import-comments';
import { standingCommentsOf } from '../declarations/standing-comments';
import type { ScriptOutline } from '../outline/outline';
import type { Clause } from '../outline/syntax';
import { declarationsFor, type Listed, type Style } from './import-style';
import type { Writing } from './writing';

export const listed = ({ name, local, exportedAs, isType }: WantedName): Listed => ({
  before: name,
  after: local ?? exportedAs ?? name,
  isType,
});

/** Whether a copy of some names of a clause needs more than their specifier: its form, attributes or instructions. */
export function hasExtras(outline: ScriptOutline, clause: Clause): boolean {
  const { start, end } = withInstructions(outline, clause);
  return clause.hasAttributes || isRigid(outline, clause) || start < clause.start || end > clause.end;
}

/** One declaration for each file, and another for its types unless the file marks those one by one. They replace `like`, if given. */
export function declarationsOf(names: readonly WantedName[], writing: Writing, like?: Clause): string[] {
  const { outline } = writing;
  const copiedClause = ({ origin, target }: WantedName): Clause | undefined => {
    if (origin?.file !== outline.file || target !== undefined) return undefined;
    const clause = outline.clauses.find(({ start }) => start === origin.statement.start);
    return clause && hasExtras(outline, clause) ? clause : undefined;
  };
  const groups = groupBy(
    names,
    (name) => copiedClause(name) ?? `${name.local === undefined} ${writing.specifierOf(name)}`,
  );
  const style = writing.styleOf(like);
  return [...groups].flatMap(([source, group]) => {
    if (typeof source === 'string') return linesFor(group, writing, style, '');
    const { text } = outline;
    // The instructions of a clause that is being replaced are still there.
    const { start, end } = like ? source : withInstructions(outline, source);
    const [above, after] = [text.slice(start, source.start), text.slice(source.end, end)];
    if (isRigid(outline, source)) return text.slice(start, end);
    const attributes = source.hasAttributes ? text.slice(source.from?.end, source.end).replace(/;$/, '') : '';
    // An instruction covers one line, so the copy must not be spread over several.
    const unwrapped = above + after === '' ? style : { ...style, wrapping: undefined };
    return linesFor(group, writing, unwrapped, attributes).map((line) => above + line + after);
  });
}

/** The names must all come from one file, and be all imports or all re-exports. */
function linesFor(
  group: readonly WantedName[],
  writing: Writing,
  style: Style,
  attributes: string,
): string[] {
  const { outline } = writing;
  const keyword = group[0].local === undefined ? 'export' : 'import';
  const specifier = writing.specifierOf(group[0]);
  const isApart = ({ isType, name }: WantedName): boolean =>
    isType && (!style.inlinesTypes || name === '*' || group.every((each) => each.isType));
  const values = { specifier, names: group.filter((name) => !isApart(name)).map(listed), attributes };
  const types = { specifier, names: group.filter(isApart).map(listed), onlyTypes: true };
  const inComment = (line: string): string => `/** ${line.replace('import type', '@import')} */`;
  return [
    ...declarationsFor(keyword, values, style),
    ...(style.inlinesTypes || hasTypeImports(outline)
      ? declarationsFor(keyword, types, style)
      : declarationsFor(keyword, types, { ...style, semicolon: '', wrapping: undefined }).map(inComment)),
  ];
}

const hasTypeImports = (outline: ScriptOutline): boolean =>
  outline.isTypeScript ||
  outline.clauses.some(({ onlyTypes }) => onlyTypes) ||
  standingCommentsOf(outline).some(({ words }) => words.includes('@flow'));
