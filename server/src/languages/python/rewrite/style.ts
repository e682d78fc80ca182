// How a project writes its imports: by the settings of isort, Ruff and Black, or else by what the file does.
import type { FileTree } from '../../../common/file-tree';
import { ancestorsOf, childOf, folderOf } from '../../../common/paths';
import { lineEndOf } from '../../fix';

export interface Style {
  readonly lineEnd: string;
  /** One level. */
  readonly indent: string;
  readonly width: number;
  /** A statement for each name. */
  readonly isSingleLine: boolean;
  /** A long list goes on after its bracket, as isort has it by default. Otherwise each name gets a line, as Black has it. */
  readonly isGrid: boolean;
  /** `import a` and `from a import b` are sorted together. */
  readonly mixesForms: boolean;
  /** Constants come before classes, and those before the rest. */
  readonly ordersByType: boolean;
  /** Names with an `as` share a statement with the others. */
  readonly combinesAliases: boolean;
  /** A tool sorts the imports, so its next run would undo any other order. */
  readonly isEnforced: boolean;
}

const SETTINGS = [
  'pyproject.toml',
  'ruff.toml',
  '.ruff.toml',
  '.isort.cfg',
  'setup.cfg',
  'tox.ini',
  '.flake8',
  '.pre-commit-config.yaml',
];
const SORTS_IMPORTS =
  /^\[(tool[.:])?isort\]|^(lint\.)?(extend-)?select\s*=\s*\[[^\]]*["'](I|I001|ALL)["']|\bid: *(isort|reorder-python-imports|zimports)\b|\bflake8-import-order\b/m;
const BLACK_WIDTH = 88;
const ISORT_WIDTH = 79;

/** The settings of the nearest folder that has any. */
function settingsFor(file: string, tree: FileTree): string {
  for (const folder of ancestorsOf(folderOf(file))) {
    const texts = SETTINGS.flatMap((name) => tree.text(childOf(folder, name)) ?? []);
    if (texts.length > 0 || tree.exists(childOf(folder, '.git'))) return texts.join('\n').replace(/#.*/g, '');
  }
  return '';
}

export function styleOf(file: string, text: string, tree: FileTree): Style {
  const settings = settingsFor(file, tree);
  const setting = (name: string): string | undefined =>
    new RegExp(`^(?:[\\w.]+\\.)?${name.replaceAll('_', '[-_]')}\\s*[=:]\\s*["']?([\\w-]+)`, 'im')
      .exec(settings)?.[1]
      .toLowerCase();
  const onePerLine = /\bid: *(reorder-python-imports|zimports)\b/.test(settings);
  const hasOnlyIsort =
    /^\[(tool[.:])?isort\]/m.test(settings) && !/black|ruff|multi_line_output/.test(settings);
  return {
    lineEnd: lineEndOf(text),
    indent:
      /:[ \t]*(?:\r\n?|\n)([ \t]+)\S/.exec(
        text.slice(Math.max(0, text.search(/^(def|class|if|async) /m))),
      )?.[1] ?? '    ',
    width:
      Number(setting('line_length') ?? setting('max_line_length')) ||
      (hasOnlyIsort ? ISORT_WIDTH : BLACK_WIDTH),
    isSingleLine: setting('force_single_line') === 'true' || onePerLine || repeatsModules(text),
    isGrid: /^from \S+ import \(\w/m.test(text) || (hasOnlyIsort && !/^from \S+ import \($/m.test(text)),
    mixesForms:
      setting('force_sort_within_sections') === 'true' || /^from (?!__future__).*\r?\nimport /m.test(text),
    ordersByType: setting('order_by_type') !== 'false' && !onePerLine,
    combinesAliases: setting('combine_as_imports') === 'true',
    isEnforced: SORTS_IMPORTS.test(settings),
  };
}

/** Whether a file takes names from one module in several statements, and never in one. */
const repeatsModules = (text: string): boolean =>
  /^from (\S+) import \w+\r?\nfrom \1 import \w+\r?$/m.test(text) && !/^from \S+ import .*[,(]/m.test(text);
