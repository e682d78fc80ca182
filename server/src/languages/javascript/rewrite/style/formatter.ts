// What a project's formatter would do with a file's imports: Prettier, oxfmt, Biome, dprint or Deno's.
import type { FileTree } from '../../../../common/file-tree';
import { memoize } from '../../../../common/memoize';
import { ancestorsOf, childOf, folderOf, isInside, relativePath } from '../../../../common/paths';
import { type JsonObject, objectOr, stringsIn } from '../../../../readers/jsonc';
import { declaredRange, type Packages } from '../../resolve/packages';
import { editorConfigOf } from './editorconfig';
import { matchesGlob, settingsIn } from './settings-files';

/** Each is absent if the configuration does not tell. */
export interface Format {
  readonly width?: number;
  readonly indent?: string;
  readonly quote?: string;
  readonly padding?: string;
  readonly semicolon?: string;
  readonly lastComma?: string;
}

interface Formatter {
  readonly files: RegExp;
  readonly width: number;
  readonly indent: string;
  /** Nothing if these settings do not turn it on. `path` leads from them to the file. */
  read(settings: JsonObject, path: string): Format | undefined;
}

const numberIn = (value: unknown): number | undefined => (Number(value) > 0 ? Number(value) : undefined);
/** One of two texts, by whether an option that is set has a certain value. */
const choice = (value: unknown, wanted: RegExp, ifSo: string, ifNot: string): string | undefined =>
  value === undefined ? undefined : wanted.test(JSON.stringify(value)) ? ifSo : ifNot;
const indentOf = (usesTabs: unknown, size: unknown): string | undefined =>
  usesTabs === true
    ? '\t'
    : numberIn(size) || usesTabs === false
      ? ' '.repeat(Math.min(numberIn(size) ?? 2, 16))
      : undefined;
const usesTabsBy = (style: unknown): boolean | undefined =>
  style === undefined ? undefined : style === 'tab';

const matchesAny = (path: string, globs: unknown): boolean =>
  stringsIn(globs).some((glob) => matchesGlob(path, glob));
const overridesIn = ({ overrides }: JsonObject): JsonObject[] => [overrides].flat().map(objectOr);
const merged = (objects: readonly unknown[]): JsonObject =>
  Object.fromEntries(objects.flatMap((each) => Object.entries(objectOr(each))));

function readPrettier(settings: JsonObject, path: string): Format {
  const overrides = overridesIn(settings).filter(
    ({ files, excludeFiles }) => matchesAny(path, files) && !matchesAny(path, excludeFiles),
  );
  const options = merged([settings, ...overrides.map((each) => each.options)]);
  return {
    width: numberIn(options.printWidth),
    indent: indentOf(options.useTabs, options.tabWidth),
    quote: choice(options.singleQuote, /true/, "'", '"'),
    padding: choice(options.bracketSpacing, /false/, '', ' '),
    semicolon: choice(options.semi, /false/, '', ';'),
    lastComma: choice(options.trailingComma, /none/, '', ','),
  };
}

function readBiome(settings: JsonObject, path: string): Format | undefined {
  const overrides = overridesIn(settings).filter(({ includes, include }) =>
    matchesAny(path, includes ?? include),
  );
  const options = merged(
    [settings, ...overrides].flatMap(({ formatter, javascript }) => [
      formatter,
      objectOr(javascript).formatter,
    ]),
  );
  if (options.enabled === false) return undefined;
  return {
    width: numberIn(options.lineWidth),
    indent: indentOf(usesTabsBy(options.indentStyle), options.indentStyle === 'space' && options.indentWidth),
    quote: choice(options.quoteStyle, /single/, "'", '"'),
    padding: choice(options.bracketSpacing, /false/, '', ' '),
    semicolon: choice(options.semicolons, /asNeeded/, '', ';'),
    lastComma: choice(options.trailingCommas, /none/, '', ','),
  };
}

