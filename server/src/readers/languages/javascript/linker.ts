import { derived } from '../../derived';
import type { JsonObject } from '../../jsonc';
import { folderOf } from '../../paths';
import type { Entry } from '../entry';
import type { Fix } from '../fix';
import type {
  EntrySearch,
  FileTree,
  Import,
  Link,
  Linker,
  LinkerOptions,
  Links,
  Outline,
  Scan,
  Site,
  SourceFiles,
} from '../language';
import type { LoadProgram } from '../load-program';
import { isDeclarationFile } from './dialect';
import { keepsAllImports, type SettledLink, settleLinks } from './emit';
import type { ScriptImport } from './imports';
import { ScriptOutline } from './outline/outline';
import { OUTSIDE, Resolver } from './resolve/resolver';

export class ScriptLinker implements Linker<ScriptImport> {
  private readonly resolver: Resolver;

  constructor(
    private readonly tree: FileTree,
    options: LinkerOptions,
  ) {
    this.resolver = new Resolver(tree, options);
  }

  link(file: string, { imports }: Scan<ScriptImport>): Links {
    const links: Link[] = [];
    const unresolved: Import[] = [];
    const origin = this.resolver.originOf(file);
    const options = origin.config?.options ?? {};
    const keepsAll = keepsAllImports(options);

    for (const { specifier, span, ignoredBy, bindingCount, form, droppable, kind: written } of imports) {
      const isInline = form === 'require' || form === 'import-equals';
      const target = this.resolver.resolve(specifier, origin, isInline ? 'require' : 'import');
      if (target === OUTSIDE) continue;
      const mayDrop = droppable && !keepsAll;
      const kind =
        (mayDrop && bindingCount === 0) || (target && isDeclarationFile(target)) ? 'type' : written;
      const unsettled =
        mayDrop && kind === 'load' && form !== 'export' && options.preserveValueImports !== true;
      if (target === undefined) unresolved.push({ specifier, kind, span, ignoredBy });
      else links.push({ specifier, kind, span, ignoredBy, bindingCount, target, unsettled, isInline });
    }
    return { links, unresolved };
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
    const { Compilers } = require('./load/compilers') as typeof import('./load/compilers');
    const { Entries } = require('./load/entries') as typeof import('./load/entries');
    const { programOf } = require('./load/program') as typeof import('./load/program');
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

  addsImports(file: string): boolean {
    return file.endsWith('.vue') && this.loading().compilers.importsComponents(folderOf(file));
  }

  drops(file: string, link: SettledLink): boolean {
    return link.isForMetadata === true && !this.loading().compilers.emitOf(file).emitsMetadata;
  }

  entryPoints(search: EntrySearch): readonly Entry[] {
    return this.loading().entries.find(search);
  }

  fixes(site: Site): Fix[] {
    const { importTypeFix } = require('./fixes/import-type') as typeof import('./fixes/import-type');
    const { definingFileFix } = require('./fixes/defining-file') as typeof import('./fixes/defining-file');
    const { clauseSite } = require('./fixes/import-clause') as typeof import('./fixes/import-clause');
    const found = clauseSite(site, this.optionsFor(site.file));
    return found
      ? [importTypeFix(found), definingFileFix(found, this.resolver)].flatMap((fix) => fix ?? [])
      : [];
  }

  sideEffect(file: string, sources: SourceFiles): number | 'unknown' | undefined {
    const { firstSideEffect } = require('./fixes/side-effects') as typeof import('./fixes/side-effects');
    if (this.resolver.packages.around(folderOf(file))[0]?.manifest.sideEffects === false) return undefined;
    const outline = sources.outline(file) as ScriptOutline;
    const isOurs = (specifier: string): boolean =>
      sources.links(file).some((link) => link.specifier === specifier && link.kind !== 'type');
    return outline.hasErrors ? 'unknown' : firstSideEffect(outline, isOurs);
  }

  private optionsFor(file: string): JsonObject {
    return this.resolver.originOf(file).config?.options ?? {};
  }
}
