// The text for what untangling has decided for one file.
import { groupBy } from '../../../common/group-by';
import { applyEdits, type Edit } from '../../../common/source-change';
import type { FileChange, WantedName } from '../../rearrangement';
import { memberRange } from '../../top-level';
import type { PythonName, PythonStatement } from '../declarations/import-statements';
import type { PythonPiece } from '../declarations/pieces';
import type { PythonTopLevel } from '../declarations/top-level';
import type { PythonModules } from '../modules';
import { blocksOf, importsIn, OF_THE_FILE } from '../outline/blocks';
import { PythonOutline } from '../outline/outline';
import type { Import } from '../outline/syntax';
import { ImportEditor } from './import-editor';
import { commentOf, type ImportText, type Written } from './import-text';
import { quotesFor } from './quotes';
import { prefersRelative, rebased, specifierFor } from './specifiers';
import { type Style, styleOf } from './style';

const FOR_A_TOOL = /\b(noqa|type: *ignore|pyright:|pylint:)/;

const localOf = ({ local, exportedAs, name }: WantedName): string => local ?? exportedAs ?? name;

export class FileEdits {
  /** The file itself, or the one that it is split from. */
  private readonly like: string;
  private readonly top: PythonTopLevel;
  private readonly style: Style;
  /** One for each variable. */
  private readonly wanted: readonly WantedName[];

  constructor(
    private readonly change: FileChange,
    private readonly besideWhat: (file: string) => string,
    private readonly modules: PythonModules,
  ) {
    this.like = besideWhat(change.file);
    this.top = modules.topLevel(this.like) as PythonTopLevel;
    this.style = styleOf(this.like, this.top.text, modules.tree);
    const loaded = new Set(
      change.wanted
        .filter((each) => !each.isType && this.isUnmoved(each))
        .map(({ origin }) => origin?.statement),
    );
    this.wanted = Array.from(groupBy(change.wanted, localOf).values(), (same) => {
      const best =
        same.find(({ isType, local }) => !isType && local) ?? same.find(({ isType }) => !isType) ?? same[0];
      // Its statement goes on loading that file, so a guard would gain nothing.
      return this.isUnmoved(best) && loaded.has(best.origin?.statement) ? { ...best, isType: false } : best;
    });
  }

  edits(): Edit[] {
    const { change, top, style } = this;
    if (change.isNew) return [{ start: 0, end: 0, text: this.newFileText() }];
    const staying = top.pieces.filter((piece) => !change.leaving.includes(piece));
    const editor = new ImportEditor(top.text, top.blocks, style, this.firstUseIn(staying));
    editor.removed.push(...change.leaving);
    const kept = this.wanted.filter((each) => this.staysInPlace(each));
    for (const { node, names } of change.revised as Set<PythonStatement>)
      for (const { written } of names)
        if (!kept.some((each) => (each as WantedName & PythonName).written === written))
          editor.drop(node as Import, written);
    this.addImports(
      editor,
      this.wanted.filter((each) => !kept.includes(each)),
    );
    editor.addCode(this.arrivingCode());
    return [...editor.edits(), ...this.codeEdits(staying)];
  }

