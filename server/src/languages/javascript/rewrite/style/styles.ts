// How each file of a workspace is to write imports. The file itself is asked first, then the formatter, then its package.
import type { FileTree } from '../../../../common/file-tree';
import { memoize, once } from '../../../../common/memoize';
import { folderOf } from '../../../../common/paths';
import { indentAt, lineEndOf } from '../../../fix';
import type { ScriptOutline } from '../../outline/outline';
import type { Clause } from '../../outline/syntax';
import { isRelative, type Resolver } from '../../resolve/resolver';
import type { Sources } from '../bypass';
import type { Style } from '../import-style';
import { type Format, Formatters } from './formatter';
import { commonHabits, type Habits, habitsIn } from './habits';
import { prefixOf } from './import-groups';
import { ImportOrder } from './import-order';
import { runsOf } from './import-runs';
import { type LintRules, lintRulesIn } from './lint-rules';
import { type NameSorter, nameSorterOf } from './name-order';
import { importersAmong, sampleOf } from './sample';

const USUAL_WIDTHS = [80, 100, 120];
/** Fewer imports than this are often sorted by chance. */
const MIN_PAIRS_IN_FILE = 2;

const NO_ORDER = new ImportOrder([], [], new Set());

export interface FileOrder {
  readonly order: ImportOrder;
  /** A tool would object to an import in another place. */
  readonly isEnforced: boolean;
  /** The order in which the old file has its imports is not worth keeping. */
  readonly startsAfresh: boolean;
}

/** What a package's files have in common. Each part is learnt when it is first wanted. */
interface PackageStyle {
  readonly rules: LintRules;
  readonly habits: () => Habits;
  readonly orders: (keyword: Clause['keyword']) => ImportOrder;
  readonly nameSorter: () => NameSorter;
  /** The order that only some of its files show. */
  readonly learn: (outlines: readonly ScriptOutline[], keyword: Clause['keyword']) => ImportOrder;
}

const known = new WeakMap<Sources, Styles>();

/** What has been learnt holds for as long as the sources do. */
export function stylesOf(sources: Sources, tree: FileTree, resolver: Resolver): Styles {
  const styles = known.get(sources) ?? new Styles(sources, tree, resolver);
  known.set(sources, styles);
  return styles;
}

export class Styles {
  private readonly formatters: Formatters;

  constructor(
    private readonly sources: Sources,
    private readonly tree: FileTree,
    private readonly resolver: Resolver,
  ) {
    this.formatters = new Formatters(tree, resolver.packages);
  }

  /** For a declaration that takes the place of `like`, whose indentation it gets. */
  styleOf(file: string, like?: Clause): Style {
    const { text, clauses } = this.outlineOf(file);
    const model = like ?? clauses.at(0);
    return { ...this.layoutOf(file), lineEnd: lineEndOf(text) + (model ? indentAt(text, model.start) : '') };
  }

  /** A file that is not sorted as its package is stays so. `isNew`: it is for a file that is split from this one. */
  orderOf(file: string, keyword: Clause['keyword'], isNew: boolean): FileOrder {
    return this.ordersOf(file)(keyword)[isNew ? 'inNewFile' : 'kept'];
  }

  /** Whether an import of nothing but types marks each. It cannot where the compiler would then keep it, and load the file. */
  marksEachType(file: string): boolean {
    const { verbatimModuleSyntax, preserveValueImports } = this.resolver.originOf(file).config?.options ?? {};
    return this.packageAround(file).rules.forbidsImportType && !verbatimModuleSyntax && !preserveValueImports;
  }

  nameSorterOf(file: string): NameSorter {
    return this.packageAround(file).nameSorter();
  }

