import type { Range } from '../../../common/range';
import type { Edit } from '../../../common/source-change';
import { isExcuse } from '../../excuses';
import type { Hoister, LateImport } from '../../hoister';
import { type PythonName, type PythonStatement, variableOf } from '../declarations/import-statements';
import type { PythonTopLevel } from '../declarations/top-level';
import { withComments } from '../outline/blocks';
import type { Import } from '../outline/syntax';
import { ImportEditor } from '../rewrite/import-editor';
import { commentOf } from '../rewrite/import-text';
import { lineEndAfter, linesOf } from '../rewrite/lines';
import { styleOf } from '../rewrite/style';
import { STANDARD_LIBRARY } from '../standard-library';
import type { Workspace } from '../workspace';
import { lateImportsIn, meanTheSame, type PythonLateImport } from './late-imports';

/** Every program has these loaded, or loses nothing by loading them. */
const CHEAP =
  /^(__future__|abc|collections|contextlib|enum|functools|io|itertools|math|operator|os|re|sys|time|types|typing|warnings)(\.|$)/;
/** What only silences a linter's complaint about the import's place. */
const SILENCES =
  /# *(noqa: *PLC0415(?![,\w])|pylint: *disable=(import-outside-toplevel|cyclic-import|C0415)(?![,\w-]))/g;

const goes = (comment: string): boolean => isExcuse(comment.replace(SILENCES, '').replaceAll('#', ' '));

const namesOf = (late: LateImport): { name: PythonName; statement: PythonStatement }[] =>
  (late as PythonLateImport).statements.flatMap((statement) =>
    statement.names.map((name) => ({ name, statement })),
  );

export class PythonHoister implements Hoister {
  constructor(private readonly workspace: Workspace) {}

  lateImportsIn(file: string): readonly LateImport[] {
    return lateImportsIn(file, this.workspace);
  }

  clashOf(one: LateImport, other: LateImport): string | undefined {
    const clash = namesOf(one).find((a) =>
      namesOf(other).some(
        (b) =>
          variableOf(a.name) === variableOf(b.name) && !meanTheSame(a.name, a.statement, b.name, b.statement),
      ),
    );
    return clash && `another function imports something else as ${variableOf(clash.name)}`;
  }

  packageLoadedBy(file: string): string | undefined {
    const imports = this.workspace.modules.topLevel(file)?.imports ?? [];
    const packages = imports.flatMap(({ link, onlyTypes, specifier }) =>
      link || onlyTypes || CHEAP.test(specifier) ? [] : specifier,
    );
    // One that has to be installed is the more likely to be missing or slow.
    return packages.find((name) => !STANDARD_LIBRARY.has(name.split('.')[0])) ?? packages.at(0);
  }

  edits(imports: readonly LateImport[]): Edit[] {
    const { modules } = this.workspace;
    const [{ file }] = imports;
    const top = modules.topLevel(file) as PythonTopLevel;
    const { text } = top;
    const editor = new ImportEditor(text, top.blocks, styleOf(file, text, modules.tree));
    const atTop = new Set(
      top.imports.flatMap(({ names, onlyTypes }) => (onlyTypes ? [] : names.map(({ local }) => local))),
    );
    const nodes = imports.map((late) => (late as PythonLateImport).node);
    const leaving = new Map(nodes.map((node) => linesOf(text, node)).map(({ start, end }) => [start, end]));
    for (const [index, node] of nodes.entries()) {
      const names = namesOf(imports[index])
        .map(({ name }) => name)
        .filter(({ local }) => !atTop.has(local));
      for (const { local } of names) {
        atTop.add(local);
        for (const statement of top.imports)
          for (const each of statement.names)
            if (each.local === local) editor.drop(statement.node as Import, each.written);
      }
      const comment = commentOf(node, text)?.replace(SILENCES, '').trim() ?? '';
      if (names.length > 0)
        editor.add({
          from: node.from?.name,
          names: names.map(({ written }) => written),
          comment: goes(comment) ? undefined : comment,
        });
      editor.removed.push(withExcuse(node, leaving, text));
    }
    return editor.edits();
  }
}

/** Its lines, with the comment above them if that excuses no import that stays. `leaving` has the lines of all that go, from start to end. */
function withExcuse(node: Import, leaving: ReadonlyMap<number, number>, text: string): Range {
  const lines = linesOf(text, node);
  let end = lines.end;
  while (leaving.has(end)) end = leaving.get(end) as number;
  const start = withComments(text, lines.start);
  const excusesMore = /^\s*(from|import) /.test(text.slice(end, lineEndAfter(text, end)));
  return !excusesMore && goes(text.slice(start, lines.start)) ? { start, end: lines.end } : lines;
}
