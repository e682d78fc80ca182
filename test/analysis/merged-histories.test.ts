// `since` on seeded random histories with merges, a submodule and linked work trees, against checking out the old commits.
import assert from 'node:assert/strict';
import path from 'node:path';
import { Random } from '../../server/src/graph/random';
import { checkFolder } from '../support/check';
import { git, skipWithout } from '../support/oracles';
import { commit, repository } from '../support/repository';
import { scratchFolder, writeFiles } from '../support/workspace';
import { Code, cyclesOf, pairsOf, type Version } from './changing-code';

const HISTORIES = Number(process.env.HISTORIES ?? 12);
const SUBMODULE = 'libs/shared';

interface Commit {
  id: string;
  files: Version;
  /** Itself too. */
  ancestors: Set<Commit>;
}

/** Two branches that change the same code, and merge each other. It keeps its own record of which commit follows which. */
class History {
  readonly root: string;
  readonly code: Code;
  readonly tips: Record<'main' | 'work', Commit>;

  constructor(
    readonly random: Random,
    isLinked: boolean,
  ) {
    const first = repository({});
    this.root = isLinked ? path.join(scratchFolder(), 'linked') : first;
    if (isLinked) git(first, 'worktree', 'add', '--detach', this.root);
    writeFiles(this.root, {
      '.gitmodules': `[submodule "shared"]\n\tpath = ${SUBMODULE}\n\turl = ./shared\n`,
      [`${SUBMODULE}/README`]: '',
    });
    git(path.join(this.root, SUBMODULE), 'init', '--template=');
    this.code = new Code(random, ['', 'x/', `${SUBMODULE}/`]);
    const start = this.commit([]);
    this.tips = { main: start, work: start };
  }

  /** Gives the code the files and imports of all the parents. */
  combine([first, ...others]: Commit[]) {
    const files = (this.code.files = structuredClone(first.files));
    for (const [number, file] of others.flatMap((each) => [...structuredClone(each.files)])) {
      const own = files.get(number) ?? file;
      files.set(number, { name: own.name, imports: new Map([...file.imports, ...own.imports]) });
    }
  }

  mutate(times: number) {
    for (let step = 0; step < times; step++) this.code.mutate();
  }

  commit(parents: Commit[]) {
    const { root, code } = this;
    code.writeTo(root);
    commit(path.join(root, SUBMODULE));
    git(root, 'add', '--all');
    const id = git(
      root,
      'commit-tree',
      '-m',
      'a',
      ...parents.flatMap((each) => ['-p', each.id]),
      git(root, 'write-tree').trim(),
    ).trim();
    const made: Commit = {
      id,
      files: structuredClone(code.files),
      ancestors: new Set(parents.flatMap((each) => [...each.ancestors])),
    };
    made.ancestors.add(made);
    return made;
  }

  /** Both branches move on at once, so that each may merge what the other was before. */
  advance() {
    const { main, work } = this.tips;
    for (const [branch, own, other] of [
      ['main', main, work],
      ['work', work, main],
    ] as const) {
      const parents = !own.ancestors.has(other) && this.random.below(3) > 0 ? [own, other] : [own];
      this.combine(parents);
      if (parents.length === 1) this.mutate(3);
      this.tips[branch] = this.commit(parents);
    }
  }

  /** The imports on cycles in a fresh checkout of a commit, with its submodule. */
  cyclesAt({ id }: Commit) {
    const folder = scratchFolder();
    const pinned = git(this.root, 'rev-parse', `${id}:${SUBMODULE}`).trim();
    git(this.root, 'worktree', 'add', '--detach', folder, id);
    git(path.join(this.root, SUBMODULE), 'worktree', 'add', '--detach', path.join(folder, SUBMODULE), pinned);
    return pairsOf(folder, cyclesOf(checkFolder(folder)));
  }
}

/** The last commits that `ref` shares with the parents of the files on disk and, if there are several, its own merge of them. */
function basesOf(ref: Commit, parents: Commit[]) {
  const common = [...ref.ancestors].filter((each) => parents.some(({ ancestors }) => ancestors.has(each)));
  const last = common.filter((each) => !common.some((other) => other !== each && other.ancestors.has(each)));
  const joins = [...ref.ancestors].filter(({ ancestors }) => last.every((each) => ancestors.has(each)));
  return [...new Set([...last, joins.sort((a, b) => a.ancestors.size - b.ancestors.size)[0]])];
}

describe('since, over random histories with merges', () => {
  it('reports the cycles that no checkout of an old commit has', function () {
    skipWithout('git', this);
    const seen = { added: 0, addedInSubmodule: 0, oldOnOneSide: 0, crissCross: 0, merging: 0 };
    for (let seed = 0; seed < HISTORIES; seed++) {
      const random = new Random(seed);
      const history = new History(random, seed % 3 === 0);
      const { root, tips, code } = history;
      for (let rounds = 1 + random.below(3); rounds > 0; rounds--) history.advance();
      git(root, 'update-ref', 'refs/heads/main', tips.main.id);
      git(root, 'update-ref', 'HEAD', tips.work.id);
      const isMerging = seed % 2 === 0;
      if (isMerging) git(root, 'merge', '--no-commit', '--no-ff', '--strategy=ours', 'main');
      const parents = isMerging ? [tips.work, tips.main] : [tips.work];
      history.combine(parents);
      history.mutate(1 + random.below(4));
      code.writeTo(root);
      const after = pairsOf(root, cyclesOf(checkFolder(root)));
      git(root, 'worktree', 'add', '--detach', 'trees/other', tips.main.id);

      for (const [since, bases] of Object.entries({ main: basesOf(tips.main, parents), HEAD: parents })) {
        const before = bases.map((base) => history.cyclesAt(base));
        const added = after.filter((pair) => !before.flat().includes(pair));
        const reported = cyclesOf(checkFolder(root, { since }));
        assert.deepEqual(pairsOf(root, reported), added, `seed ${seed}, since ${since}`);
        seen.added += added.length;
        seen.addedInSubmodule += reported.filter(({ file }) => file.startsWith(SUBMODULE)).length;
        seen.oldOnOneSide += after.filter(
          (pair) => !added.includes(pair) && !before[0].includes(pair),
        ).length;
        if (bases.length > 1) seen[since === 'main' ? 'crissCross' : 'merging']++;
      }
    }
    assert.ok(
      Object.values(seen).every((count) => count > 1),
      JSON.stringify(seen),
    );
  }).timeout(HISTORIES * 6000);
});
