// The types that JavaScript writes in its comments.
import type { Range } from '../../../common/range';
import type { Edit } from '../../../common/source-change';
import type { Mention } from '../../top-level';
import { namesInType } from './type-names';

const DOC_COMMENT = /\/\*\*[^]*?\*\//g;
const TYPE = /@(?!import\b|link)\w+\s*\{((?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*)\}/dg;
const LINK = /\{@link(?:code|plain)?\s+([\w$]+)/g;
const IMPORT = /@import\s+([^'"@]+?)\s+from\s+(['"][^'"\n]+['"])/g;
const DEFINITION =
  /@typedef\s*(?:\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\})?[\s*]*([\w$]+)|@callback\s+([\w$]+)/g;

export function namesInDocs(text: string, { start, end }: Range): Mention[] {
  return [...text.slice(start, end).matchAll(DOC_COMMENT)].flatMap(({ 0: comment, index }) =>
    [...comment.matchAll(TYPE)].flatMap(({ indices }) => {
      const [from, to] = indices?.[1] ?? [0, 0];
      return namesInType(text, { start: start + index + from, end: start + index + to });
    }),
  );
}

/** The `A` of each `{@link A}` or `{@link A.b}`. */
export function namesLinkedIn(text: string, { start, end }: Range): Mention[] {
  return Array.from(text.slice(start, end).matchAll(LINK), ({ 0: link, 1: name, index }) => {
    const nameEnd = start + index + link.length;
    return { name, start: nameEnd - name.length, end: nameEnd, as: 'type' };
  });
}

/** A file's `@import` tags, each cut down to the names that are wanted. One with none left has no text. */
export function docImportsIn(text: string, isWanted: (name: string) => boolean): Edit[] {
  const keeps = (entry: string): boolean => isWanted(/[\w$]*$/.exec(entry)?.[0] ?? '');
  return Array.from(text.matchAll(IMPORT), ({ 0: tag, 1: clause, 2: from, index: start }) => {
    const listed = /^\{([^]*)\}$/.exec(clause)?.[1];
    const entries = listed?.split(',').flatMap((entry) => entry.replaceAll('*', '').trim() || []) ?? [clause];
    const kept = entries.filter(keeps);
    const edited =
      kept.length === entries.length
        ? tag
        : kept.length > 0
          ? `@import { ${kept.join(', ')} } from ${from}`
          : '';
    return { start, end: start + tag.length, text: edited };
  });
}

/** What `@typedef` and `@callback` define, which a module exports without saying so. */
export const docTypesIn = (text: string): string[] =>
  Array.from(text.matchAll(DEFINITION), ([, type, callback]) => type ?? callback);

/** Such a comment belongs to the whole file, even right above a statement. */
export const definesTypes = (comment: string): boolean => /@(import|typedef|callback)\b/.test(comment);
