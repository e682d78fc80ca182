// `since` on seeded random histories, against checking out both commits.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { Random } from '../../server/src/graph/random';
import type { CheckResult } from '../../server/src/index';
import { checkFolder } from '../support/check';
import { git, skipWithout } from '../support/oracles';
import { commit, repository } from '../support/repository';
import { scratchFolder, writeFiles } from '../support/workspace';

const HISTORIES = Number(process.env.HISTORIES ?? 20);

/** Each file keeps its number when it moves. An import that is not `used` is of a type. */
class Code {
  private readonly files = new Map<number, { name: string; imports: Map<number, { used: boolean }> }>();
  private count = 0;

  constructor(private readonly random: Random) {
    // A chain, so that one import can put many old ones on a cycle.
    for (; this.count < 9; this.count++) {
      const imports = new Map(this.count > 0 ? [[this.count - 1, { used: true }]] : []);
      this.files.set(this.count, { name: this.newName(), imports });
    }
    for (let step = 0; step < 5; step++) this.addImport();
  }

  private pick<Item>(items: Iterable<Item>) {
    const all = [...items];
    return all[this.random.below(all.length)];
  }
  private newName = () => `${this.pick(['', 'x/', 'x/y/', 'z/'])}f${this.random.below(1e6)}.ts`;
  private addImport = () =>
    this.pick(this.files.values()).imports.set(this.pick(this.files.keys()), {
      used: this.random.below(4) > 0,
    });

  mutate() {
    const [number, file] = this.pick(this.files);
    const target = this.pick(file.imports.keys());
    this.pick([
      this.addImport,
      this.addImport,
      this.addImport,
      () => file.imports.delete(target),
      () => target !== undefined && file.imports.set(target, { used: !file.imports.get(target)!.used }),
      () => (file.name = this.newName()),
      () => {
        file.imports.set(this.count, { used: true });
        this.files.set(this.count++, {
          name: this.newName(),
          imports: new Map([[this.pick(this.files.keys()), { used: true }]]),
        });
      },
      () => this.files.size > 4 && this.files.delete(number),
    ])();
  }

  texts() {
    const entries = Array.from(this.files, ([number, { name, imports }]) => {
      const lines = [...imports].flatMap(([target, { used }]) => {
        const other = this.files.get(target)?.name.replace('.ts', '');
        // A declaration that leaves one file and appears in another has moved, so each file's have names of their own.
        const use = used
          ? `export const use${target}In${number} = () => I${target};`
          : `export type Use${target}In${number} = I${target};`;
        return other
          ? `import { C${target} as I${target} } from './${path.posix.relative(path.posix.dirname(name), other)}'; ${use}`
          : [];
      });
      const own = Array.from({ length: 12 }, (_, line) => `// Line ${line} of file ${number}.`);
      return [name, [...lines, ...own, `export class C${number} {}`].join('\n')];
    });
    return Object.fromEntries(entries);
  }

  writeTo(root: string) {
    for (const name of fs.readdirSync(root))
      if (name !== '.git') fs.rmSync(path.join(root, name), { recursive: true });
    writeFiles(root, this.texts());
  }
}

const numberIn = (root: string, file: string | null) =>
  /class C(\d+)/.exec(fs.readFileSync(path.join(root, file!), 'utf8'))![1];
const pairsOf = (root: string, edges: { from: string | null; to: string | null }[]) =>
  edges.map(({ from, to }) => `${numberIn(root, from)} ${numberIn(root, to)}`).sort();
const cyclesOf = ({ diagnostics }: CheckResult) => diagnostics.filter(({ code }) => code === 'cycle');

describe('since, over random histories', () => {
  it('reports what a comparison of two checkouts does, and nothing once the culprits are gone', function () {
    skipWithout('git', this);
    const seen = { added: 0, dragged: 0, removed: 0 };
    for (let seed = 0; seed < HISTORIES; seed++) {
      const random = new Random(seed);
      const code = new Code(random);
      const root = repository(code.texts());
      const base = scratchFolder();
      git(base, 'clone', '--quiet', '--branch=main', root, '.');
      // The other branch moves on too.
      git(root, 'checkout', 'main');
      new Code(random).writeTo(root);
      git(commit(root), 'checkout', 'work');
      for (let commits = random.below(3); commits >= 0; commits--) {
        for (let step = 2 + random.below(5); step >= 0; step--) code.mutate();
        code.writeTo(root);
        if (commits > 0 || seed % 2) commit(root);
      }

      const [before, after] = [base, root].map((folder) => pairsOf(folder, cyclesOf(checkFolder(folder))));
      const result = checkFolder(root, { since: 'main' });
      const added = after.filter((pair) => !before.includes(pair));
      const removed = before.filter((pair) => !after.includes(pair));
      assert.deepEqual(pairsOf(root, cyclesOf(result)), added, `seed ${seed}`);
      assert.deepEqual(pairsOf(base, result.since!.removed.edges), removed, `seed ${seed}`);
      assert.equal(
        cyclesOf(result).some(({ severity }) => severity === 'warning'),
        added.length > 0,
      );

      const culprits = result.diagnostics.filter(({ culprit }) => culprit);
      for (const { file, line } of culprits) {
        const lines = fs.readFileSync(path.join(root, file), 'utf8').split('\n');
        writeFiles(root, { [file]: lines.with(line - 1, '').join('\n') });
      }
      assert.deepEqual(cyclesOf(checkFolder(root, { since: 'main' })), [], `seed ${seed}`);
      seen.added += added.length;
      seen.dragged += added.length - culprits.length;
      seen.removed += removed.length;
    }
    assert.ok(
      Object.values(seen).every((count) => count > 10),
      JSON.stringify(seen),
    );
  }).timeout(HISTORIES * 4000);
});
