// Putting an import into the functions that use it.
import { groupBy } from '../../../common/group-by';
import { Lines } from '../../../common/lines';
import type { Edit } from '../../../common/source-change';
import { commentLines } from '../../comment-lines';
import { indentAt, lineStartBefore } from '../../fix';
import type { Deferral, Repairer, Retiming } from '../../repairer';
import type { PythonName, PythonStatement } from '../declarations/import-statements';
import type { PythonMention } from '../declarations/mentions';
import type { PythonPiece } from '../declarations/pieces';
import type { PythonTopLevel } from '../declarations/top-level';
import { ancestorsOf } from '../declarations/walk';
import type { Body, FunctionNode, Import } from '../outline/syntax';
import type { Workspace } from '../workspace';
import { ImportEditor } from './import-editor';
import { commentOf, type ImportText, render, split } from './import-text';
import { afterBlankLines, lineEndAfter } from './lines';
import { quotesFor } from './quotes';
import { type Style, styleOf } from './style';

/** A name with its uses. */
interface Used {
  readonly name: PythonName;
  readonly node: Import;
  readonly values: readonly PythonMention[];
  readonly types: readonly PythonMention[];
  readonly obstacle?: string;
}

type Def = FunctionNode & { readonly body: Body };

export function defer(
  { file, statement, why }: Retiming,
  workspace: Workspace,
): ReturnType<Repairer['defer']> {
  const top = workspace.modules.topLevel(file);
  const { node, isPlain, isStar, link } = statement as PythonStatement;
  if (!top || !node || !isPlain)
    return isStar ? 'it imports with a star' : 'it is on a branch, or shares a name or a line';
  // A file is loaded as long as any import of it is left.
  const fellows = plainLoadsOf(top).filter((each) => each.link?.target === link?.target);
  return deferrals(fellows, { file, why }, workspace);
}

export function deferAll(file: string, why: string, workspace: Workspace): Edit[] | undefined {
  const top = workspace.modules.topLevel(file);
  const statements = top ? plainLoadsOf(top) : [];
  const ways = statements.length > 0 ? deferrals(statements, { file, why }, workspace) : undefined;
  return typeof ways === 'object' ? ways[0].edits : undefined;
}

const plainLoadsOf = ({ imports }: PythonTopLevel): PythonStatement[] =>
  imports.filter(({ isPlain, link }) => isPlain && link?.kind === 'load');

function deferrals(
  statements: readonly PythonStatement[],
  { file, why }: Pick<Retiming, 'file' | 'why'>,
  workspace: Workspace,
): Deferral[] | string | undefined {
  const { text, blocks, pieces } = workspace.modules.topLevel(file) as PythonTopLevel;
  const all = statements.flatMap((each) =>
    each.names.map((name) => usesOf(name, file, each.node as Import, pieces, workspace)),
  );
  // The names that can go may be all that is taken too early.
  const going = all.filter(({ obstacle }) => obstacle === undefined);
  if (going.length === 0) return all[0].obstacle;

  const style = styleOf(file, text, workspace.modules.tree);
  const editor = new ImportEditor(text, blocks, style);
  for (const each of going) editor.drop(each.node, each.name.written);
  const typed = going.filter(({ types }) => types.length > 0).map(({ name }) => name);
  for (const each of statementsFor(typed)) editor.addForTypes(each);
  const atTop = [
    ...editor.edits(),
    ...quotesFor(
      going.flatMap(({ types }) => types),
      text,
    ),
  ];
  const uses = going.flatMap(({ name, values }) =>
    values.map((mention) => ({ name, functions: functionsAround(mention) })),
  );
  // The outermost function may itself run at load, as a decorator does, so the innermost are tried too.
  const depths = uses.some(({ functions }) => functions.length > 1) ? [-1, 0] : [0];
  return depths.map((depth) => {
    const homes = [...groupBy(uses, ({ functions }) => functions.at(depth) as Def)].sort(
      ([a], [b]) => a.start - b.start,
    );
    const inserted = homes.map(([home, own], index) =>
      importAtStartOf(
        home,
        [...new Set(own.map(({ name }) => name))],
        index === 0 ? commentLines('#', why) : [],
        text,
        style,
      ),
    );
    return {
      edits: [...atTop, ...inserted],
      isRemoval: going.every(({ values, types }) => values.length + types.length === 0),
    };
  });
}

function usesOf(
  name: PythonName,
  file: string,
  node: Import,
  pieces: readonly PythonPiece[],
  workspace: Workspace,
): Used {
  const { modules, uses, names, reflection } = workspace;
  const { local = '' } = name;
  const text = modules.text(file);
  const mentions = pieces.flatMap((piece) =>
    piece.mentions().flatMap((mention) => {
      // `import a.b` is also what gives `a.c` its `a`.
      const isIt = mention.name === local || (mention.name === local.split('.')[0] && local.includes('.'));
      return isIt
        ? { mention, isType: mention.as === 'type' && !reflection.isEvaluated(piece, mention) }
        : [];
    }),
  );
  const [types, values] = [true, false].map((isType) =>
    mentions.flatMap((each) => (each.isType === isType ? each.mention : [])),
  );
  const outside = values.find(
    (mention) =>
      functionsAround(mention).length === 0 || mention.changes === 'variable' || mention.isAmbiguous,
  );
  const obstacle = outside
    ? `${local} is used outside any function's body, on line ${new Lines(text).lineOf(outside.start) + 1}`
    : uses.mayBeTaken(file, local)
      ? `others take ${local} from it`
      : name.name !== '*' && values.length > 0 && names.mayChangeAtLoad(file, local)
        ? `${local} may be reassigned`
        : mentions.length === 0 && (name.name === '*' || /\bnoqa\b/.test(commentOf(node, text) ?? ''))
          ? 'nothing uses it, so it is there for its effects'
          : undefined;
  return { name, node, values, types, obstacle };
}

const statementsFor = (names: readonly PythonName[]): ImportText[] =>
  Array.from(
    groupBy(names, ({ from }) => from),
    ([from, own]) => ({ from, names: own.map(({ written }) => written) }),
  );

/** The `def` statements in whose indented lines it stands, innermost first. */
const functionsAround = ({ visit, start }: PythonMention): Def[] =>
  ancestorsOf(visit).flatMap(({ node }) =>
    node.type === 'function' && 'read' in node.body && node.body.start <= start ? (node as Def) : [],
  );

/** Below the docstring. */
function importAtStartOf(
  { body }: Def,
  names: readonly PythonName[],
  comments: readonly string[],
  text: string,
  style: Style,
): Edit {
  const first = body.read()?.statements.at(0);
  const firstLine = afterBlankLines(text, lineEndAfter(text, body.start));
  const code = firstLine + text.slice(firstLine, body.end).search(/^[ \t]*[^\s#]/m);
  const indent = /^[ \t]*/.exec(text.slice(code, code + 200))?.[0] ?? indentAt(text, code);
  const isDocstring =
    first?.type === 'parts' &&
    first.first.length === 0 &&
    lineStartBefore(text, first.start) === code &&
    /^[ru]?["']/i.test(text.slice(first.start, first.start + 2));
  const at = isDocstring ? lineEndAfter(text, first.end) : firstLine;
  const statements = statementsFor(names).flatMap((each) => split(each, style));
  const lines = [...comments, ...statements.map((each) => render(each, indent, style))];
  const gap = afterBlankLines(text, at) === at ? style.lineEnd : '';
  return { start: at, end: at, text: lines.map((line) => indent + line + style.lineEnd).join('') + gap };
}
