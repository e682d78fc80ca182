// In code without semicolons, a statement that starts with a bracket or an operator would continue the one before it.
import type { Range } from '../../../common/range';
import type { Outermost } from '../outline/syntax';

const CONTINUES = new Set('([`+-/<*');

/** Whether a statement needs a semicolon in front of it when it comes to follow one that is left open. */
export function isUnguarded(text: string, { start }: Range): boolean {
  return CONTINUES.has(text[start]) && text[start - 1] !== ';';
}

/** Whether nothing could continue a statement. */
export function isClosed(text: string, { end, node }: Outermost): boolean {
  return (
    text[end - 1] === ';' ||
    ((node?.type === 'function' || node?.type === 'class') && node.declares !== undefined)
  );
}
