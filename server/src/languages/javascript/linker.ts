import { derived } from '../../common/derived';
import type { FileTree } from '../../common/file-tree';
import { lazy } from '../../common/lazy';
import { folderOf, relativePath } from '../../common/paths';
import type { Edit } from '../../common/source-change';
import { type JsonObject, objectOr } from '../../readers/jsonc';
import type { Entry } from '../entry';
import type { Fix } from '../fix';
import type {
  EntrySearch,
  Link,
  Linker,
  LinkerOptions,
  Links,
  Outline,
  Scan,
  RewrittenText,
  Site,
  TopLevels,
  UnresolvedImport,
} from '../language';
import type { LoadProgram } from '../load-program';
import type { Platform } from '../platform';
import type { Rearranger } from '../rearrangement';
import type { Hoister } from '../hoister';
import type { Repairer } from '../repairer';
import type { Sketch, WantedImport } from '../sketch';
import type { TopLevel } from '../top-level';
import { isDeclarationFile, isTypeScript } from './dialect';
import { keepsAllImports, type SettledLink, settleLinks } from './emit';
import type { ScriptImport } from './imports';
import { ScriptOutline } from './outline/outline';
import { declaredRange, splitSpecifier } from './resolve/packages';
import {
  IGNORED,
  type Origin,
  OUTSIDE,
  type Resolution,
  UNBUILT,
  UNDECLARED,
  UNKNOWN_LANGUAGE,
  UNKNOWN_LOADER,
} from './resolve/resolution';
import { Resolver } from './resolve/resolver';
import type { ImportForm } from './scan/statements';

const patternsModule = lazy<typeof import('./resolve/patterns')>(() => require('./resolve/patterns'));
const compilersModule = lazy<typeof import('./load/compilers')>(() => require('./load/compilers'));
const entriesModule = lazy<typeof import('./load/entries')>(() => require('./load/entries'));
const programModule = lazy<typeof import('./load/program')>(() => require('./load/program'));
const untanglingModule = lazy<typeof import('./untangling')>(() => require('./untangling'));

/** The forms that a load program has instructions for. */
const FOLLOWED: readonly ImportForm[] = ['import', 'export', 'import-equals', 'require', 'dynamic'];
const REASONS: Partial<Record<ImportForm, string>> = {
  glob: 'this pattern could not be worked out',
  context: 'its folder or filter could not be worked out',
};
const CAUSES = new Map<Resolution, string>([
  [UNDECLARED, 'no manifest above this file declares it'],
  [UNKNOWN_LOADER, 'it is not known whether that loader runs the file'],
  [UNKNOWN_LANGUAGE, 'a file with such a name is not read'],
]);
/** Other ways to run TypeScript without a build, all of which drop unused imports. */
const LOADERS = ['tsx', 'ts-node', 'jiti', 'vitest', 'esbuild'];
/** Samples that are never installed, and other people's bundles, name whatever packages they like. */
const NOT_OURS =
  /(^|\/)(_*(test-?)?(fixtures?|samples|templates?)(_*|-[^/]*)|testdata|playground|vendor|third-?party)\/|\.min\.js$/;

export class ScriptLinker implements Linker<ScriptImport> {
  private readonly resolver: Resolver;

  constructor(
    private readonly tree: FileTree,
    options: LinkerOptions,
  ) {
    this.resolver = new Resolver(tree, options);
  }

