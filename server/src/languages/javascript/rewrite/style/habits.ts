// How some files write their imports, as far as the text of those shows.
import { groupBy } from '../../../../common/group-by';
import { memoizeWeakly } from '../../../../common/memoize';
import { indentAt } from '../../../fix';
import type { ScriptOutline } from '../../outline/outline';
import type { Format } from './formatter';

/** Each is absent if no import shows it. `width` is that of the longest list on one line. */
export interface Habits extends Format {
  readonly inlinesTypes?: boolean;
}

export const habitsIn = memoizeWeakly(({ text, clauses }: ScriptOutline): Habits => {
  const sourced = clauses.filter(({ from }) => from);
  const lists = clauses
    .filter(({ names }) => names.some(({ isInBraces }) => isInBraces))
    .map(({ start, end }) => text.slice(start, end));
  const inLine = lists.filter((list) => !/[\r\n]/.test(list));
  const spread = lists.find((list) => /\{\s*[\r\n]/.test(list));
  const lengths = inLine.filter((list) => list.includes(',')).map(({ length }) => length);

  const named = sourced.filter(
    ({ names }) => names.length > 0 && names.every(({ before }) => before !== '*'),
  );
  const bySource = groupBy(named, ({ keyword, from }) => `${keyword} ${from?.specifier}`);
  return {
    width: lengths.length > 0 ? Math.max(...lengths) : undefined,
    indent: spread && /^([ \t]*)[^]*?\n\1([ \t]+)\S/.exec(withIndent(text, spread))?.[2],
    quote: commonest(sourced.map(({ from }) => text[from?.start ?? 0])),
    padding: commonest(inLine.map((list) => (/\{\S/.test(list) ? '' : ' '))),
    semicolon: commonest(clauses.map(({ end }) => (text[end - 1] === ';' ? ';' : ''))),
    lastComma: spread && (/,\s*(\/\/.*\s*)?\}/.test(spread) ? ',' : ''),
    inlinesTypes: commonest(
      [...bySource.values()].flatMap((same) => {
        if (same.some(({ names }) => names.some(({ isType }) => isType))) return true;
        return new Set(same.map(({ onlyTypes }) => onlyTypes)).size > 1 ? false : [];
      }),
    ),
  };
});

const withIndent = (text: string, list: string): string => indentAt(text, text.indexOf(list)) + list;

/** What most of them do. */
export function commonHabits(all: readonly Habits[]): Habits {
  const of = <Key extends keyof Habits>(key: Key): Habits[Key] => commonest(all.map((habits) => habits[key]));
  return {
    width: Math.max(0, ...all.map(({ width = 0 }) => width)),
    indent: of('indent'),
    quote: of('quote'),
    padding: of('padding'),
    semicolon: of('semicolon'),
    lastComma: of('lastComma'),
    inlinesTypes: of('inlinesTypes'),
  };
}

function commonest<Value>(values: readonly Value[]): Value | undefined {
  const groups = groupBy(
    values.filter((value) => value !== undefined),
    (value) => value,
  );
  return [...groups.values()].sort((a, b) => b.length - a.length).at(0)?.[0];
}
