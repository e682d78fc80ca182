// Which rules about imports a project names. Its linter's configuration may be code, so it is only searched for words.
import type { FileTree } from '../../../../common/file-tree';
import { ancestorsOf, childOf, isInside } from '../../../../common/paths';
import type { Sorter } from './collations';

const CONFIGURATION =
  /^(package\.json|\.eslintrc(\.\w+)?|eslint\.config\.\w+|\.ox(lint|fmt)rc\.jsonc?|\.?(biome|dprint)\.jsonc?)$/;
/** After a rule's name: any level but off. */
const IS_ON = String.raw`["']?\s*:(?!\s*\[?\s*["']?(off|OFF|0)\b)`;
const MAX_LEN =
  /max-len["']?\s*:\s*\[\s*["']?(?:error|warn|1|2)["']?\s*,\s*(?:\{[^{}]{0,400}?\bcode["']?\s*:\s*)?(\d+)/i;

export interface LintRules {
  readonly sorters: readonly Sorter[];
  /** Whether some tool objects to imports that are out of order. */
  readonly ordersImports: boolean;
  readonly inlinesTypes: boolean;
  /** Whether it forbids `import type { A }`, and wants `import { type A }`. */
  readonly forbidsImportType: boolean;
  /** That of `max-len`. */
  readonly width?: number;
}

export function lintRulesIn(start: string, tree: FileTree): LintRules {
  const files = ancestorsOf(start)
    .filter((folder) => isInside(folder, tree.root))
    .flatMap((folder) =>
      tree.list(folder, (name) => CONFIGURATION.test(name)).map((name) => childOf(folder, name)),
    );
  const text = files.map((file) => tree.text(file)).join('\n');
  const has = (pattern: string): boolean => new RegExp(pattern).test(text);
  const isUsed: Record<Sorter, boolean> = {
    biome:
      files.some((file) => /biome\.jsonc?$/.test(file)) &&
      !has(String.raw`"(organizeImports|assist)"\s*:\s*("off"|\{\s*"enabled"\s*:\s*false)`),
    typescript: has('prettier-plugin-organize-imports'),
    'simple-import-sort': has('simple-import-sort'),
    'sort-imports': has(String.raw`(?<![\w/-])sort-imports${IS_ON}`),
  };
  const sorters = (Object.keys(isUsed) as Sorter[]).filter((sorter) => isUsed[sorter]);
  return {
    sorters,
    ordersImports:
      isUsed.biome ||
      isUsed.typescript ||
      isUsed['simple-import-sort'] ||
      (isUsed['sort-imports'] && !has(String.raw`ignoreDeclarationSort["']?\s*:\s*true`)) ||
      has(`(import(-x)?/order|perfectionist/sort-imports)${IS_ON}`) ||
      has('[sS]ortImports"\\s*:\\s*(true|\\{)') ||
      has('prettier-plugin-sort-imports|plugins.dprint.dev/typescript'),
    width: Number(MAX_LEN.exec(text)?.[1]) || undefined,
    forbidsImportType: has(String.raw`consistent-type-specifier-style${IS_ON}[^\]]{0,40}prefer-inline`),
    inlinesTypes: has('inline-type-imports|prefer-inline'),
  };
}
