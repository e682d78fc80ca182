// Reading an import declaration, and writing others in its place in the same style.
import type { JsonObject } from '../../../jsonc';
import { type Edit, indentAt, lineEndOf } from '../../fix';
import type { Site } from '../../language';
import { valueFinder } from '../emit';
import type { ScriptOutline } from '../outline/outline';
import type { Clause, ClauseName } from '../outline/syntax';

export interface ClauseSite extends Site {
  readonly outline: ScriptOutline;
  readonly clause: Clause;
  /** Whether a name of the clause is needed at run time. A re-export is, unless it says `type`. */
  isValue(name: ClauseName): boolean;
}

export interface NewImport {
  readonly specifier: string;
  readonly names: readonly ClauseName[];
  readonly onlyTypes?: boolean;
}

/** The import or re-export at a site, if it runs at load, names what it takes and has no attributes. */
export function clauseSite(site: Site, options: JsonObject): ClauseSite | undefined {
  const outline = site.sources.outline(site.file) as ScriptOutline;
  const clause = outline.clauses.find(({ from }) => from?.start === site.offset);
  if (
    !clause?.names.length ||
    clause.hasAttributes ||
    outline.hasErrors ||
    site.link.kind !== 'load' ||
    site.link.isInline
  )
    return undefined;
  const anyIsValue = valueFinder(outline, options);
  const isValue = ({ after, isType }: ClauseName): boolean =>
    !isType && (clause.keyword === 'export' || !outline.isTypeScript || anyIsValue([after], () => true));
  return { ...site, outline, clause, isValue };
}

/** Comments inside the old declaration move above the new ones. */
export function replaceClause(
  { outline: { text }, clause, offset }: ClauseSite,
  imports: readonly NewImport[],
): Edit {
  const { start, end, keyword, from } = clause;
  const [head, quote] = [text.slice(start, offset), text[offset]];
  const comments = (head + text.slice(from?.end ?? end, end)).match(/\/\/.*|\/\*[^]*?\*\//g) ?? [];
  const padding = /\{\S/.test(head) ? '' : ' ';
  const lines = imports.flatMap(({ specifier, names, onlyTypes }) =>
    clausesFor(names, padding, keyword === 'import', onlyTypes).map(
      (written) =>
        `${keyword} ${onlyTypes ? 'type ' : ''}${written} from ${quote}${specifier.replaceAll(quote, `\\${quote}`)}${quote}${text[end - 1] === ';' ? ';' : ''}`,
    ),
  );
  return { start, end, text: [...comments, ...lines].join(lineEndOf(text) + indentAt(text, start)) };
}

/** An export may have any string for its name. */
const spelled = (name: string): string =>
  /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name) ? name : JSON.stringify(name);

/** A namespace needs a declaration of its own, and so does the default of an `import type`. */
function clausesFor(
  names: readonly ClauseName[],
  padding: string,
  isImport: boolean,
  onlyTypes = false,
): string[] {
  const namespaces = names.filter(({ before }) => before === '*');
  const bare = isImport
    ? names.find(({ before, isType }) => before === 'default' && (onlyTypes || !isType))
    : undefined;
  const listed = names
    .filter((name) => name !== bare && !namespaces.includes(name))
    .map(
      ({ before, after, isType }) =>
        `${isType && !onlyTypes ? 'type ' : ''}${before === after ? '' : `${spelled(before)} as `}${spelled(after)}`,
    );
  const parts = [
    ...(bare ? [bare.after] : []),
    ...(listed.length > 0 ? [`{${padding}${listed.join(', ')}${padding}}`] : []),
  ];
  return [
    ...(onlyTypes || parts.length === 0 ? parts : [parts.join(', ')]),
    ...namespaces.map(({ after }) => `* as ${after}`),
  ];
}
