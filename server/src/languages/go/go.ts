import { addComment } from '../c-family';
import type { Language } from '../language';
import { GoLinker } from './linker';
import { scanGo } from './scan';

export const go = {
  scan: scanGo,
  linker: (tree, options) => new GoLinker(tree, options),
  importsFolders: true,
  refusesCycles: true,
  comment: (text, at, words) => addComment(text, at, `// ${words}`),
} satisfies Language;
