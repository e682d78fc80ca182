// The top of a Go file: its build constraints, package and imports. No import may follow a declaration.
import { once } from '../../common/memoize';
import type { Range } from '../../common/range';
import { detached, endOf, endOfLine, endOfQuoted, Placer } from '../c-family';
import type { Scan } from '../language';

export interface GoScan extends Scan {
  readonly packageName: string;
  /** The `//go:build` and `// +build` lines that stand where they count, without the slashes. */
  readonly constraints: readonly string[];
}

const TOKEN = /\/[/*]|["`()]|[\w\u0080-\uffff]+/g;
const DECLARATION = /^(func|type|var|const)$/;

export function scanGo(bytes: Buffer): GoScan {
  const text = bytes.toString();
  const placer = new Placer(text);
  const found: (Range & { specifier: string })[] = [];
  const constraints: string[] = [];
  const headingEnd = once(() => endOfHeading(text));
  let packageName = '';
  let state: 'top' | 'package' | 'between' | 'import' | 'group' = 'top';

  TOKEN.lastIndex = 0;
  for (let match; (match = TOKEN.exec(text)) && !DECLARATION.test(match[0]);) {
    const { 0: token, index: start } = match;
    let end = TOKEN.lastIndex;
    if (token === '/*') end = placer.comment(start, endOf('*/', text, end));
    else if (token === '//') {
      end = placer.comment(start, endOfLine(text, start));
      const line = state === 'top' ? text.slice(start + 2, end) : '';
      const counts = /^go:build(\s|$)/.test(line)
        ? text.slice(text.lastIndexOf('\n', start) + 1, start).trim() === ''
        : /^\s*\+build(\s|$)/.test(line) && start < headingEnd();
      if (counts) constraints.push(detached(line.trim()));
    } else if (token === '"' || token === '`') {
      end = token === '"' ? endOfQuoted(text, start) : endOf('`', text, end);
      const isWhole = end > start + 2 && text[end - 1] === token;
      if (isWhole && (state === 'import' || state === 'group'))
        found.push({ specifier: text.slice(start + 1, end - 1), start, end });
      if (state === 'import') state = 'between';
    } else if (token === 'package' || token === 'import') state = token;
    else if (state === 'package') [packageName, state] = [detached(token), 'between'];
    else if (token === '(' && state === 'import') state = 'group';
    else if (token === ')') state = 'between';
    TOKEN.lastIndex = end;
  }
  return { ...placer.place(found), packageName, constraints };
}

/** Where the last blank line starts that only blank lines and `//` comments precede. */
function endOfHeading(text: string): number {
  let end = 0;
  for (const { 0: line, index } of text.matchAll(/[^\n]*\n/g)) {
    if (line.trim() === '') end = index;
    else if (!line.trimStart().startsWith('//')) break;
  }
  return end;
}