  link(file: string, { imports }: Scan<ScriptImport>): Links {
    const [hoisted, links]: Link[][] = [[], []];
    const [unresolved, ignored, unbuilt]: UnresolvedImport[][] = [[], [], []];
    const origins = this.resolver.origins.of(file);
    const options = this.optionsOf(origins[0]);
    const keepsAll = keepsAllImports(options) || this.isStripped(file, imports);

    for (const written of imports) {
      const { specifier, span, ignoredBy, bindingCount, form, droppable } = written;
      const isInline = form !== 'import' && form !== 'export' && form !== 'dynamic' && form !== 'glob';
      const targets = this.targetsOf(written, file, origins, isInline);
      for (const target of targets) {
        if (target === OUTSIDE) continue;
        const isFound = typeof target === 'string';
        const mayDrop = droppable && !keepsAll;
        const kind =
          (mayDrop && bindingCount === 0) || (isFound && isDeclarationFile(target)) ? 'type' : written.kind;
        if (!isFound) {
          const missed = { specifier, kind, span, ignoredBy };
          if (target === IGNORED) ignored.push(missed);
          else if (target === UNBUILT) unbuilt.push(missed);
          else if (target !== UNDECLARED)
            unresolved.push({ ...missed, reason: REASONS[form] ?? CAUSES.get(target) });
          else if (!this.isSamplesPackage(specifier, file, origins[0]))
            unresolved.push({
              ...missed,
              reason: form === 'amd' ? 'no settings of an AMD loader say where it is' : CAUSES.get(target),
              isPackage: this.resolver.externals.isDeclaredAnywhere(splitSpecifier(specifier)[0]),
            });
          continue;
        }
        const unsettled =
          mayDrop && kind === 'load' && form !== 'export' && options.preserveValueImports !== true;
        const isUnfollowed = targets.length > 1 || !FOLLOWED.includes(form);
        // Vite puts the imports of a glob above all others.
        (form === 'glob' ? hoisted : links).push({
          specifier,
          kind,
          span,
          ignoredBy,
          bindingCount,
          target,
          unsettled,
          isInline,
          isUnfollowed,
        });
      }
    }
    return { links: hoisted.length > 0 ? hoisted.concat(links) : links, unresolved, ignored, unbuilt };
  }

  private isSamplesPackage(specifier: string, file: string, origin: Origin): boolean {
    if (!NOT_OURS.test(relativePath(this.tree.root, file))) return false;
    // An application may have a folder of templates too, whose imports lead to its own code.
    return (
      !specifier.includes('/') || typeof this.resolver.lookup.fromAbove(specifier, file, origin) !== 'string'
    );
  }

  private targetsOf(
    { specifier, form, pattern }: ScriptImport,
    file: string,
    origins: readonly Origin[],
    isInline: boolean,
  ): Resolution[] {
    const { resolver } = this;
    const [origin] = origins;
    if (pattern)
      return [...new Set(this.patterns().expand(pattern, specifier, origin))].filter(
        (target) => target !== file,
      );
    const resolve = (from: Origin): Resolution =>
      resolver.resolve(specifier, from, isInline ? 'require' : 'import');
    if (form === 'amd') return [this.amdTarget(specifier, file, origin)];
    const first = resolve(origin);
    const isSame =
      origins.length === 1 ||
      first === OUTSIDE ||
      (typeof first === 'string' && !resolver.origins.mayHaveVariants(first));
    return isSame ? [first] : [...new Set(origins.map(resolve))];
  }

  /** A bundler reads AMD too, by its own aliases. Without either's settings, the base is nearly always a folder above. */
  private amdTarget(id: string, file: string, origin: Origin): Resolution {
    const { resolver } = this;
    const configured = resolver.amdModule(id, origin);
    if (configured) return configured;
    const bundled = resolver.resolve(id, origin, 'require');
    return typeof bundled === 'string' ? bundled : (resolver.lookup.fromAbove(id, file, origin) ?? bundled);
  }

  private readonly patterns = derived(() => new (patternsModule().Patterns)(this.tree, this.resolver));

  /** Whether Node runs the file itself. It only blanks out types, and needs each import's extension. */
  private isStripped(file: string, imports: readonly ScriptImport[]): boolean {
    if (!imports.some(({ droppable, specifier }) => droppable && isTypeScript(specifier))) return false;
    const holders = this.resolver.packages.around(folderOf(file));
    return (
      holders.length > 0 &&
      this.resolver.runtimes.of(folderOf(file)).name === 'node' &&
      !holders.some(({ manifest }) => LOADERS.some((name) => declaredRange(manifest, name))) &&
      this.loading().compilers.emitOf(file).isNative
    );
  }

