import { NameUses } from '../../server/src/readers/languages/javascript/emit';
import { scanImports } from '../../server/src/readers/languages/javascript/imports';

/** Our side of `importsByCompiler`. With `options`, every import goes through the second stage. */
export function importsByScanner(text: string, file: string, options?: Record<string, unknown>) {
  const bytes = Buffer.from(text);
  const { imports } = scanImports(bytes, file);
  const uses =
    options && imports.some(({ droppable }) => droppable) ? new NameUses(bytes, file, options) : undefined;
  let ordinal = 0;
  return imports.map(({ span, specifier, kind, droppable, form }) => {
    const names = droppable ? uses?.droppable[ordinal++].names : undefined;
    const dropped = names && (form === 'export' ? names.length === 0 : !uses?.anyIsValue(names, () => true));
    return `${span.line}:${span.column} ${specifier} ${dropped ? 'type' : kind}`;
  });
}
