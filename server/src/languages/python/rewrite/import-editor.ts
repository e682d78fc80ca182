// Changes the imports at a file's top level. New statements go where they load last, and `restyle` sorts them in.
import type { Range } from '../../../common/range';
import { applyEdits, type Edit } from '../../../common/source-change';
import { indentAt } from '../../fix';
import { type Block, importsIn, withComments } from '../outline/blocks';
import type { Import, ImportedName } from '../outline/syntax';
import { asWritten, hasInnerComments, type ImportText, render, split } from './import-text';
import { afterBlankLines, lineEndAfter, linesOf, removalsOf } from './lines';
import type { Style } from './style';

/** Whether a comment above an import is about more than that import. */
const IS_HEADING = /^\s*#(?!.*\b(import|circular|cycl))/i;

export class ImportEditor {
  /** Further whole lines to take out. */
  readonly removed: Range[] = [];
  private readonly dropped = new Map<Import, Set<ImportedName>>();
  private readonly following = new Map<Import, ImportText[]>();
  private readonly atTop: ImportText[] = [];
  private readonly forTypes: ImportText[] = [];
  private code = '';

  /** The imports that are added to the top go above `limit`. */
  constructor(
    private readonly text: string,
    private readonly blocks: readonly Block[],
    private readonly style: Style,
    private readonly limit = Infinity,
  ) {}

  drop(node: Import, name: ImportedName): void {
    this.dropped.set(node, (this.dropped.get(node) ?? new Set()).add(name));
  }

  /** Right below `after`, or else below the imports at the top. */
  add(statement: ImportText, after?: Import): void {
    const statements = split(statement, this.style);
    if (after) this.following.set(after, [...(this.following.get(after) ?? []), ...statements]);
    else this.atTop.push(...statements);
  }

  addForTypes(statement: ImportText): void {
    this.forTypes.push(...split(statement, this.style));
  }

  /** Declarations, below the imports at the top. */
  addCode(code: string): void {
    this.code += code;
  }

  edits(): Edit[] {
    const guard = this.blocks.find(({ kind }) => kind === 'types');
    const flag = this.forTypes.length > 0 && !guard ? this.typeFlag() : undefined;
    if (guard) for (const statement of this.forTypes) this.add(statement, importsIn(guard).at(-1));
    const home = this.home();
    const below = flag
      ? [
          `if ${flag}:`,
          ...this.forTypes.map((each) => this.style.indent + render(each, this.style.indent, this.style)),
        ]
      : [];
    const last = home && importsIn(home).at(-1);
    // A statement that gets a successor is replaced, which keeps the gaps around it as they are.
    const noted = this.atTop.map((each) => this.withNoteOf(last, each));
    const edits = [...new Set([...this.dropped.keys(), ...this.following.keys()])].flatMap((node) =>
      node === last && (noted.length > 0 || below.length > 0) ? [] : this.editOf(node),
    );
    const top = this.topEdits(home, noted, below);
    return [...edits, ...top, ...this.codeEdits(home), ...removalsOf(this.text, this.withEmptyGuards())];
  }

  /** The last block of imports before any function or class. */
  private home(): Block | undefined {
    const end = this.blocks.findIndex(
      ({ kind, nodes, end: at }) => kind === 'main' || nodes[0]?.type === 'definition' || at > this.limit,
    );
    return this.blocks.slice(0, end < 0 ? undefined : end).findLast(({ kind }) => kind === 'imports');
  }

  private typeFlag(): string {
    const imports = this.blocks
      .filter(({ end }) => end <= (this.home()?.end ?? 0))
      .flatMap((block) => (block.kind === 'imports' ? importsIn(block) : []));
    const named = imports.flatMap(({ names }) => names).find(({ name }) => name === 'TYPE_CHECKING');
    if (named) return named.alias ?? named.name;
    const whole = imports
      .flatMap(({ from, names }) => (from ? [] : names))
      .find(({ name }) => name === 'typing');
    if (whole && !imports.some(({ from }) => from?.name === 'typing'))
      return `${whole.alias ?? whole.name}.TYPE_CHECKING`;
    this.atTop.push({ from: 'typing', names: [{ name: 'TYPE_CHECKING' }] });
    return 'TYPE_CHECKING';
  }

  /** An import that stands below other code needs the same excuse as its neighbour. */
  private withNoteOf(neighbour: Import | undefined, statement: ImportText): ImportText {
    const isLate = neighbour && /\bnoqa\b.*\bE402\b/.test(asWritten(neighbour, this.text).comment ?? '');
    if (!isLate || statement.comment?.includes('E402')) return statement;
    return { ...statement, comment: statement.comment?.replace(/noqa: */, '$&E402, ') ?? '# noqa: E402' };
  }

