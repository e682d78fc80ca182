import { addNew } from '../../common/add-new';
import { type Entry, LISTED } from '../../languages/entry';
import { globMatcher } from '../../workspace/ignore-rules';
import type { Module } from '../modules/module';
import type { Project } from '../project/project';
import type { Sources } from './sources';

/** An entry point with the modules that it loads, in order. */
export interface Start {
  readonly entry: Entry;
  readonly modules: readonly Module[];
}

/** The known ways to start loading that lead to any of `upstream`. Each language says what counts as evidence. */
export function entryPoints(
  { root, config, modules: index }: Project,
  loadersOf: (modules: readonly Module[]) => ReadonlySet<Module>,
  upstream: ReadonlySet<Module>,
  sources: Sources,
): Start[] {
  const isListed = globMatcher(
    root,
    config.entries.map((glob) => (glob.includes('/') ? glob : `./${glob}`)),
  );
  // Of the entry points that meet one fault, the first is named: best the one nearest the top.
  const depth = ({ path }: Module): number => path.split('/').length;
  const sorted = [...upstream].sort((a, b) => depth(a) - depth(b) || (a.path < b.path ? -1 : 1));
  const entries = [...new Set(sorted.map((module) => index.linker(module)))].flatMap((linker) => {
    const files = sorted.filter((module) => index.linker(module) === linker).map(({ path }) => path);
    const listed = config.entries.length > 0 ? files.filter(isListed) : undefined;
    const search = {
      files,
      listed,
      scan: (file: string) => index.get(file)?.scan,
      read: (file: string) => sources.read(file),
    };
    return linker.entryPoints?.(search) ?? listed?.map((file): Entry => ({ file, evidence: LISTED })) ?? [];
  });

  const seen = new Set<string>();
  const starts = entries
    .filter(({ file, loads = [file], isMain = false }) => addNew(seen, `${isMain} ${loads.join('\0')}`))
    .map((entry): Start => ({
      entry,
      modules: (entry.loads ?? [entry.file]).flatMap((file) => index.get(file) ?? []),
    }))
    .filter(({ modules }) => modules.some((module) => upstream.has(module)));
  const loaders = new Map(
    starts.map((start) => [start, start.entry.isGuess ? loadersOf(start.modules.slice(-1)) : undefined]),
  );
  const loads = (one: Start, other: Start): boolean =>
    one !== other && one.modules.some((module) => loaders.get(other)?.has(module));
  return starts.filter((start) => !starts.some((other) => loads(other, start) && !loads(start, other)));
}

/** A library's public module, with what a user writes to import it. */
export interface PublicModule {
  readonly module: Module;
  readonly statement: string;
}

/**
 * The public modules among some, and those that lead to the others through private modules alone. Any further one gets
 * there by importing one of these. With `entries` set there are none, as that lists all ways in.
 */
export function publicWaysInto(
  modules: readonly Module[],
  { config, modules: index }: Project,
  sources: Sources,
): PublicModule[] {
  const found: PublicModule[] = [];
  const reached = new Set(config.entries.length > 0 ? [] : modules);
  for (const module of reached) {
    const linker = index.linker(module);
    const statement = linker.publicImportOf?.(module.path);
    if (statement) found.push({ module, statement });
    else if (linker.publicImportOf) for (const importer of sources.importersOf(module)) reached.add(importer);
  }
  // Of the imports that meet one fault, the first is named: best the shortest.
  return found.sort(
    (a, b) => a.statement.length - b.statement.length || (a.statement < b.statement ? -1 : 1),
  );
}