/** Deno's formatter is dprint, with a few other names. */
function readDprint(settings: JsonObject): Format {
  const options = merged([settings, settings.typescript]);
  return {
    width: numberIn(options.lineWidth),
    indent: indentOf(options.useTabs, options.indentWidth),
    quote: choice(options.quoteStyle ?? options.singleQuote, /Single|true/, "'", '"'),
    padding: choice(options['importDeclaration.spaceSurroundingNamedImports'], /false/, '', ' '),
    semicolon: choice(options.semiColons, /asi|false/, '', ';'),
    lastComma: choice(options.trailingCommas, /never/, '', ','),
  };
}

const PRETTIER: Formatter = {
  files: /^(\.prettierrc(\.\w+)?|prettier\.config\.\w+)$/,
  width: 80,
  indent: '  ',
  read: readPrettier,
};
const FORMATTERS: readonly Formatter[] = [
  PRETTIER,
  { files: /^(\.oxfmtrc\.jsonc?|oxfmt\.config\.\w+)$/, width: 100, indent: '  ', read: readPrettier },
  { files: /^\.?biome\.jsonc?$/, width: 80, indent: '\t', read: readBiome },
  { files: /^\.?dprint\.jsonc?$/, width: 120, indent: '  ', read: readDprint },
  {
    files: /^deno\.jsonc?$/,
    width: 80,
    indent: '  ',
    read: ({ fmt }) => (fmt ? readDprint(objectOr(fmt)) : undefined),
  },
];

export interface Formatting {
  /** What the configuration says. */
  readonly given: Format;
  /** What the formatter does where that is silent. Empty if it extends one that was not read; absent without a formatter. */
  readonly defaults?: Format;
}

export class Formatters {
  constructor(
    private readonly tree: FileTree,
    private readonly packages: Packages,
  ) {}

  of(file: string): Formatting {
    const { max_line_length, indent_style, indent_size, tab_width } = editorConfigOf(file, this.tree);
    const width = numberIn(max_line_length);
    const indent = indentOf(usesTabsBy(indent_style), numberIn(indent_size) ?? tab_width);
    for (const folder of ancestorsOf(folderOf(file)).filter((each) => isInside(each, this.tree.root)))
      for (const { formatter, settings } of this.configurationsIn(folder)) {
        const format = formatter.read(settings, relativePath(folder, file));
        if (!format) continue;
        return {
          given: { ...format, width: format.width ?? width, indent: format.indent ?? indent },
          defaults: settings.extends ? {} : { width: formatter.width, indent: formatter.indent, quote: '"' },
        };
      }
    // Prettier needs no configuration, and may be given its options on the command line.
    const hasPrettier = this.packages
      .around(folderOf(file))
      .some(({ manifest }) => declaredRange(manifest, 'prettier'));
    return { given: { width, indent }, defaults: hasPrettier ? {} : undefined };
  }

  private readonly configurationsIn = memoize((folder: string) => {
    const { tree } = this;
    const field = this.packages.at(folder)?.manifest.prettier;
    const inManifest = typeof field === 'string' ? { extends: field } : objectOr(field);
    const inFiles = FORMATTERS.flatMap((formatter) =>
      tree
        .list(folder, (name) => formatter.files.test(name))
        .map((name) => ({ formatter, settings: settingsIn(name, tree.text(childOf(folder, name)) ?? '') })),
    );
    return [...(field ? [{ formatter: PRETTIER, settings: inManifest }] : []), ...inFiles].map(
      ({ formatter, settings }) => ({
        formatter,
        settings: (formatter === PRETTIER && this.sharedBy(settings.extends, folder)) || settings,
      }),
    );
  });

  /** The configuration in a package, as in `"prettier": "@team/prettier-config"`. */
  private sharedBy(name: unknown, folder: string): JsonObject | undefined {
    if (typeof name !== 'string' || !/^(@[\w.-]+\/)?\w[\w.-]*$/.test(name)) return undefined;
    const home = this.packages.find(name, folder)?.folder ?? this.packages.installed(name, folder);
    if (home === undefined) return undefined;
    const [main = 'index.js'] = stringsIn(this.packages.at(home)?.manifest.main);
    const text = this.tree.text(childOf(home, main.replace(/^\.\//, '')));
    return text === undefined ? undefined : settingsIn(main, text);
  }
}
