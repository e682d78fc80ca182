// The imports that the user has added to files since opening them.
import type { EdgeKind } from '../../common/edge';
import { lazy } from '../../common/lazy';
import { memoize, once } from '../../common/memoize';
import { finish } from '../../common/steps';
import type { Link, LinkerOptions, Links } from '../../languages/language';
import type { Buffers } from '../../workspace/contents';
import type { Tree } from '../../workspace/tree';
import { buildModuleGraph } from '../graphs/module-graph';
import type { NamedGraph } from '../graphs/named-graph';
import { linksOf, type Module } from '../modules/module';
import { Modules } from '../modules/modules';
import { withParents } from '../modules/parents';
import { pairsOf, withinTangle } from './file-pairs';

const ancestryModule = lazy<typeof import('./ancestry')>(() => require('./ancestry'));

interface Edited {
  /** By edited file: its text before the first edit. */
  readonly originals: ReadonlyMap<string, string>;
  readonly buffers: Buffers;
  readonly modules: Modules;
  readonly kinds: ReadonlySet<EdgeKind>;
  readonly tree: Tree;
  readonly linkerOptions: LinkerOptions;
}

/** The project with the original texts. */
interface Unedited {
  readonly originals: ReadonlyMap<string, string>;
  readonly modules: Modules;
  readonly isWithinTangle: (file: string, target: string) => boolean;
}

/** It holds for one tree. */
export class Typing {
  private readonly known = new Map<string, { text: string; links: Links }>();
  private unedited?: Unedited;

  constructor(private readonly edited: Edited) {}

  /** Returns a test of whether the user added an edge. It holds until the project next changes. */
  addedEdges(): (graph: NamedGraph, edge: number) => boolean {
    const { originals, modules, kinds } = this.edited;
    const past = once(() => {
      const { modules: then, isWithinTangle } = this.currentUnedited();
      const { Ancestry } = ancestryModule();
      const ancestry = new Ancestry({ then, now: modules, kinds, suspects: [...originals.keys()] });
      return { ancestry, isWithinTangle };
    });
    const continuesCycle = (file: string, target: string): boolean =>
      this.mayServeOldCode(file, target) &&
      past()
        .ancestry.formerUses(file, target)
        .some(({ user, used }) => past().isWithinTangle(user, used));
    const isAdded = memoize((graph: NamedGraph) =>
      memoize(
        (edge: number) =>
          this.wasAbsent(graph, edge) &&
          !pairsOf(graph, edge).some(({ file, target }) => continuesCycle(file, target)),
      ),
    );
    return (graph, edge) => isAdded(graph)(edge);
  }

  /** Whether an answer has rested on what the code uses, and not only on its imports. */
  get hasFollowedCode(): boolean {
    return this.unedited !== undefined;
  }

  /** What a file's old text led to depends on which files there are. */
  forget(): void {
    this.known.clear();
    this.unedited = undefined;
  }

  /** A file has been read again. */
  follow(file: string): void {
    if (!this.edited.originals.has(file)) this.unedited = undefined;
  }

  private wasAbsent({ id, names, edges, grouping }: NamedGraph, edge: number): boolean {
    const head = edges.to[edge];
    if (!grouping)
      return id === 'modules' && this.hadNone(names[edges.from[edge]], (target) => target === names[head]);
    return grouping
      .importsOf(edge)
      .every(({ file }) => this.hadNone(file, (target) => grouping.holds(head, target)));
  }

  /** Whether a file has been edited, and imported no such target before. */
  private hadNone(file: string, isSuch: (target: string) => boolean): boolean {
    const { originals, modules, kinds } = this.edited;
    const [text, module] = [originals.get(file), modules.get(file)];
    if (text === undefined || !module) return false;
    let known = this.known.get(file);
    if (known?.text !== text) this.known.set(file, (known = { text, links: modules.linksIn(module, text) }));
    const { links, unresolved, condition } = known.links;
    const counted = ({ kind, ignoredBy }: Link): boolean => !ignoredBy && (kinds.has(kind) || !!condition);
    // An import that follows a file to its new name is not new.
    return (
      unresolved.length <= linksOf(module).unresolved.length &&
      !withParents(modules, module, links.filter(counted)).some(
        (link) => isSuch(link.target) && counted(link),
      )
    );
  }

  /** Spares most typed imports a look at the unedited project: their names are in none of the original texts. */
  private mayServeOldCode(file: string, target: string): boolean {
    const { originals, modules } = this.edited;
    const module = modules.get(file) as Module;
    const outline = modules.outline(module);
    const top = outline && modules.linker(module).topLevel?.(file, outline, linksOf(module).links);
    const statements = top?.imports.filter(({ link }) => link?.target === target) ?? [];
    const names = statements.flatMap((statement) => statement.names.map(({ name, local }) => local ?? name));
    return (
      statements.some(({ isStar }) => isStar) ||
      [...originals.values()].some((text) => names.some((name) => text.includes(name)))
    );
  }

  private currentUnedited(): Unedited {
    const { originals, buffers, kinds, tree, linkerOptions } = this.edited;
    const kept = this.unedited?.originals;
    const isCurrent =
      kept?.size === originals.size && [...kept].every(([file, text]) => originals.get(file) === text);
    if (this.unedited && isCurrent) return this.unedited;

    const texts = new Map(originals);
    const modules = new Modules(
      {
        get: (file) => texts.get(file) ?? buffers.get(file),
        has: (file) => buffers.has(file),
        keys: () => [],
      },
      undefined,
      (file) => (texts.has(file) ? undefined : this.edited.modules.get(file)),
    );
    modules.use(tree, { ...linkerOptions, report: () => undefined });
    modules.adoptLinks();
    const isWithinTangle = withinTangle(finish(buildModuleGraph(modules, kinds)));
    return (this.unedited = { originals: texts, modules, isWithinTangle });
  }
}
