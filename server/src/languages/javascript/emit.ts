// Which of a TypeScript file's imports survive emit.
import { Lines } from '../../common/lines';
import type { JsonObject } from '../../readers/jsonc';
import type { Link } from '../language';
import { isComponent } from './dialect';
import type { ScriptOutline } from './outline/outline';
import { namesInMarkup, storesIn } from './scripts';

/** Whether the compiler options make emit keep every import that is not `import type`. */
export function keepsAllImports(options: JsonObject): boolean {
  return (
    options.verbatimModuleSyntax === true ||
    /^(preserve|error)$/i.test(String(options.importsNotUsedAsValues))
  );
}

export interface SettledLink extends Link {
  /** Only decorator metadata keeps it. */
  readonly isForMetadata?: boolean;
}

/** Gives the `wanted` links their final kinds. A name in decorator metadata is a value unless its file says otherwise. */
export function settleLinks(
  outline: ScriptOutline,
  options: JsonObject,
  links: readonly Link[],
  wanted: (link: Link) => boolean,
  declaresOnlyAsType: (file: string, name: string) => boolean,
): SettledLink[] {
  const anyIsValue = valueFinder(outline, options);
  const clauses = new Map(outline.clauses.map((clause) => [clause.from?.start, clause]));
  const lines = new Lines(outline.text.slice(0, outline.clauses.at(-1)?.end));
  return links.map((link) => {
    if (!link.unsettled || !wanted(link)) return link;
    const names = clauses
      .get(lines.startOf(link.span.line) + link.span.column)
      ?.names.filter(({ isType }) => !isType);
    const isClass = (local: string): boolean =>
      !declaresOnlyAsType(link.target, names?.find(({ after }) => after === local)?.before ?? local);
    const locals = names?.map(({ after }) => after);
    const isUsed = !locals || anyIsValue(locals);
    const isForMetadata = !isUsed && anyIsValue(locals, isClass);
    return { ...link, unsettled: false, isForMetadata, kind: isUsed || isForMetadata ? 'load' : 'type' };
  });
}

/** Tells whether a file needs any of some imported names at run time. `isClass` is asked of a name in decorator metadata. */
export function valueFinder(
  outline: ScriptOutline,
  options: JsonObject,
): (names: readonly string[], isClass?: (name: string) => boolean) => boolean {
  const { text, file, scripts, parts, uses } = outline;
  // Markup and JSX use names without writing them as code.
  const implicit = isComponent(file) ? namesInMarkup(text, scripts) : new Set<string>();
  if (parts.some(({ state }) => state.hasJsx))
    for (const name of jsxFactories(text, options)) implicit.add(name);
  for (const store of storesIn(file, text)) implicit.add(store);
  return (names, isClass) =>
    names.some((name) => implicit.has(name)) ||
    uses.anyIsValue(names, options.emitDecoratorMetadata === true ? isClass : undefined);
}

/** The names that JSX stands for under the classic runtime. */
export function jsxFactories(text: string, options: JsonObject): string[] {
  const automatic =
    /^react-jsx/.test(String(options.jsx)) ||
    options.jsxImportSource !== undefined ||
    text.includes('@jsxImportSource');
  if (automatic && !text.includes('@jsxRuntime classic')) return [];
  return [
    ...Array.from(text.matchAll(/@jsx(?:Frag)?\s+([\w$]+)/g), ([, name]) => name),
    ...[options.jsxFactory ?? options.reactNamespace ?? 'React', options.jsxFragmentFactory].map(
      (name) => String(name).split('.')[0],
    ),
  ];
}
