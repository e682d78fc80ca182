// What a module's text says of its own names.
import type { LoadProgram } from '../load-program';

/** Looking for a word is many times quicker than trying a pattern on every line. */
function linesWith(word: string, text: string): string[] {
  const lines: string[] = [];
  const isBreak = (at: number): boolean => text[at] === '\n' || text[at] === '\r';
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at)) {
    let start = at;
    while (start > 0 && !isBreak(start - 1)) start--;
    while (at < text.length && !isBreak(at)) at++;
    lines.push(text.slice(start, at));
  }
  return lines;
}

/** Those that some function declares global, and so may bind whenever it runs. */
export function reboundIn(text: string): Set<string> {
  const lines = linesWith('global ', text).flatMap((line) => /^[ \t]+global (.+)/.exec(line)?.[1] ?? []);
  return new Set(lines.flatMap((names) => names.split(/\W+/)));
}

/** The list in `__all__`. */
export function publicNamesIn(text: string): LoadProgram['publicNames'] {
  const mentions = linesWith('__all__', text).filter((line) =>
    /^[ \t]*(from .* import .*)?__all__\b/.test(line),
  ).length;
  if (mentions === 0) return undefined;
  const list = /^__all__\s*(?::[^=\n]*)?=\s*[[(]([^\])]*)[\])]\s*$/m.exec(text.replace(/#.*/g, ''))?.[1];
  return mentions === 1 && list !== undefined && /^[\s,]*$/.test(list.replace(/(["'])\w+\1/g, ''))
    ? (list.match(/\w+/g) ?? [])
    : 'unknown';
}