  /** It starts as the old file does, as far as that says how the text is to be read. */
  private newFileText(): string {
    const { text, blocks } = this.top;
    const { lineEnd } = this.style;
    const header = text
      .slice(0, blocks[0].start)
      .replace(/^#!.*\s*/, '')
      .split(/(?:\r\n?|\n){2,}/)[0]
      .trimEnd();
    const futures = blocks
      .flatMap((block) => (block.kind === 'imports' ? importsIn(block) : []))
      .filter(({ from }) => from?.name === '__future__');
    const start = [
      ...(header.split(/[\r\n]+/).some((line) => OF_THE_FILE.test(line)) ? [header + lineEnd + lineEnd] : []),
      ...futures.map((node) => text.slice(node.start, node.end) + lineEnd),
    ].join('');
    const editor = new ImportEditor(start, blocksOf(new PythonOutline(start)), this.style);
    this.addImports(editor, this.wanted);
    const head = applyEdits(start, editor.edits()).trimEnd();
    return (head === '' ? '' : head + lineEnd.repeat(3)) + this.arrivingCode();
  }

  private isUnmoved({ origin, target }: WantedName): boolean {
    return origin?.file === this.change.file && target === undefined;
  }

  private staysInPlace(name: WantedName): boolean {
    return this.isUnmoved(name) && name.isType === name.origin?.statement.onlyTypes;
  }

  private addImports(editor: ImportEditor, names: readonly WantedName[]): void {
    const all = names.map((wanted) => {
      const beside = wanted.beside as PythonStatement | undefined;
      const after =
        wanted.isType || beside?.onlyTypes || wanted.origin?.statement !== beside ? undefined : beside?.node;
      return { ...this.statementFor(wanted), after, isType: wanted.isType };
    });
    for (const same of groupBy(
      all,
      ({ from, comment, after, isType }) => `${from} ${comment} ${after?.start} ${isType}`,
    ).values()) {
      const statement = { ...same[0], names: same.flatMap((each) => each.names) };
      if (statement.isType) editor.addForTypes(statement);
      else editor.add(statement, statement.after);
    }
  }

  private statementFor(wanted: WantedName): ImportText {
    const { like, modules } = this;
    const { name, origin, target } = wanted;
    const statement = origin?.statement as PythonStatement | undefined;
    const local = localOf(wanted);
    const comment = this.commentFor(wanted);
    const as = (own: string): Written => ({
      name: own,
      alias: own === local ? (wanted as Partial<PythonName>).written?.alias : local,
    });
    if (target === undefined) {
      const { written = as(name), from = statement?.isStar ? statement.specifier : undefined } =
        wanted as Partial<PythonName>;
      const isElsewhere = this.change.isNew && from !== undefined;
      return { from: isElsewhere ? rebased(from, like, this.change.file) : from, names: [written], comment };
    }
    const isRelative = statement ? statement.specifier.startsWith('.') : prefersRelative(like, modules);
    const specifier = specifierFor(this.change.file, target, this.besideWhat, isRelative, modules);
    if (name !== '*') return { from: specifier, names: [as(name)], comment };
    const [, outer, last] = /^(.*?)([^.]*)$/.exec(specifier) as string[];
    return {
      from: /^\.*$/.test(outer) ? outer || undefined : outer.slice(0, -1),
      names: [as(last)],
      comment,
    };
  }

  private commentFor(wanted: WantedName): string | undefined {
    const { origin, local } = wanted;
    const { attributes } = this.top;
    const isListed =
      typeof attributes?.publicNames === 'object' && attributes.publicNames.includes(localOf(wanted));
    // An old name that is only there for others to import.
    if (local === undefined) return isListed ? undefined : '# noqa: F401';
    const statement = origin?.statement as PythonStatement | undefined;
    const comment = origin && statement?.node && commentOf(statement.node, this.modules.text(origin.file));
    if (!comment || origin.file !== this.change.file) return comment?.match(/# *type: *ignore\S*/)?.[0];
    if (FOR_A_TOOL.test(comment)) return comment;
    // Any other comment stays with what is left of its statement, or else goes where the first name does.
    const fellows = this.wanted.filter((each) => each.origin?.statement === statement);
    const isWithFirst = fellows[0].target === wanted.target && fellows[0].isType === wanted.isType;
    return isWithFirst && !fellows.some((each) => this.staysInPlace(each)) ? comment : undefined;
  }

  /** Where loading first reads a name that is to be imported. */
  private firstUseIn(pieces: readonly PythonPiece[]): number {
    const names = new Set(this.wanted.filter(({ origin }) => !origin).map(localOf));
    const users = pieces.filter((piece) =>
      piece.mentions().some(({ name, isAtLoad }) => isAtLoad && names.has(name)),
    );
    return Math.min(...[...users, ...this.change.leaving].map(({ start }) => start));
  }

  private arrivingCode(): string {
    const pieces = this.change.arriving as readonly PythonPiece[];
    const { lineEnd } = this.style;
    return pieces
      .map((piece, index) => {
        const text = this.modules.text(piece.file);
        const code = applyEdits(text.slice(0, piece.end), this.codeEdits([piece]))
          .slice(piece.start)
          .replace(/(?<![\r\n])$/, lineEnd);
        const previous = index > 0 ? pieces[index - 1] : undefined;
        const between = previous ? text.slice(previous.end, piece.start) : '';
        const isWide = [previous, piece].some((each) => each?.kind === 'function' || each?.kind === 'class');
        return (between.trim() === '' ? between : lineEnd.repeat(isWide ? 2 : 1)) + code;
      })
      .join('');
  }

  /** A member that is imported by itself loses its module, and a name that is only imported as a type gets quotes. */
  private codeEdits(pieces: readonly PythonPiece[]): Edit[] {
    const types = new Set(this.wanted.filter(({ isType }) => isType).map(localOf));
    return pieces.flatMap((piece) => {
      const text = this.modules.text(piece.file);
      const renamings = this.change.renamings.filter(({ user }) => user === piece);
      const locals = new Map(renamings.map(({ mention, local }) => [mention, local]));
      const typed =
        types.size > 0 ? piece.mentions().filter((each) => types.has(locals.get(each) ?? each.name)) : [];
      return [
        ...quotesFor(typed, text),
        ...Array.from(locals, ([mention, local]) => ({ ...memberRange(text, mention), text: local })),
      ];
    });
  }
}
