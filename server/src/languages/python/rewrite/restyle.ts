// Puts the import statements that a change has written where isort would: in their sections, sorted, and merged.
import type { Range } from '../../../common/range';
import type { Edit } from '../../../common/source-change';
import { indentAt } from '../../fix';
import type { RewrittenText } from '../../language';
import { standsAlone } from '../declarations/top-level';
import type { PythonModules } from '../modules';
import { type Block, blocksOf, importsIn } from '../outline/blocks';
import { PythonOutline } from '../outline/outline';
import type { Import } from '../outline/syntax';
import { STANDARD_LIBRARY } from '../standard-library';
import { asWritten, byModule, byName, hasInnerComments, type ImportText, render } from './import-text';
import { afterBlankLines, linesOf } from './lines';
import { type Style, styleOf } from './style';

enum Section {
  Future,
  Standard,
  Packages,
  Own,
  Relative,
}

/** A statement among others. */
interface Line {
  statement: ImportText;
  /** The blank lines above it, and then the comments. */
  gap: string;
  comments: string;
  code: string;
  readonly section: Section;
  readonly isNew: boolean;
  readonly takesMore: boolean;
}

const KEEPS_ITS_PLACE = /isort: *(skip|off|split)|Import cycle:/;

export function restyled({ file, like, text, keepsOrder }: RewrittenText, modules: PythonModules): Edit[] {
  const outline = new PythonOutline(text);
  if (!outline.top) return [];
  const style = styleOf(like, modules.text(like), modules.tree);
  const old = file === like ? blocksOf(modules.outline(like)) : [];
  const sorter = new Sorter(
    text,
    style,
    keepsOrder && !style.isEnforced,
    (specifier) => modules.naming.moduleNamed(like, specifier) !== undefined,
  );
  sorter.learnGaps(modules.text(like), old);
  const blocks = blocksOf(outline);
  const runs = runsOf(blocks).flatMap(({ kind, nodes }) =>
    sorter.sorted(nodes, keysIn(old.filter((block) => block.kind === kind))),
  );
  return [
    ...runs,
    ...gapBelowImports(
      text,
      blocks,
      file === like ? { text: modules.text(like), blocks: old } : undefined,
      style,
    ),
  ];
}

const keysOf = ({ from, names }: Import): string[] =>
  names.map(({ name, alias }) => `${from?.name} ${name} ${alias}`);
const keysIn = (blocks: readonly Block[]): Set<string> => new Set(blocks.flatMap(importsIn).flatMap(keysOf));

/** Imports with no other statement between them. */
function runsOf(blocks: readonly Block[]): { kind: Block['kind']; nodes: Import[] }[] {
  const runs: ReturnType<typeof runsOf> = [];
  blocks.forEach((block, index) => {
    const { kind } = block;
    if (kind === 'imports' && blocks[index - 1]?.kind === kind)
      runs[runs.length - 1].nodes.push(...importsIn(block));
    else if (kind === 'imports' || kind === 'types') runs.push({ kind, nodes: [...importsIn(block)] });
  });
  return runs;
}

class Sorter {
  /** By two sections that met in the old text: whether a blank line was between them. */
  private readonly wereApart = new Map<string, boolean>();

  constructor(
    private readonly text: string,
    private readonly style: Style,
    /** The workspace's own modules and other packages must go on loading in the order that they have. */
    private readonly keepsOrder: boolean,
    private readonly isOwn: (specifier: string) => boolean,
  ) {}

  learnGaps(text: string, blocks: readonly Block[]): void {
    for (const { nodes } of runsOf(blocks))
      nodes.slice(1).forEach((node, index) => {
        const { end } = linesOf(text, nodes[index]);
        const sections = [nodes[index], node].map((each) => this.sectionOf(asWritten(each, text)));
        this.wereApart.set(String(sections), afterBlankLines(text, end) > end);
      });
  }

  private gapBetween(above: Line | undefined, below: Line, lines: readonly Line[]): string {
    const isApart = this.wereApart.get(String([above?.section, below.section])) ?? hasSections(lines);
    return isApart ? this.style.lineEnd : '';
  }

  sorted(nodes: readonly Import[], old: ReadonlySet<string>): Edit[] {
    const { text } = this;
    const isNew = (node: Import): boolean => !keysOf(node).some((key) => old.has(key));
    if (!nodes.some(isNew) || !nodes.every((node) => standsAlone(node, text))) return [];
    const range: Range = {
      start: linesOf(text, nodes[0]).start,
      end: linesOf(text, nodes[nodes.length - 1]).end,
    };
    const all = nodes.map((node, index) =>
      this.lineOf(node, index > 0 ? linesOf(text, nodes[index - 1]).end : range.start, isNew(node)),
    );
    if (all.some(({ comments, code }) => KEEPS_ITS_PLACE.test(comments + code))) return [];

    const indent = indentAt(text, nodes[0].start);
    const stays = (line: Line): boolean =>
      !line.isNew || (this.keepsOrder && indent === '' && line.section > Section.Standard);
    const lines = without(all, stays);
    // One that takes another's place stands in that one's paragraph, which may be of another section.
    for (const [index, line] of lines.entries())
      if (line.isNew && index > 0 && lines[index - 1].section !== line.section && line.gap === '')
        line.gap = this.gapBetween(lines[index - 1], line, lines);
    for (const line of all.filter((each) => !stays(each)))
      if (!this.merge(line, lines, indent)) this.insert(line, lines);
    const written = lines
      .map(({ gap, comments, code }, index) => (index > 0 ? gap : '') + comments + code)
      .join('');
    return written === text.slice(range.start, range.end) ? [] : [{ ...range, text: written }];
  }