  settle(
    file: string,
    links: readonly Link[],
    wanted: (link: Link) => boolean,
    outlineOf: (file: string) => Outline | undefined,
  ): readonly Link[] {
    const declaresOnlyAsType = (target: string, name: string): boolean => {
      const outline = outlineOf(target);
      return outline instanceof ScriptOutline && outline.declaresOnlyAsType(name);
    };
    return settleLinks(
      outlineOf(file) as ScriptOutline,
      this.optionsFor(file),
      links,
      wanted,
      declaresOnlyAsType,
    );
  }

  private readonly loading = derived(() => {
    const { Compilers } = compilersModule();
    const { Entries } = entriesModule();
    const { programOf } = programModule();
    return {
      compilers: new Compilers(this.tree, this.resolver),
      entries: new Entries(this.tree, this.resolver),
      programOf,
    };
  });

  program(file: string, outline: ScriptOutline): LoadProgram | undefined {
    const { programOf, compilers } = this.loading();
    return programOf(outline, compilers.emitOf(file));
  }

  changesImports(file: string): boolean {
    // Metro puts off each import until its first use, unless it is told not to.
    if (this.resolver.runtimes.of(folderOf(file)).name === 'metro') return true;
    return file.endsWith('.vue') && this.loading().compilers.importsComponents(folderOf(file));
  }

  drops(file: string, link: SettledLink): boolean {
    return link.isForMetadata === true && !this.loading().compilers.emitOf(file).emitsMetadata;
  }

  entryPoints(search: EntrySearch): readonly Entry[] {
    return this.loading().entries.find(search);
  }

  fixes(site: Site): Fix[] {
    return untanglingModule().fixesFor(site, this.optionsFor(site.file), this.tree, this.resolver);
  }

  topLevel(file: string, outline: ScriptOutline, links: readonly Link[]): TopLevel | undefined {
    const { topLevelOf } = untanglingModule();
    return topLevelOf(outline, links, this.optionsFor(file));
  }

  promisesNoEffects(file: string): boolean {
    return untanglingModule().promisesNoEffects(file, this.resolver);
  }

  isPublished(file: string): boolean {
    return (
      this.publishedIn(folderOf(file)).includes(file) ||
      untanglingModule().isPublishedByPattern(file, this.resolver)
    );
  }

  private readonly publishedIn = derived((folder: string) =>
    untanglingModule().publishedAround(folder, this.resolver),
  );

  importForEffect(file: string, target: string, sources: TopLevels): Edit | undefined {
    return untanglingModule().importForEffect(file, target, sources, this.tree, this.resolver);
  }

  sketchImport(wanted: WantedImport, sources: TopLevels): Sketch | undefined {
    return untanglingModule().sketchImport(wanted, sources.outline(wanted.file) as ScriptOutline);
  }

  restyle(rewritten: RewrittenText, sources: TopLevels): readonly Edit[] {
    const { restyled, stylesOf } = untanglingModule();
    return restyled(rewritten, stylesOf(sources, this.tree, this.resolver));
  }

  platform(sources: Pick<TopLevels, 'files' | 'text'>): Platform {
    const { buildsMarkup, scriptPlatform } = untanglingModule();
    return scriptPlatform(sources, (file) =>
      buildsMarkup(file, sources.text(file), this.optionsFor(file), this.resolver),
    );
  }

  rearranger(sources: TopLevels): Rearranger {
    const { ScriptRearranger } = untanglingModule();
    return new ScriptRearranger(sources, this.tree, this.resolver);
  }

  hoister(sources: TopLevels): Hoister {
    const { BypassRule, RequireHoister } = untanglingModule();
    return new RequireHoister(sources, new BypassRule(sources, this.tree, this.resolver));
  }

  repairer(sources: TopLevels): Repairer {
    return untanglingModule().scriptRepairer(sources, this.resolver);
  }

  private optionsFor(file: string): JsonObject {
    return this.optionsOf(this.resolver.originOf(file));
  }

  private optionsOf({ config, folder }: Origin): JsonObject {
    if (config) return config.options;
    const configs = this.resolver.deno
      .around(folder)
      .map(({ manifest }) => objectOr(manifest.compilerOptions));
    return configs.reduceRight((outer, inner) => ({ ...outer, ...inner }), {});
  }
}
