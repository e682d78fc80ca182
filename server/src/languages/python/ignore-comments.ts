import type { Span } from '../../common/edge';
import type { ImportStatement } from './import-statement';
import type { PythonImport } from './imports';

/**
 * A comment on a statement's first or last line, or on the line above it, covers all of it. One among the
 * names of a long `from` statement covers those on its line or, if there are none, on the next.
 */
export function applyIgnoreComments(
  statements: readonly ImportStatement[],
  comments: readonly Span[],
): PythonImport[] {
  if (comments.length === 0) return statements.flatMap(({ imports }) => imports);
  const onLine = new Map(comments.map((span) => [span.line, span]));
  const importLines = new Set(
    statements.flatMap(({ imports, firstLine, lastLine }) => [
      firstLine,
      lastLine,
      ...imports.flatMap((each) => [each, ...(each.names ?? [])].map(({ span }) => span.line)),
    ]),
  );
  // A comment that trails one import says nothing of the next.
  const covering = (line: number): Span | undefined =>
    onLine.get(line) ?? (importLines.has(line - 1) ? undefined : onLine.get(line - 1));

  return statements.flatMap(({ imports, firstLine, lastLine }) => {
    const whole = covering(firstLine) ?? onLine.get(lastLine);
    return imports.map((each) => ({
      ...each,
      ignoredBy: whole,
      names: each.names?.map((name) => ({ ...name, ignoredBy: whole ?? covering(name.span.line) })),
    }));
  });
}
