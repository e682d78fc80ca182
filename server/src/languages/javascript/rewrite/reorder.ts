// Changing the order in which a file loads others.
import type { Edit } from '../../../common/source-change';
import { commentLines } from '../../comment-lines';
import { indentAt, lineEndOf } from '../../fix';
import type { TopLevels } from '../../language';
import { WHOLE_EXPORTS } from '../../load-program';
import type { Repairer, Retiming } from '../../repairer';
import { endOfLine } from '../declarations/comments';
import { exportAssignedBy } from '../declarations/commonjs';
import { isOutermost } from '../declarations/mentions';
import { namesDeclaredBy, nodesIn } from '../outline/nodes';
import type { ScriptOutline } from '../outline/outline';
import type { Node } from '../outline/syntax';
import type { Resolver } from '../resolve/resolver';
import { specifierFor } from './specifiers';
import { linesBefore, type Placed, removalOf, statementAt } from './statement-edits';

const isModule = ({ parts }: ScriptOutline): boolean => parts.some(({ parser }) => parser.isModule);

const textOf = (text: string, { whole }: Placed): string => text.slice(whole.start, whole.end);

export function loadBefore(
  { file, statement, why }: Retiming,
  target: string,
  sources: TopLevels,
  resolver: Resolver,
): ReturnType<Repairer['loadBefore']> {
  const outline = sources.outline(file) as ScriptOutline;
  const { text } = outline;
  const next = statementAt(outline, statement.start);
  if (!next || !statement.link) return undefined;
  // Tools that sort imports, as TypeScript does, move none across a blank line.
  const inserted = (code: string): Edit =>
    linesBefore(
      text,
      next.whole.start,
      next.statement,
      [...commentLines('//', why), code],
      isModule(outline),
    );

  // Linters object to a second import of one file.
  const own = sources
    .topLevel(file)
    ?.imports.find(({ link }) => link?.target === target && link.kind === 'load');
  const moving = own && own.end > own.start && statementAt(outline, own.start);
  if (moving)
    return moving.statement.start > next.statement.start
      ? { edits: [inserted(textOf(text, moving)), removalOf(text, moving)], isAdded: false }
      : undefined;

  // Not every release of Node can require an ES module.
  if (!isModule(outline) && isModule(sources.outline(target) as ScriptOutline)) return undefined;
  const like = { specifier: statement.specifier, target: statement.link.target };
  const specifier = specifierFor({ importer: file, like, links: sources.links(file) }, target, resolver);
  if (specifier === undefined) return undefined;
  const written = text.slice(statement.start, next.statement.end);
  const quote = written.includes(`"${statement.specifier}"`) ? '"' : "'";
  const name = quote + specifier.replaceAll(quote, `\\${quote}`) + quote;
  const code = isModule(outline) ? `import ${name}` : `require(${name})`;
  return { edits: [inserted(written.endsWith(';') ? `${code};` : code)], isAdded: true };
}

/** Two CommonJS files can use each other at load if one has set its exports before it requires the other. */
export function loadLater({ file, statement, why }: Retiming, sources: TopLevels): Edit[] | undefined {
  const outline = sources.outline(file) as ScriptOutline;
  const { text } = outline;
  const moving = statementAt(outline, statement.start);
  if (!moving?.statement.node || isModule(outline) || moving.following.length === 0) return undefined;
  const { following } = moving;
  const names = namesDeclaredBy(moving.statement.node).map(({ name }) => name);
  const firstUse = following.findIndex(({ node }) => node && readsAtOnce(node, names));
  const lines = [...commentLines('//', why), textOf(text, moving)];
  if (firstUse < 0) {
    const last = following[following.length - 1];
    const [at, lineEnd] = [endOfLine(text, last.end), lineEndOf(text)];
    const appended = lineEnd + lines.map((line) => lineEnd + indentAt(text, last.start) + line).join('');
    return [removalOf(text, moving), { start: at, end: at, text: appended }];
  }

  const user = statementAt(outline, following[firstUse].start) as Placed;
  const ready = finalAt(user.statement.start, file, sources);
  const lateExport = following.slice(firstUse + 1).find(({ node }) => node && exportsOnly(node, ready));
  const exporting = lateExport && statementAt(outline, lateExport.start);
  if (firstUse === 0 && !exporting) return undefined;
  return [
    removalOf(text, moving),
    linesBefore(
      text,
      user.whole.start,
      user.statement,
      exporting ? [textOf(text, exporting), ...lines] : lines,
    ),
    ...(exporting ? [removalOf(text, exporting)] : []),
  ];
}

/** The variables of a file that have their one and only value at an offset. */
function finalAt(offset: number, file: string, sources: TopLevels): Set<string> {
  const { atLoad } = sources.outline(file) as ScriptOutline;
  const declared = atLoad
    .filter(({ start, type }) => start < offset || type === 'function')
    .flatMap(namesDeclaredBy);
  const names = new Set(declared.map(({ name }) => name));
  for (const piece of sources.topLevel(file)?.pieces ?? [])
    for (const { name, changes } of piece.mentions()) if (changes === 'variable') names.delete(name);
  return names;
}

/** Whether a statement is `module.exports = a` or `= { a, b }`, of some of `names`. */
function exportsOnly(node: Node, names: ReadonlySet<string>): boolean {
  if (node.type !== 'assignment' || exportAssignedBy(node) !== WHOLE_EXPORTS) return false;
  const values =
    node.right.type === 'object' ? node.right.properties.map(({ value }) => value) : [node.right];
  return values.every((value) => value.type === 'name' && names.has(value.name));
}

/** Whether code uses one of some variables outside its functions. */
const readsAtOnce = (root: Node, names: readonly string[]): boolean =>
  nodesIn([root], ({ type }) => type !== 'function').some(
    (node) => node.type === 'name' && names.includes(node.name) && isOutermost(node.name, node.scope),
  );