  private topEdits(
    home: Block | undefined,
    statements: readonly ImportText[],
    below: readonly string[],
  ): Edit[] {
    if (statements.length + below.length === 0) return [];
    const { text, style } = this;
    const { lineEnd } = style;
    const lines = statements.map((each) => render(each, '', style));
    const last = home && importsIn(home).at(-1);
    if (last) {
      const range = linesOf(text, last);
      const all = [...this.linesFor(last), ...lines];
      return [
        {
          ...range,
          text:
            [...all, ...(all.length > 0 && below.length > 0 ? [''] : []), ...below].join(lineEnd) + lineEnd,
        },
      ];
    }
    const at = this.topOfCode();
    const written = [...lines, ...(below.length > 0 ? ['', ...below] : [])].join(lineEnd) + lineEnd;
    const isBelowDocstring = this.blocks.at(0)?.kind === 'docstring';
    if (isBelowDocstring)
      return [
        {
          start: at,
          end: at,
          text:
            this.breakBefore(at) +
            lineEnd +
            written +
            (afterBlankLines(text, at) === at && at < text.length ? lineEnd : ''),
        },
      ];
    return [{ start: at, end: at, text: this.breakBefore(at) + written + (at < text.length ? lineEnd : '') }];
  }

  private codeEdits(home: Block | undefined): Edit[] {
    if (this.code === '') return [];
    const { text, blocks, style } = this;
    const next = home && blocks[blocks.indexOf(home) + 1];
    const at = next?.kind === 'types' ? next.end : (home?.end ?? this.topOfCode());
    const gap = text.slice(at, afterBlankLines(text, at)).match(/\r\n?|\n/g)?.length ?? 0;
    const above = at > 0 ? this.breakBefore(at) + style.lineEnd.repeat(2) : '';
    return [
      {
        start: at,
        end: at,
        text: above + this.code + style.lineEnd.repeat(at < text.length ? Math.max(0, 2 - gap) : 0),
      },
    ];
  }

  /** Below the docstring, or else below the comments that head the file. */
  private topOfCode(): number {
    const [first] = this.blocks as (Block | undefined)[];
    return first?.kind === 'docstring' ? first.end : (first?.start ?? this.text.length);
  }

  private breakBefore(at: number): string {
    return at > 0 && !/[\r\n]/.test(this.text[at - 1]) ? this.style.lineEnd : '';
  }

  private editOf(node: Import): Edit[] {
    const { text, style } = this;
    const range = linesOf(text, node);
    const lines = this.linesFor(node);
    if (lines.length > 0) return [{ ...range, text: lines.map((line) => line + style.lineEnd).join('') }];
    const start = withComments(text, range.start);
    this.removed.push({
      start: IS_HEADING.test(text.slice(start, range.start)) ? range.start : start,
      end: range.end,
    });
    return [];
  }

  /** What is left of a statement, and those that follow it, each with its indentation. */
  private linesFor(node: Import): string[] {
    const { text, style } = this;
    const indent = indentAt(text, node.start);
    const kept = node.names.filter((name) => !this.dropped.get(node)?.has(name));
    const added = (this.following.get(node) ?? []).map(
      (each) => indent + render(this.withNoteOf(node, each), indent, style),
    );
    return [...(kept.length > 0 ? [this.withOnly(node, kept)] : []), ...added];
  }

  private withOnly(node: Import, kept: readonly ImportedName[]): string {
    const { text } = this;
    const { start, end } = linesOf(text, node);
    const indent = indentAt(text, node.start);
    if (kept.length < node.names.length && !hasInnerComments(node, text))
      return indent + render({ ...asWritten(node, text), names: kept }, indent, this.style);
    // A name takes its line along if it has that to itself.
    const edits = node.names.flatMap((name) => {
      if (kept.includes(name)) return [];
      const isAlone =
        /^[ \t]*$/.test(text.slice(linesOf(text, name.at).start, name.at.start)) &&
        /^[ \t]*,?[ \t]*(#.*)?\s*$/.test(text.slice(name.end, lineEndAfter(text, name.end)));
      const range = isAlone
        ? linesOf(text, { start: name.at.start, end: name.end })
        : {
            start: name.at.start,
            end: name.end + (/^ *, */.exec(text.slice(name.end, node.end))?.[0].length ?? 0),
          };
      return { start: range.start - start, end: range.end - start, text: '' };
    });
    return applyEdits(text.slice(start, end), edits).replace(/(\r\n?|\n)$/, '');
  }

  /** An `if TYPE_CHECKING:` goes with its last import. */
  private withEmptyGuards(): Range[] {
    const isGone = (node: Import): boolean => this.linesFor(node).length === 0;
    const empty = this.blocks.filter((block) => block.kind === 'types' && importsIn(block).every(isGone));
    return [
      ...this.removed.filter(
        ({ start }) => !empty.some((block) => block.start <= start && start < block.end),
      ),
      ...empty,
    ];
  }
}
