// The edits to the requires that a file has.
import { groupBy } from '../../../../common/group-by';
import type { Range } from '../../../../common/range';
import type { Edit } from '../../../../common/source-change';
import { indentAt } from '../../../fix';
import type { FileChange, WantedName } from '../../../rearrangement';
import { CommaList } from '../../commonjs/comma-lists';
import { rangeOf, type Requiring } from '../../commonjs/requires';
import { commentsIn, endOfLine } from '../../declarations/comments';
import type { Outermost } from '../../outline/syntax';
import { inPattern, type Manner } from './manner';
import { namesToRequire } from './names';

/** What becomes of one declarator. */
interface Revision {
  readonly requiring: Requiring;
  /** Of its own variables. */
  readonly kept: ReadonlySet<string | undefined>;
  /** The names that join its pattern, and those that need declarators of their own after it. */
  readonly joining: readonly WantedName[];
  readonly others: readonly WantedName[];
}

/** `emptied` are the statements that have no name left, and go as a whole. */
export function requireEdits(change: FileChange, manner: Manner): { edits: Edit[]; emptied: Outermost[] } {
  const [edits, emptied]: [Edit[], Outermost[]] = [reexportEdits(change, manner), []];
  for (const [statement, revisions] of groupBy(
    revisionsIn(change, manner),
    ({ requiring }) => requiring.statement,
  )) {
    const declarators = statement.node?.type === 'variables' ? statement.node.declarators.map(rangeOf) : [];
    const list = new CommaList(manner.text, statement.start, declarators);
    const going = revisions.filter(({ kept, others }) => kept.size + others.length === 0);
    if (going.length === declarators.length) emptied.push(statement);
    else {
      edits.push(...list.removals((item) => going.some(({ requiring }) => requiring.start === item.start)));
      for (const revision of revisions)
        if (!going.includes(revision))
          edits.push(...editsFor(revision, declarators.length > 1 ? list : undefined, manner));
    }
  }
  return { edits, emptied };
}

function revisionsIn(change: FileChange, { module }: Manner): Revision[] {
  const byStart = groupBy(namesToRequire(change), ({ beside }) => beside?.start);
  const revised = new Set(Array.from(change.revised, ({ start }) => start));
  return module.requirings.flatMap((requiring) => {
    const wanted = byStart.get(requiring.start) ?? [];
    if (requiring.names.length === 0 || (wanted.length === 0 && !revised.has(requiring.start))) return [];
    const isOwn = ({ target, beside }: WantedName): boolean =>
      target === undefined || target === beside?.link?.target;
    const has = (name: WantedName): boolean =>
      isOwn(name) && requiring.names.some(({ local }) => local === name.local);
    const kept = new Set(
      (revised.has(requiring.start) ? wanted.filter(has) : requiring.names).map(({ local }) => local),
    );
    const joins = (name: WantedName): boolean =>
      isOwn(name) && name.name !== '*' && requiring.pattern !== undefined && kept.size > 0;
    const added = wanted.filter((name) => !has(name));
    return { requiring, kept, joining: added.filter(joins), others: added.filter((name) => !joins(name)) };
  });
}

/** `siblings` is present if its statement has several declarators. */
function editsFor(
  { requiring, kept, joining, others }: Revision,
  siblings: CommaList | undefined,
  manner: Manner,
): Edit[] {
  const { text, lineEnd } = manner;
  const { start, end, statement, pattern, names } = requiring;
  const at = (offset: number, inserted: string): Edit => ({ start: offset, end: offset, text: inserted });
  const edits: Edit[] = [];
  const staying: readonly Range[] = names.filter(({ local }) => kept.has(local));
  if (pattern && kept.size > 0 && (staying.length < names.length || joining.length > 0)) {
    const list = new CommaList(text, pattern.start, names);
    if (manner.style.limitsWidth && !siblings && commentsIn(text, pattern).length === 0) {
      const items = [...staying.map((item) => text.slice(item.start, item.end)), ...joining.map(inPattern)];
      const taken = statement.end - statement.start - (pattern.end - pattern.start);
      edits.push({ start: pattern.start, end: pattern.end, text: manner.list(items, taken) });
    } else {
      edits.push(...list.removals((item) => !staying.includes(item)));
      edits.push(
        ...joining.map((name) => at(staying[staying.length - 1].end, list.separator + inPattern(name))),
      );
    }
  }
  const declarators = manner.declarators(others, requiring);
  const replaced = kept.size === 0 ? 1 : 0;
  if (replaced) edits.push({ start, end, text: declarators[0] });
  if (siblings)
    return [...edits, ...declarators.slice(replaced).map((each) => at(end, siblings.separator + each))];
  const lineStart = lineEnd + indentAt(text, statement.start);
  const lines = manner.requires(others, requiring).slice(replaced);
  return [...edits, ...lines.map((line) => at(endOfLine(text, statement.end), lineStart + line))];
}

/** `a: require('./old').a` keeps its place, and names another file. */
function reexportEdits({ wanted }: FileChange, manner: Manner): Edit[] {
  return manner.module.exports.flatMap(({ kind, name, value }) => {
    const now =
      kind === 'required' &&
      wanted.find(({ exportedAs, origin, target }) => exportedAs === name && origin && target);
    return now ? { start: value.start, end: value.end, text: manner.required(now) } : [];
  });
}
