// The code of a file that is split from a CommonJS one. It exports as that one does.
import { groupBy } from '../../../../common/group-by';
import { applyEdits } from '../../../../common/source-change';
import type { FileChange } from '../../../rearrangement';
import type { Piece } from '../../../top-level';
import { CommaList, startsLine } from '../../commonjs/comma-lists';
import type { Export } from '../../commonjs/exports';
import type { ScriptOutline } from '../../outline/outline';
import type { ObjectNode } from '../../outline/syntax';
import { renamingEdits } from '../members';
import { movedCode } from '../moved-code';
import type { Contents } from '../new-file';
import { withOwnComments } from './existing-file';
import type { Manner } from './manner';
import { namesToRequire, ownExportRenamings } from './names';

export const commonJsContents = (change: FileChange, manner: Manner, outline: ScriptOutline): Contents => ({
  names: namesToRequire(change),
  declarationsOf: (names) =>
    [...groupBy(names, (name) => manner.requiringOf(name)).values()].flatMap((each) => manner.requires(each)),
  code: (linesBetween) => new NewCode(change, manner, outline).text(linesBetween),
});

class NewCode {
  private readonly change: FileChange;
  /** The variables that are still to be exported. */
  private readonly pending: Set<string>;

  constructor(
    change: FileChange,
    private readonly manner: Manner,
    private readonly outline: ScriptOutline,
  ) {
    const { arriving, exported } = change;
    const inline = new Set(arriving.flatMap((piece) => (this.entryOf(piece) ? piece.names : [])));
    const renamings = [
      ...change.renamings,
      ...ownExportRenamings(manner.module, arriving, (local) => !inline.has(local)),
    ];
    this.change = { ...change, renamings, exported: new Set() };
    this.pending = new Set(
      arriving.flatMap(({ names }) => names.filter((name) => exported.has(name) && !inline.has(name))),
    );
  }

  /** The pieces keep their order, so a list with code in it stands where it stood. */
  text(linesBetween: (start: number, end: number) => string[]): string {
    const { change, manner } = this;
    const { text, lineEnd } = manner;
    const runs: Piece[][] = [];
    for (const piece of change.arriving) {
      const last = runs.at(-1);
      if (last && this.entryOf(last[0])?.list === this.entryOf(piece)?.list) last.push(piece);
      else runs.push([piece]);
    }
    const paragraphs = runs.map((run, index) => {
      const list = this.entryOf(run[0])?.list;
      const between = index > 0 ? linesBetween(runs[index - 1].at(-1)?.end ?? 0, run[0].start) : [];
      const code = list
        ? this.listStatement(list, run)
        : movedCode({ ...change, arriving: run }, text, manner.style, linesBetween);
      return [...between, code].join(lineEnd);
    });
    return [...paragraphs, ...this.lastExports()].join(lineEnd + lineEnd);
  }

  private lastExports(): string[] {
    const { change, manner, pending } = this;
    const { module, text, lineEnd, semicolon } = manner;
    if (pending.size === 0) return [];
    const entries = change.arriving.flatMap((piece) => this.entryOf(piece) ?? []);
    const model =
      entries.at(0) ?? [...pending].flatMap((name) => this.aliasOf(name) ?? []).at(0) ?? module.exports.at(0);
    if (entries.length === 0 && model?.list) return [this.listStatement(model.list, [])];
    const target = module.statements.find(({ statement }) => statement === model?.statement)?.targets.at(-1);
    const object = target && !model?.list ? text.slice(target.start, target.end) : 'module.exports';
    const lines = Array.from(pending, (name) => {
      const alias = this.aliasOf(name);
      if (!alias || alias.list || !text.startsWith(object, alias.start))
        return `${object}.${name} = ${name}${semicolon}`;
      const { start, end } = withOwnComments(alias.statement, this.outline, true);
      return text.slice(start, end);
    });
    return [lines.join(lineEnd)];
  }

  /** With some of the list's own pieces, and the variables that have their values by then. */
  private listStatement(object: ObjectNode, pieces: readonly Piece[]): string {
    const { change, manner, pending } = this;
    const { module, text, semicolon } = manner;
    const list = new CommaList(text, object.start, object.properties);
    const itemAt = (offset?: number): ObjectNode['properties'][number] | undefined =>
      object.properties.find(({ start }) => start === offset);
    const isReady = (name: string): boolean =>
      pieces.length === 0 ||
      change.arriving.some((piece) => piece.names.includes(name) && piece.start < object.start);
    const variables = [...pending].filter(isReady).map((name) => {
      pending.delete(name);
      const item = itemAt(this.aliasOf(name)?.start);
      return { item, code: item ? text.slice(list.startOf(item), item.end) : name };
    });
    const inline = pieces.map((piece) => ({
      item: itemAt(this.entryOf(piece)?.start),
      code: applyEdits(text.slice(0, piece.end), renamingEdits(piece, change.renamings, text)).slice(
        piece.start,
      ),
    }));
    const items = [...variables, ...inline].sort(
      (a, b) => (a.item?.start ?? object.end) - (b.item?.start ?? object.end),
    );

    const { statement, targets, replacement } =
      module.statements.find(({ entries }) => entries.some((each) => each.list === object)) ??
      module.statements[0];
    const [opening, closing] = replacement
      ? [text.slice(statement.start, object.start), semicolon]
      : [`Object.assign(${text.slice(targets[0].start, targets[0].end)}, `, `)${semicolon}`];
    const taken = startsLine(text, object.properties[0].start) ? Infinity : opening.length + closing.length;
    const remarks = items.map(({ item }) => (item ? list.remarkOn(item) : ''));
    return (
      opening +
      manner.list(
        items.map(({ code }) => code),
        taken,
        remarks,
      ) +
      closing
    );
  }

  /** The export whose code a piece is. */
  private entryOf({ names }: Piece): Export | undefined {
    return this.manner.module.exports.find((each) => each.kind === 'inline' && each.local === names[0]);
  }

  /** The old file's export of a variable under its own name. */
  private aliasOf(name: string): Export | undefined {
    return this.manner.module.exports.find(
      (each) => each.kind === 'alias' && each.local === name && each.name === name,
    );
  }
}
