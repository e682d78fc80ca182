// A C or C++ file's `#include` lines, outside comments, strings and the branches that no build takes.
import type { Range } from '../../common/range';
import { endOf, endOfLine, endOfQuoted, Placer } from '../c-family';
import type { Import, Scan } from '../language';
import { constantOf } from './conditions';

export interface Include extends Import {
  /** `next` is `#include_next`. `computed` names a macro that the file does not define as a header's name. */
  readonly form: 'quoted' | 'angled' | 'next' | 'computed';
}

export type Included = Pick<Include, 'specifier' | 'form'>;

/** A file's includes without their places. They decide which compile commands reach other files, so they are what it `declares`. */
export const includedIn = ({ declares = '[]' }: Scan): Included[] => JSON.parse(declares) as Included[];

/** An `#if`, up to its `#endif`. */
interface Group {
  isSkipped: boolean;
  /** No later branch can be taken. */
  isDecided: boolean;
}

const LANDMARK = /[#"']|\/[/*]/g;
/** Spaces, spliced lines and comments, within a directive. */
const GAP = String.raw`(?:[ \t]|\\(?:\r\n|\r(?!\n)|\n)|/\*(?:[^*\r\n]|\*(?!/)){0,200}\*/){0,200}`;
const DIRECTIVE = new RegExp(`#${GAP}([a-z_]+)\\b${GAP}`, 'y');
const HEADER = /"[^"\r\n]{1,4096}"|<[^>\r\n]{1,4096}>/y;
const MACRO = new RegExp(String.raw`([A-Za-z_]\w{0,200})\b${GAP}`, 'y');
const LONGEST_CONDITION = 2000;
const RAW_OPENING = /(?<=(?:^|\W|\b[uUL]|\bu8)R)"([^\s()\\]{0,16})\(/y;
const DIGIT_SEPARATOR = /(?<=\b\d[\w.']{0,64})(?<!\bu8)'/y;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

export function scanIncludes(bytes: Buffer): Scan<Include> {
  const text = bytes.toString();
  const placer = new Placer(text);
  const found: (Range & Included)[] = [];
  /** By macro: the headers that it has been defined as, and not yet included by. */
  const defined = new Map<string, (Range & Included)[]>();
  const groups: Group[] = [];
  /** The end of the last comment that only blanks and comments precede on its line. */
  let blankUpTo = 0;

  const startsLine = (at: number): boolean => {
    while (at > blankUpTo && ' \t\f\v'.includes(text[at - 1])) at--;
    return at === blankUpTo || ((text[at - 1] === '\n' || text[at - 1] === '\r') && !isSpliced(text, at));
  };
  const directive = (start: number): number => {
    const [whole = '#', name = ''] = (startsLine(start) && matchAt(DIRECTIVE, text, start)) || [];
    const end = start + whole.length;
    if (/^(if|el)(n?def|if|ifn?def|se)?$|^endif$/.test(name))
      follow(groups, name, () => constantAt(text, end));
    const isInclude = /^(include(_next)?|import)$/.test(name);
    if (!isInclude && name !== 'define') return end;

    const [written = '', macro] = matchAt(MACRO, text, end) ?? [];
    const header = headerAt(text, isInclude ? end : end + written.length, name === 'include_next');
    if (groups.at(-1)?.isSkipped) return header?.end ?? end;
    if (!isInclude) {
      if (header && macro && !defined.get(macro)?.push(header)) defined.set(macro, [header]);
      return end;
    }
    if (header) found.push(header);
    else if (macro)
      for (const each of defined.get(macro)?.splice(0) ?? [
        { specifier: macro, form: 'computed', start: end, end: end + macro.length } as const,
      ])
        found.push(each);
    return header?.end ?? end;
  };

  LANDMARK.lastIndex = 0;
  while (LANDMARK.test(text)) {
    let end = LANDMARK.lastIndex;
    const last = text[end - 1];
    if (last === '#') end = directive(end - 1);
    else if (last === '/') end = placer.comment(end - 2, endOfSplicedLine(text, end));
    else if (last === '*') {
      const isFirst = startsLine(end - 2);
      end = placer.comment(end - 2, endOf('*/', text, end));
      if (isFirst) blankUpTo = end;
    } else end = endOfLiteral(text, end - 1);
    LANDMARK.lastIndex = end;
  }
  const placed = placer.place(found.sort((a, b) => a.start - b.start));
  return { ...placed, declares: JSON.stringify(found, ['specifier', 'form']) };
}

function headerAt(text: string, start: number, isNext: boolean): (Range & Included) | undefined {
  const header = matchAt(HEADER, text, start)?.[0];
  const form = isNext ? 'next' : text[start] === '"' ? 'quoted' : 'angled';
  return header === undefined
    ? undefined
    : { specifier: header.slice(1, -1), form, start, end: start + header.length };
}

/** Whether a backslash joins the line that starts at `at` to the one before. */
const isSpliced = (text: string, at: number): boolean =>
  text[at - (text.startsWith('\r\n', at - 2) ? 3 : 2)] === '\\';

function endOfSplicedLine(text: string, from: number): number {
  let end = endOfLine(text, from);
  while (end < text.length && text[end - 1] === '\\')
    end = endOfLine(text, end + (text.startsWith('\r\n', end) ? 2 : 1));
  return end;
}

function endOfLiteral(text: string, start: number): number {
  if (text[start] === "'")
    return matchAt(DIGIT_SEPARATOR, text, start) ? start + 1 : endOfQuoted(text, start);
  const raw = text[start - 1] === 'R' && matchAt(RAW_OPENING, text, start);
  return raw ? endOf(`)${raw[1]}"`, text, start) : endOfQuoted(text, start);
}

function constantAt(text: string, start: number): boolean | undefined {
  const near = text.slice(start, start + LONGEST_CONDITION);
  const end = endOfSplicedLine(near, 0);
  const line = near.slice(0, end);
  // Most conditions have no number in them.
  if (end === LONGEST_CONDITION || !/\b(\d|true|false)/.test(line)) return undefined;
  return constantOf(line.replace(/\\(\r\n?|\n)/g, ''));
}

function follow(groups: Group[], directive: string, constant: () => boolean | undefined): void {
  if (directive === 'endif') return void groups.pop();
  if (directive.startsWith('if'))
    groups.push({ isSkipped: false, isDecided: groups.at(-1)?.isSkipped === true });
  const group = groups.at(-1);
  const holds = directive === 'if' || directive === 'elif' ? constant() : undefined;
  if (!group) return;
  group.isSkipped = group.isDecided || holds === false;
  group.isDecided ||= holds === true;
}