  private lineOf(node: Import, floor: number, isNew: boolean): Line {
    const { text, style } = this;
    const { start, end } = linesOf(text, node);
    const top = Math.min(start, afterBlankLines(text, floor));
    const statement = asWritten(node, text);
    return {
      statement,
      gap: text.slice(floor, top),
      comments: text.slice(top, start),
      code: text.slice(start, end).replace(/(?<![\r\n])$/, style.lineEnd),
      section: this.sectionOf(statement),
      isNew,
      takesMore: !hasInnerComments(node, text) && node.names[0].name !== '*',
    };
  }

  private sectionOf({ from, names }: ImportText): Section {
    const [top] = (from ?? names[0].name).split('.');
    if (top === '') return Section.Relative;
    if (top === '__future__') return Section.Future;
    return this.isOwn(top) ? Section.Own : STANDARD_LIBRARY.has(top) ? Section.Standard : Section.Packages;
  }

  private merge(line: Line, lines: readonly Line[], indent: string): boolean {
    const { style } = this;
    const canShare = ({ statement, takesMore }: Line): boolean =>
      takesMore && (style.combinesAliases || statement.names.every(({ alias }) => alias === undefined));
    const { from, names, comment } = line.statement;
    const host = lines.find((each) => each.statement.from === from && canShare(each));
    if (!host || from === undefined || style.isSingleLine || !canShare(line) || line.comments !== '')
      return false;
    if (comment && host.statement.comment && comment !== host.statement.comment) return false;
    const own = host.statement.names;
    const isSorted = own.every((name, index) => index === 0 || byName(style)(own[index - 1], name) <= 0);
    const all = [...own, ...names];
    host.statement = {
      ...host.statement,
      names: isSorted ? all.sort(byName(style)) : all,
      comment: host.statement.comment ?? comment,
    };
    host.code = indent + render(host.statement, indent, style) + style.lineEnd;
    return true;
  }

  private insert(line: Line, lines: Line[]): void {
    const isLater = (other: Line): boolean =>
      other.section === line.section
        ? byModule(this.style)(other.statement, line.statement) > 0
        : other.section > line.section;
    const kin = lines.filter(({ section }) => section === line.section);
    const next = (kin.length > 0 ? kin : lines).find(isLater);
    const at = next
      ? lines.indexOf(next)
      : kin.length > 0
        ? lines.indexOf(kin[kin.length - 1]) + 1
        : lines.length;
    line.gap = '';
    if (kin.length === 0) {
      line.gap = this.gapBetween(lines[at - 1], line, lines);
      if (next?.gap === '' || (next && at === 0)) next.gap = this.gapBetween(line, next, lines);
    } else if (next === kin[0]) [line.gap, next.gap] = [next.gap, ''];
    lines.splice(at, 0, line);
  }
}

/** Those that stay. Each takes over the gap of any that leave from right above it. */
function without(all: readonly Line[], stays: (line: Line) => boolean): Line[] {
  let gap = '';
  return all.filter((line) => {
    gap = line.gap.length > gap.length ? line.gap : gap;
    if (!stays(line)) return false;
    [line.gap, gap] = [gap, ''];
    return true;
  });
}

/** Whether the old statements leave a blank line wherever the section changes. */
const hasSections = (lines: readonly Line[]): boolean =>
  lines
    .filter(({ isNew }) => !isNew)
    .every((line, index, old) => index === 0 || old[index - 1].section === line.section || line.gap !== '');

/** Two blank lines before a function or class, and one before anything else, unless the file had another habit. */
function gapBelowImports(
  text: string,
  blocks: readonly Block[],
  old: { text: string; blocks: readonly Block[] } | undefined,
  { lineEnd }: Style,
): Edit[] {
  const now = gapIn(text, blocks);
  const before = old && gapIn(old.text, old.blocks);
  const wanted =
    before && before.lines !== before.usual
      ? Math.max(
          before.lines,
          now?.isBeforeDefinition && before.lines > 0 && !before.isBeforeDefinition ? 2 : 0,
        )
      : now?.usual;
  return now && wanted !== undefined && now.lines !== wanted
    ? [{ ...now.at, text: lineEnd.repeat(wanted) }]
    : [];
}

function gapIn(
  text: string,
  blocks: readonly Block[],
): { at: Range; lines: number; usual: number; isBeforeDefinition: boolean } | undefined {
  const first = blocks.findIndex(
    ({ kind }) => kind !== 'docstring' && kind !== 'imports' && kind !== 'types',
  );
  const [last, next] = [blocks[first - 1] as Block | undefined, blocks[first]];
  if (!last || last.kind === 'docstring') return undefined;
  const at = { start: last.end, end: afterBlankLines(text, last.end) };
  const isBeforeDefinition = next.nodes[0]?.type === 'definition';
  return {
    at,
    lines: text.slice(at.start, at.end).match(/\r\n?|\n/g)?.length ?? 0,
    usual: isBeforeDefinition ? 2 : 1,
    isBeforeDefinition,
  };
}
