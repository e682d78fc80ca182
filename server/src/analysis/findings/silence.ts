// An ignore comment silences a load hazard on its own line, or else on the next.
import type { Scan } from '../../languages/language';
import type { Finding } from './findings';

/** Without the hazards that a comment silences, and without calling those comments stale. */
export function withoutSilenced(
  findings: readonly Finding[],
  hasHazards: boolean,
  scanOf: (file: string) => Scan | undefined,
): Finding[] {
  const keyOf = (file: string, line: number): string => `${line} ${file}`;
  const hazardLines = new Set(
    findings.flatMap(({ hazard, file, span }) => (hazard ? keyOf(file, span.line) : [])),
  );
  const isComment = (file: string, line: number): boolean =>
    scanOf(file)?.ignoreComments.some((each) => each.line === line) === true;
  const isOnImport = (file: string, line: number): boolean =>
    scanOf(file)?.imports.some(({ span }) => span.line === line) === true;
  const silencesNext = (file: string, line: number): boolean =>
    isComment(file, line) && !hazardLines.has(keyOf(file, line)) && !isOnImport(file, line);

  return findings.filter(({ code, hazard, file, span: { line } }) => {
    if (hazard) return !isComment(file, line) && !silencesNext(file, line - 1);
    if (code !== 'stale-suppression' || !isComment(file, line)) return true;
    // Until hazards have been looked for, a comment that is by no import may be there for one.
    if (!hasHazards) return scanOf(file)?.imports.some(({ ignoredBy }) => ignoredBy?.line === line);
    return (
      !hazardLines.has(keyOf(file, line)) &&
      !(hazardLines.has(keyOf(file, line + 1)) && silencesNext(file, line))
    );
  });
}