  private readonly layoutOf = memoize((file: string): Omit<Style, 'lineEnd'> => {
    const outline = this.outlineOf(file);
    const own = habitsIn(outline);
    const { given, defaults } = this.formatters.of(file);
    const { habits, rules } = this.packageAround(file);
    const of = (key: Exclude<keyof Format, 'width'>): string | undefined =>
      own[key] ?? given[key] ?? habits()[key] ?? defaults?.[key];
    const width = given.width ?? defaults?.width ?? rules.width;
    const seenWidth = (): number => {
      const longest = habits().width ?? 0;
      // A formatter whose settings are not known has most likely been given a round number.
      return (
        (defaults && USUAL_WIDTHS.find((width) => width >= longest)) ?? Math.max(USUAL_WIDTHS[0], longest)
      );
    };
    return {
      quote: of('quote') ?? "'",
      padding: of('padding') ?? ' ',
      semicolon: of('semicolon') ?? ';',
      inlinesTypes:
        own.inlinesTypes ?? (outline.isTypeScript && (habits().inlinesTypes ?? rules.inlinesTypes)),
      limitsWidth: (width ?? defaults) !== undefined,
      wrapping: {
        width: width ?? Math.max(seenWidth(), own.width ?? 0),
        indent: of('indent') ?? /\{\r?\n([ \t]+)\S/.exec(outline.text)?.[1] ?? '  ',
        lastComma: of('lastComma') ?? ',',
      },
    };
  });

  private readonly ordersOf = memoize((file: string) =>
    memoize((keyword: Clause['keyword']): { kept: FileOrder; inNewFile: FileOrder } => {
      const { orders, rules, learn } = this.packageAround(file);
      const outline = this.outlineOf(file);
      const usual = orders(keyword);
      const isEnforced = usual.looksEnforced || rules.ordersImports;
      const isObeyed = usual.looksEnforced || usual.isObeyedBy(runsOf([outline], keyword));
      const own = isObeyed && (usual.sorting ?? isEnforced) ? undefined : learn([outline], keyword);
      const order = own && own.evidence >= MIN_PAIRS_IN_FILE ? own : isObeyed ? usual : NO_ORDER;
      const kept = { order, isEnforced: isEnforced && isObeyed, startsAfresh: false };
      return {
        kept,
        inNewFile: isEnforced && !isObeyed ? { order: usual, isEnforced, startsAfresh: true } : kept,
      };
    }),
  );

  private packageAround(file: string): PackageStyle {
    return this.packageAt(this.resolver.packages.around(folderOf(file)).at(0)?.folder ?? this.tree.root);
  }

  private readonly packageAt = memoize((home: string): PackageStyle => {
    const rules = lintRulesIn(home, this.tree);
    const sample = once(() =>
      sampleOf(home, this.importers(), this.sources, this.tree.root).map((file) => this.outlineOf(file)),
    );
    const ownPrefixes = once(() => {
      const specifiers = sample().flatMap(({ file }) =>
        this.sources.links(file).map(({ specifier }) => specifier),
      );
      return new Set(specifiers.filter((specifier) => !isRelative(specifier)).map(prefixOf));
    });
    const learn = (outlines: readonly ScriptOutline[], keyword: Clause['keyword']): ImportOrder => {
      const runs = runsOf(outlines, keyword);
      // With `ignoreDeclarationSort`, `sort-imports` is only about names.
      const sorters = rules.ordersImports ? rules.sorters : [];
      return new ImportOrder(
        runs,
        sorters,
        ownPrefixes(),
        keyword === 'export' ? orders('import').sorting : undefined,
      );
    };
    const orders = memoize((keyword: Clause['keyword']) => learn(sample(), keyword));
    return {
      rules,
      learn,
      habits: once(() => commonHabits(sample().map(habitsIn))),
      orders,
      nameSorter: once(() =>
        nameSorterOf(
          sample().flatMap(({ clauses }) => clauses),
          rules.sorters,
        ),
      ),
    };
  });

  private readonly importers = once(() => importersAmong(this.sources, this.tree.root));

  outlineOf(file: string): ScriptOutline {
    return this.sources.outline(file) as ScriptOutline;
  }
}
