// A Java or Kotlin file's package, what it declares, and the names that its code uses.
import { groupBy } from '../../../common/group-by';
import { nameOf } from '../../../common/paths';
import type { Range } from '../../../common/range';
import { detached, Placer } from '../../c-family';
import type { Import, Scan } from '../../language';
import { type Declaration, type Details, isTypeName, lineOf, UNKNOWN } from '../names';
import { facadeOf, readHeader } from './header';
import { JavaReader } from './java';
import { KotlinReader } from './kotlin';
import { isKotlinOperator } from './kotlin-calls';
import { Scopes } from './scopes';
import { Tokens } from './tokens';
import { endOfName, nameBetween } from './types';

export interface JvmImport extends Import {
  /** `unused`: an import of a name that only comments have. `qualified`: a name in the code that may start with a package. */
  readonly form: 'used' | 'unused' | 'wildcard' | 'qualified';
}

export interface JvmScan extends Scan<JvmImport> {
  /** Its package, then the top-level names that other files can use, one a line. */
  readonly declares: string;
  /** Its `Details`, as JSON. */
  readonly details: string;
  /** The simple names that it uses but neither declares nor imports by name, one a line. */
  readonly mentions: string;
  /** Each `Use` of those, one a line. Empty unless it has a wildcard import. */
  readonly uses: string;
}

type Found = Range & Pick<JvmImport, 'specifier' | 'form'>;

const NO_PACKAGE = new Set(['this', 'super', 'it']);

export function scanJvm(bytes: Buffer, file: string): JvmScan {
  // It names packages, but nothing can depend on it.
  const text = nameOf(file) === 'module-info.java' ? '' : bytes.toString();
  const isKotlin = file.endsWith('.kt');
  const placer = new Placer(text);
  const tokens = new Tokens(text, isKotlin, placer);
  const header = readHeader(tokens);
  const imported = groupBy(header.imports, ({ name }) => name);
  const hasWildcards = imported.has(undefined);

  const scopes = new Scopes();
  const isWanted = (name: string, at: number): boolean =>
    hasWildcards || isTypeName(name) || imported.has(name) || qualifiedAt(tokens, at, false) !== undefined;
  (isKotlin
    ? new KotlinReader(tokens, scopes, hasWildcards)
    : new JavaReader(tokens.texts, scopes, isWanted)
  ).read();

  const usedImports = new Set<string | undefined>();
  const [mentions, uses] = [new Set<string>(), new Set<string>()];
  const qualified: Found[] = [];
  scopes.forEachFree((use, at) => {
    const { name, role, receiver } = use;
    if (imported.has(name)) {
      usedImports.add(name);
      // An imported function may have an overload elsewhere.
      if (!isKotlin || role !== 'call' || isTypeName(name)) return;
    } else if (receiver === undefined) {
      const found = qualifiedAt(tokens, at, isKotlin);
      if (found) qualified.push(found);
    }
    // Any call could be of a value with an `invoke`, so only one of a known type is taken to be.
    if (name === 'invoke' && receiver === UNKNOWN) return;
    mentions.add(name);
    if (hasWildcards) uses.add(lineOf(use));
  });
  const formOf = (name: string | undefined): Found['form'] =>
    name === undefined
      ? 'wildcard'
      : usedImports.has(name) || (isKotlin && isKotlinOperator(name))
        ? 'used'
        : 'unused';

  // Of a Java file without wildcards, only the supertypes are ever looked up.
  const supertypes =
    isKotlin || hasWildcards ? undefined : new Set(firstNamesOfSupertypes(scopes.declarations));
  const details: Details = {
    imports: header.imports.flatMap(({ name, specifier }) =>
      name && (supertypes?.has(name) ?? true) ? [[name, specifier] as const] : [],
    ),
    wildcards: (imported.get(undefined) ?? []).map(({ specifier }) => specifier),
    declarations: [
      ...scopes.declarations,
      ...(isKotlin ? [{ name: facadeOf(file, header), kind: 'type' } as const] : []),
    ],
  };
  const found = [
    ...header.imports.map(({ specifier, name, start, end }) => ({
      specifier,
      form: formOf(name),
      start,
      end,
    })),
    ...qualified,
  ];
  return {
    ...placer.place(found.sort((a, b) => a.start - b.start)),
    declares: detached(
      [header.packageName, ...new Set(details.declarations.map(({ name }) => name))].join('\n'),
    ),
    details: JSON.stringify(details),
    mentions: detached([...mentions].join('\n')),
    uses: detached([...uses].join('\n')),
  };
}

const firstNamesOfSupertypes = (declarations: readonly Declaration[]): string[] =>
  declarations
    .filter(({ kind }) => kind === 'type')
    .flatMap(({ supertypes = [], members = [] }) => [
      ...supertypes.map((name) => name.split('.')[0]),
      ...firstNamesOfSupertypes(members),
    ]);

/** The dotted name that starts at `at`, if it may start with a package. Only in Kotlin can that hold anything but types. */
function qualifiedAt(tokens: Tokens, at: number, isKotlin: boolean): Found | undefined {
  const { texts } = tokens;
  if (texts[at + 1] !== '.' || NO_PACKAGE.has(texts[at])) return undefined;
  let last = endOfName(texts, at);
  while (!isKotlin && last > at && !isTypeName(texts[last])) last -= 2;
  if (last === at) return undefined;
  return {
    specifier: nameBetween(texts, at, last),
    form: 'qualified',
    start: tokens.starts[at],
    end: tokens.endOf(last),
  };
}
