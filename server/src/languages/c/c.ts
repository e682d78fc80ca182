import { addComment } from '../c-family';
import type { Language } from '../language';
import { CLinker } from './linker';
import { type Include, scanIncludes } from './scan';

/** C and C++, as far as the preprocessor goes. */
export const c = {
  scan: scanIncludes,
  linker: (tree, options, scanOf) => new CLinker(tree, options, scanOf),
  comment: (text, at, words) => addComment(text, at, `/* ${words} */`),
} satisfies Language<Include>;
