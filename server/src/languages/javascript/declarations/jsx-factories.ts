// The names that JSX uses without writing them.
import type { JsonObject } from '../../../readers/jsonc';
import type { ScriptOutline } from '../outline/outline';
import type { List } from '../outline/syntax';
import { standingCommentsOf } from './standing-comments';

/** What a bundler's configuration, which is not read, usually names as the factories. */
const USUAL = { element: ['h', 'm', 'jsx', 'createElement', 'preact'], fragment: ['Fragment'] };

/** Those that the file imports or declares. */
export function factoriesFor(
  { hasFragment }: NonNullable<List['jsx']>,
  outline: ScriptOutline,
  options: JsonObject,
): string[] {
  const pragmas = standingCommentsOf(outline)
    .map(({ words }) => words)
    .join(' ');
  const pragma = (name: string): string | undefined =>
    new RegExp(`@${name}\\s+([\\w$@]+)`).exec(pragmas)?.[1];
  const option = (name: string): string | undefined =>
    typeof options[name] === 'string' ? options[name].split('.')[0] : undefined;
  const isAutomatic =
    option('jsx')?.startsWith('react-jsx') ||
    (option('jsxImportSource') ?? pragma('jsxImportSource')) !== undefined;
  // The runtime is asked for in the tsconfig, but a `@jsx` comment makes Babel and esbuild go back to the classic one.
  if (
    pragma('jsxRuntime') === 'automatic' ||
    (isAutomatic && pragma('jsxRuntime') !== 'classic' && !pragma('jsx'))
  )
    return [];

  const isInScope = (name: string): boolean =>
    [...outline.variables].includes(name) ||
    outline.clauses.some(
      ({ keyword, onlyTypes, names }) =>
        keyword === 'import' && !onlyTypes && names.some(({ after, isType }) => after === name && !isType),
    );
  const react = option('reactNamespace') ?? 'React';
  const element = pragma('jsx') ?? option('jsxFactory');
  const fragment = pragma('jsxFrag') ?? option('jsxFragmentFactory');
  // A name that TypeScript code uses has another reason to be there, and a needless import of it would not compile.
  const guess = (usual: readonly string[]): string[] =>
    isInScope(react)
      ? [react]
      : usual.filter((name) => isInScope(name) && !(outline.isTypeScript && outline.uses.anyIsValue([name])));
  return [
    ...(element ? [element] : guess(USUAL.element)),
    ...(!hasFragment ? [] : fragment ? [fragment] : guess(USUAL.fragment)),
  ].filter(isInScope);
}
