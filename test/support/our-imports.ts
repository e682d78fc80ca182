import { settleLinks } from '../../server/src/languages/javascript/emit';
import { scanImports } from '../../server/src/languages/javascript/imports';
import { ScriptOutline } from '../../server/src/languages/javascript/outline/outline';

/** Our side of `importsByCompiler`. With `options`, every import goes through the second stage. */
export function importsByScanner(text: string, file: string, options?: Record<string, unknown>) {
  const links = scanImports(Buffer.from(text), file).imports.map((each) => {
    const mayDrop = options !== undefined && each.droppable;
    const kind = mayDrop && each.bindingCount === 0 ? 'type' : each.kind;
    return { ...each, kind, target: '', unsettled: mayDrop && kind === 'load' && each.form !== 'export' };
  });
  const settled = options
    ? settleLinks(
        new ScriptOutline(text, file),
        options,
        links,
        () => true,
        () => false,
      )
    : links;
  return settled.map(({ span, specifier, kind }) => `${span.line}:${span.column} ${specifier} ${kind}`);
}
