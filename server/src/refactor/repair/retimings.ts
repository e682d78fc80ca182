// The repairs that leave every declaration where it is, and change when a file is loaded.
import type { Edit, SourceChange } from '../../common/source-change';
import { WHOLE_EXPORTS } from '../../languages/load-program';
import type { Repairer } from '../../languages/repairer';
import type { Written } from '../plan/layout';
import type { Verified } from '../verify/verifier';
import {
  type Action,
  type Candidate,
  leadingImports,
  readingImports,
  type Scene,
  statementOf,
} from './candidate';
import { verifyDeferral } from './deferral';
import { asIntended } from './intended';
import { chainTo } from './survey';

/** Besides the files that the fault itself points to, this many others of the tangle are tried as the first to load. */
const MAX_OTHER_FIRSTS = 12;

export class Retimings {
  private readonly reader: string;
  private readonly owner: string;
  /** What is read too early, in words. */
  private readonly read: string;

  constructor(
    private readonly scene: Scene,
    private readonly repairer: Repairer,
  ) {
    const [{ module, owner, binding }] = scene.fault.hazards;
    [this.reader, this.owner] = [module.path, owner.path];
    this.read = binding === WHOLE_EXPORTS ? scene.name(owner.path) : binding;
  }

  *deferrals(): Iterable<Candidate> {
    const { scene } = this;
    const { name, planner } = scene;
    for (const written of [...readingImports(scene), ...leadingImports(scene)].filter(scene.mayChange)) {
      const { file, statement } = written;
      if (!mayEdit(scene, file)) continue;
      const target = statement.link?.target as string;
      const why = `Import cycle: ${name(target)} is loaded on use, not at the top.`;
      const ways = this.repairer.defer({ file, statement, why }) ?? [];
      if (typeof ways === 'string')
        scene.noteObstacle(`${name(file)} cannot put off loading ${name(target)}, as ${ways}`);
      for (const { edits, isRemoval } of typeof ways === 'string' ? [] : ways) {
        const change = this.changeOf(file, edits);
        yield {
          action: actionFor(
            'defer',
            written,
            isRemoval
              ? `Remove the unused import of ${name(target)} from ${name(file)}`
              : `Load ${name(target)} in the functions of ${name(file)} that use it`,
          ),
          change,
          verify: () => verifyDeferral(change, { file, target }, planner.refactoring.verifier),
        };
      }
    }
  }

  *reorderings(): Iterable<Candidate> {
    // Node refuses such a cycle from either side.
    if (this.scene.fault.hazards[0].outcome === 'refused')
      return this.scene.noteObstacle('Node refuses this cycle in any order');
    yield* this.loadingLater();
    yield* this.loadingFirst();
  }

  /** The owner gets further before it loads the files that need it. */
  private *loadingLater(): Iterable<Candidate> {
    const { name } = this.scene;
    for (const written of leadingImports(this.scene).filter(this.scene.mayChange)) {
      const { file, statement } = written;
      if (file !== this.owner || !mayEdit(this.scene, file)) continue;
      const needed = this.scene.planner.declarations.topLevel(file)?.attributes ? this.read : undefined;
      const why = `Import cycle: keep below ${needed ?? 'the exports'}, which ${name(this.reader)} needs at load.`;
      const edits = this.repairer.loadLater({ file, statement, why }, this.read);
      const title = `Load ${name(statement.link?.target as string)} later in ${name(file)}, after ${needed ?? 'its exports'}`;
      if (edits) yield this.reordering(written, title, edits);
    }
  }

  /** The cycle is entered at another file. The nearer to it that is done, the more ways in it serves. */
  private *loadingFirst(): Iterable<Candidate> {
    const { fault, name, planner, tangle, noteObstacle } = this.scene;
    const chain = chainTo(fault);
    // Once the owner has begun to load, it waits for all that it imports, in whatever order.
    const begins = chain.findIndex(({ file }) => file === this.owner);
    if (begins === 0) noteObstacle(`loading starts at ${name(this.owner)}, so no other file can come first`);
    const early = (begins < 0 ? chain : chain.slice(0, begins)).toReversed();

    const onChain = chain.map(({ target }) => target).filter((file) => tangle.includes(file));
    const likely = new Set([this.owner, this.reader, ...onChain.reverse()]);
    const others = tangle.filter((file) => !likely.has(file)).slice(0, MAX_OTHER_FIRSTS);
    const order = [...fault.loaders.keys()];
    // An import that is added inside the tangle makes more cycles, so those come last.
    const tightening: Candidate[] = [];
    for (const firsts of [[...likely], others])
      for (const loader of early) {
        const { file, target } = loader;
        const statement = statementOf(loader, planner.declarations);
        if (!statement || !this.scene.mayChange({ file, statement }) || !mayEdit(this.scene, file)) continue;
        const begun = new Set(order.slice(0, order.indexOf(target) + 1));
        for (const first of firsts) {
          if (begun.has(first) || this.starsClash(file, first)) continue;
          const why = `Import cycle: keep above ${name(target)}, as ${name(this.reader)} needs ${this.read} at load.`;
          const { edits, isAdded } = this.repairer.loadBefore({ file, statement, why }, first) ?? {};
          const title = `Load ${name(first)} before ${name(target)} in ${name(file)}`;
          if (!edits) continue;
          const candidate = this.reordering({ file, statement }, title, edits, isAdded ? first : undefined);
          if (isAdded && tangle.includes(file)) tightening.push(candidate);
          else yield candidate;
        }
      }
    yield* tightening;
  }

