import { lazy } from '../../common/lazy';
import type { Language } from '../language';
import { scanImports, type ScriptImport } from './imports';
import { ScriptLinker } from './linker';
import { ScriptOutline } from './outline/outline';

const adviceModule = lazy<typeof import('./resolve/advice')>(() => require('./resolve/advice'));

export const javascript: Language<ScriptImport> = {
  scan: scanImports,
  linker: (tree, options) => new ScriptLinker(tree, options),
  outline: (text, file) => new ScriptOutline(text, file),
  hoistsImports: true,
  repairsCrashes: true,
  explain: (imports, files, root) => adviceModule().explainUnresolved(imports, files, root),
  comment(text, { end }, words) {
    const [rest] = /.*/.exec(text.slice(end, end + 1000)) ?? [''];
    // Anything more on the line could be a template or markup, which a line comment would become part of.
    const endsLine = /^[\s);,]*(\/\/.*)?$/.test(rest);
    const at = endsLine ? end + rest.trimEnd().length : end;
    return { start: at, end: at, text: endsLine ? ` // ${words}` : ` /* ${words} */` };
  },
};
