// A C or C++ file's `#include` lines, outside comments, strings and the branches that no build takes.
import type { Range } from '../../common/range';
import { endOf, endOfLine, endOfQuoted, Placer } from '../c-family';
import type { Import, Scan } from '../language';

export interface Include extends Import {
  /** `next` is `#include_next`. */
  readonly form: 'quoted' | 'angled' | 'next';
}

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
/** A condition that is the same in every build. */
const CONSTANT = new RegExp(
  String.raw`(0|false|1|true|\( ?[01] ?\))${GAP}(?=$|//|/\*(?!.{0,200}\*/)|(&&)[^|?\\\r\n]{0,500}$)`,
  'my',
);
const RAW_OPENING = /(?<=(?:^|\W|\b[uUL]|\bu8)R)"([^\s()\\]{0,16})\(/y;
const DIGIT_SEPARATOR = /(?<=\b\d[\w.']{0,64})(?<!\bu8)'/y;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

export function scanIncludes(bytes: Buffer): Scan<Include> {
  const text = bytes.toString();
  const placer = new Placer(text);
  const found: (Range & Pick<Include, 'specifier' | 'form'>)[] = [];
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
    if (/^(if|el)(n?def|if|ifn?def|se)?$|^endif$/.test(name)) follow(groups, name, constantAt(text, end));
    const header = /^(include(_next)?|import)$/.test(name) && matchAt(HEADER, text, end)?.[0];
    if (!header) return end;
    const form = name === 'include_next' ? 'next' : header[0] === '"' ? 'quoted' : 'angled';
    if (!groups.at(-1)?.isSkipped)
      found.push({ specifier: header.slice(1, -1), form, start: end, end: end + header.length });
    return end + header.length;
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
  return placer.place(found);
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

function constantAt(text: string, at: number): boolean | undefined {
  const [, constant, conjunction] = matchAt(CONSTANT, text, at) ?? [];
  const isTrue = constant === undefined ? undefined : /1|true/.test(constant);
  return isTrue && conjunction ? undefined : isTrue;
}

function follow(groups: Group[], directive: string, constant: boolean | undefined): void {
  if (directive === 'endif') return void groups.pop();
  if (directive.startsWith('if'))
    groups.push({ isSkipped: false, isDecided: groups.at(-1)?.isSkipped === true });
  const group = groups.at(-1);
  const holds = directive === 'if' || directive === 'elif' ? constant : undefined;
  if (!group) return;
  group.isSkipped = group.isDecided || holds === false;
  group.isDecided ||= holds === true;
}
