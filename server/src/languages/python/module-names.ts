// What a module's text says of its own names.
import type { LoadProgram } from '../load-program';

/** Those that some function declares global, and so may bind whenever it runs. */
export const reboundIn = (text: string): Set<string> =>
  new Set(Array.from(text.matchAll(/^[ \t]+global (.+)/gm), ([, names]) => names.split(/\W+/)).flat());

/** The list in `__all__`. */
export function publicNamesIn(text: string): LoadProgram['publicNames'] {
  const mentions = text.match(/^[ \t]*(from .* import .*)?__all__\b/gm)?.length ?? 0;
  if (mentions === 0) return undefined;
  const list = /^__all__\s*(?::[^=\n]*)?=\s*[[(]([^\])]*)[\])]\s*$/m.exec(text.replace(/#.*/g, ''))?.[1];
  return mentions === 1 && list !== undefined && /^[\s,]*$/.test(list.replace(/(["'])\w+\1/g, ''))
    ? (list.match(/\w+/g) ?? [])
    : 'unknown';
}
