// Writing import and export declarations as a file's own are written.
import type { Clause, ClauseName } from '../outline/syntax';

export type Listed = Pick<ClauseName, 'before' | 'after' | 'isType'>;

export interface NewImport {
  /** Absent in a list of the file's own names. */
  readonly specifier?: string;
  readonly names: readonly Listed[];
  readonly onlyTypes?: boolean;
  /** As in ` with { type: 'json' }`. */
  readonly attributes?: string;
}

export interface Style {
  readonly quote: string;
  readonly padding: string;
  readonly semicolon: string;
  /** With the indentation of the declaration itself. */
  readonly lineEnd: string;
  /** Whether a type stands among the values from its file, `{ a, type B }`, and not in an `import type`. */
  readonly inlinesTypes: boolean;
  /** Whether a formatter or a linter objects to lines that are longer than `wrapping` allows. */
  readonly limitsWidth: boolean;
  /** How a list that is longer than `width` is spread over lines. Without this it never is. */
  readonly wrapping?: { readonly width: number; readonly indent: string; readonly lastComma: string };
}

/** An export may have any string for its name. */
const spelled = (name: string): string =>
  /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name) ? name : JSON.stringify(name);

/** A namespace needs a declaration of its own, and so does the default of an `import type`. */
export function declarationsFor(
  keyword: Clause['keyword'],
  { specifier, names, onlyTypes = false, attributes = '' }: NewImport,
  { quote, padding, semicolon, lineEnd, wrapping }: Style,
): string[] {
  const namespaces = names.filter(({ before }) => before === '*');
  const bare = names.find(
    ({ before, isType }) => keyword === 'import' && before === 'default' && (onlyTypes || !isType),
  );
  const listed = names
    .filter((name) => name !== bare && !namespaces.includes(name))
    .map(
      ({ before, after, isType }) =>
        `${isType && !onlyTypes ? 'type ' : ''}${before === after ? '' : `${spelled(before)} as `}${spelled(after)}`,
    );
  const source =
    specifier === undefined ? '' : ` from ${quote}${specifier.replaceAll(quote, `\\${quote}`)}${quote}`;
  const whole = (clause: string): string =>
    `${keyword} ${onlyTypes ? 'type ' : ''}${clause}${source}${attributes}${semicolon}`;
  const beforeList = bare && !onlyTypes ? `${bare.after}, ` : '';
  const list = (): string => {
    const inLine = whole(`${beforeList}{${padding}${listed.join(', ')}${padding}}`);
    if (
      !wrapping ||
      lineEnd.replace(/[\r\n]/g, '').length + inLine.length <= wrapping.width ||
      (listed.length === 1 && !beforeList)
    )
      return inLine;
    const lines = listed.map((each) => lineEnd + wrapping.indent + each).join(',');
    return whole(`${beforeList}{${lines}${wrapping.lastComma}${lineEnd}}`);
  };
  return [
    ...(bare && (onlyTypes || listed.length === 0) ? [whole(bare.after)] : []),
    ...(listed.length > 0 ? [list()] : []),
    ...namespaces.map(({ after }) => whole(`* as ${after}`)),
  ];
}