  /** A package is loaded before any of its modules, so it can choose where their cycle is entered. */
  *inPackages(): Iterable<Candidate> {
    const { scene } = this;
    const { name, planner, tangle } = scene;
    const { verifier } = planner.refactoring;
    const { sources } = verifier.today;
    const packagesOf = (file: string): string[] =>
      sources.packagesAbove(sources.module(file)).map(({ path }) => path);
    const firsts = [...new Set([this.reader, ...packagesOf(this.reader), ...tangle])].filter(
      (file) => file !== this.owner && tangle.includes(file),
    );
    for (const first of firsts.slice(0, MAX_OTHER_FIRSTS)) {
      const file = packagesOf(first).at(-1);
      if (!file || tangle.includes(file) || !packagesOf(this.owner).includes(file) || !mayEdit(scene, file))
        continue;
      const why = `Import cycle: load this before ${name(this.owner)}, as ${name(this.reader)} needs ${this.read} at load.`;
      const edits = this.repairer.loadInPackage?.(file, first, why);
      if (!edits) continue;
      const change = this.changeOf(file, edits);
      const title = `Load ${name(first)} at the end of ${name(file)}`;
      const reason = `whatever imports a module of ${name(file)} would load ${name(first)} too`;
      const verify = (): Verified => forReview(verifier.verify(change), reason);
      yield {
        action: { kind: 'reorder', file, declarations: [], linesMoved: 0, importers: [file], title },
        change,
        verify,
      };
    }
  }

  /** Where two stars pass on one name, their order decides for some compilers which of them wins. */
  private starsClash(file: string, target: string): boolean {
    const { sources } = this.scene.planner.refactoring.verifier.today;
    const module = sources.module(file);
    const starred = (sources.program(module)?.stars ?? []).flatMap(
      (each) => sources.target(module, each) ?? [],
    );
    const own = starred.find(({ path }) => path === target);
    const others = new Set(starred.filter((each) => each !== own).flatMap(sources.exportedNames));
    return (
      own !== undefined && sources.exportedNames(own).some((name) => name !== 'default' && others.has(name))
    );
  }

  /** `added` is the file that gets an import for effect. */
  private reordering(written: Written, title: string, edits: readonly Edit[], added?: string): Candidate {
    const { planner, name } = this.scene;
    const { declarations, refactoring } = planner;
    const change = this.changeOf(written.file, edits);
    const verify = (): Verified => {
      const verified = asIntended(refactoring.verifier.verify(change), this.scene);
      const mayBeDropped =
        added !== undefined &&
        declarations.modules.linker(declarations.module(added)).promisesNoEffects?.(added);
      if (!mayBeDropped) return verified;
      const reason = `a bundler may drop the new import, as its package says that loading ${name(added)} does nothing`;
      return forReview(verified, reason);
    };
    return { action: { ...actionFor('reorder', written, title), declarations: [] }, change, verify };
  }

  private changeOf(file: string, edits: readonly Edit[]): SourceChange {
    return [{ file, like: file, before: this.scene.planner.declarations.text(file), edits }];
  }
}

/** What is broken stays so. */
const forReview = (verified: Verified, reason: string): Verified =>
  verified.verdict.kind === 'broken' ? verified : { ...verified, verdict: { kind: 'review', reason } };

function mayEdit({ planner, name, noteObstacle }: Scene, file: string): boolean {
  const isAllowed = planner.mayEdit(file);
  if (!isAllowed) noteObstacle(`${name(file)} is generated, a fixture or outside this folder`);
  return isAllowed;
}

const actionFor = (kind: Action['kind'], { file, statement }: Written, title: string): Action => ({
  kind,
  file,
  declarations: statement.names.flatMap(({ local }) => local ?? []),
  linesMoved: 0,
  importers: [file],
  title,
});
