import { addComment } from '../c-family';
import type { Language } from '../language';
import { JvmLinker } from './linker';
import { type JvmImport, scanJvm } from './scan/scan';

/** Java and Kotlin, whose files use one another's names. */
export const jvm = {
  scan: scanJvm,
  linker: (tree, _options, scanOf) => new JvmLinker(tree, scanOf),
  comment: (text, at, words) => addComment(text, at, `// ${words}`),
} satisfies Language<JvmImport>;
