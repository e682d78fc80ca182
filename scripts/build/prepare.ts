// What npm runs before it packs the package or installs it from git: the bundles, and the library's types.
import path from 'node:path';
import ts from 'typescript';
import { bundle, ROOT } from './bundle';
import { main } from '../programs';

main(async () => {
  await bundle();
  const { config } = ts.readConfigFile(path.join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const emit = {
    noEmit: false,
    declaration: true,
    emitDeclarationOnly: true,
    rootDir: ROOT,
    outDir: path.join(ROOT, 'dist/types'),
  };
  const entries = ['server/src/index.ts', 'server/src/eslint/plugin.ts'].map((file) => path.join(ROOT, file));
  const { diagnostics } = ts.createProgram(entries, { ...options, ...emit }).emit();
  const reasons = diagnostics.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
  if (reasons.length > 0)
    throw new Error(["The library's types could not be written.", ...reasons].join('\n'));
});
