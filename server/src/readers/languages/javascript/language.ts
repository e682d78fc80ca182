import type { Language } from '../language';
import { scanImports, type ScriptImport } from './imports';
import { ScriptLinker } from './linker';

export const javascript: Language<ScriptImport> = {
  scan: scanImports,
  linker: (tree, options) => new ScriptLinker(tree, options),
};
