// The text of the imports that a change has written: one for each file, with its names in order and wrapped to the width.
import { commentsIn } from '../../declarations/comments';
import type { ScriptOutline } from '../../outline/outline';
import { hasExtras } from '../import-declarations';
import { declarationsFor, type Style } from '../import-style';
import type { Entry, Sortable } from './import-runs';
import type { NameSorter } from './name-order';

/** An import as it is to be written, with its comments. */
export interface Line extends Sortable {
  readonly text: string;
  readonly paragraph: number;
  /** The one whose place it has. */
  readonly entry: Entry;
}

interface Context {
  /** The rewritten file. */
  readonly outline: ScriptOutline;
  /** The imports before the change. */
  readonly former: readonly Entry[];
  readonly style: Style;
  readonly sortNames: NameSorter;
  readonly marksEachType: boolean;
  /** Of two imports that become one, the first has to stay, as it is the one that loads the file. */
  readonly keepsOrder: boolean;
  isChanged(entry: Entry): boolean;
}

export function rewrittenLines(run: readonly Entry[], context: Context): Line[] {
  const { outline, former, style, isChanged, keepsOrder } = context;
  const { text } = outline;
  const isPlain = ({ clause, names }: Entry): boolean =>
    names.length > 0 &&
    names.every(({ before }) => before !== '*') &&
    !hasExtras(outline, clause) &&
    commentsIn(text, clause).length === 0;
  const isBare = ({ start, end, clause }: Entry): boolean => start === clause.start && end === clause.end;
  const countOf = (entries: readonly Entry[], { specifier, onlyTypes }: Entry): number =>
    entries.filter((each) => each.specifier === specifier && each.onlyTypes === onlyTypes).length;
  /** Two imports that the file had side by side are left so. */
  const isAdded = (entry: Entry): boolean => isChanged(entry) && countOf(run, entry) > countOf(former, entry);

  const groups: Entry[][] = [];
  for (const entry of run) {
    const fits = (group: readonly Entry[]): boolean =>
      [entry, ...group].every((each) => isPlain(each) && each.specifier === entry.specifier) &&
      [entry, ...group].some(isAdded) &&
      [entry, ...group].filter((each) => !isBare(each)).length <= 1 &&
      canShare([entry, ...group], style);
    const group = groups.find(fits);
    if (group) group.push(entry);
    else groups.push([entry]);
  }

  const lines = groups.map((group): Line => {
    const loading = group.some(({ onlyTypes }) => !onlyTypes)
      ? group.filter(({ onlyTypes }) => !onlyTypes)
      : group;
    const entry = (keepsOrder ? undefined : loading.find((each) => !isChanged(each))) ?? loading[0];
    const asWritten = { ...entry, entry, text: text.slice(entry.start, entry.end) };
    return isPlain(entry) && group.some(isChanged)
      ? { ...asWritten, ...rewritten(group, entry, context) }
      : asWritten;
  });
  return lines.sort((a, b) => a.entry.start - b.entry.start);
}

/** Whether the names of some declarations from one file can be written in one. */
function canShare(entries: readonly Entry[], { inlinesTypes }: Style): boolean {
  const withBareName = entries.filter(({ clause }) => clause.names.some(({ isInBraces }) => !isInBraces));
  const hasBothKinds = new Set(entries.map(({ onlyTypes }) => onlyTypes)).size > 1;
  return (
    withBareName.length <= 1 &&
    !withBareName.some(({ onlyTypes }) => onlyTypes) &&
    (inlinesTypes || !hasBothKinds)
  );
}

function rewritten(
  group: readonly Entry[],
  { specifier, clause }: Entry,
  { outline: { text }, former, style, sortNames, marksEachType }: Context,
): Pick<Line, 'names' | 'onlyTypes' | 'text'> {
  const onlyTypes =
    clause.onlyTypes && !(marksEachType && clause.names.every(({ isInBraces }) => isInBraces));
  const all = group.flatMap((entry) =>
    entry.clause.names.map((name) => ({ ...name, isType: !onlyTypes && (name.isType || entry.onlyTypes) })),
  );
  const same = former.filter((entry) => entry.specifier === specifier);
  const model = same.find((entry) => entry.onlyTypes === onlyTypes) ?? same.at(0);
  const names = sortNames(clause.keyword, all, model?.clause.names);
  const commented =
    group.find(({ start, end, clause: own }) => start < own.start || end > own.end) ?? group[0];
  const declarations = declarationsFor(clause.keyword, { specifier, names, onlyTypes }, style);
  return {
    names,
    onlyTypes,
    text:
      text.slice(commented.start, commented.clause.start) +
      declarations.join(style.lineEnd) +
      text.slice(commented.clause.end, commented.end),
  };
}
