// A small TypeScript project that changes at random, for comparing two of its versions.
import fs from 'node:fs';
import path from 'node:path';
import type { Random } from '../../server/src/graph/random';
import type { CheckResult } from '../../server/src/index';
import { writeFiles } from '../support/workspace';

export type Version = Map<number, { name: string; imports: Map<number, { used: boolean }> }>;

/** Each file keeps its number when it moves. An import that is not `used` is of a type. */
export class Code {
  /** Replace it with a copy to go back to another version. */
  files: Version = new Map();
  private count = 0;

  constructor(
    private readonly random: Random,
    private readonly folders = ['', 'x/', 'x/y/', 'z/'],
  ) {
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
  private newName = () => `${this.pick(this.folders)}f${this.random.below(1e6)}.ts`;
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
    for (const folder of this.folders.map((name) => path.join(root, name)).filter(fs.existsSync))
      for (const name of fs.readdirSync(folder)) if (name.endsWith('.ts')) fs.rmSync(path.join(folder, name));
    writeFiles(root, this.texts());
  }
}

const numberIn = (root: string, file: string | null) =>
  /class C(\d+)/.exec(fs.readFileSync(path.join(root, file!), 'utf8'))![1];
export const pairsOf = (root: string, edges: { from: string | null; to: string | null }[]) =>
  edges.map(({ from, to }) => `${numberIn(root, from)} ${numberIn(root, to)}`).sort();
export const cyclesOf = ({ diagnostics }: CheckResult) => diagnostics.filter(({ code }) => code === 'cycle');
