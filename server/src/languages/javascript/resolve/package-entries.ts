// From what a package's manifest offers to the source files behind it.
import { childOf, resolvePath } from '../../../common/paths';
import { stringsIn } from '../../../readers/jsonc';
import { isDeclarationFile, isTypeScript } from '../dialect';
import { isBuilt, sourceOf } from './built-output';
import type { Package } from './packages';
import type { Prober } from './probe';
import type { Tsconfigs } from './tsconfig';

export class PackageEntries {
  constructor(
    private readonly tsconfigs: Tsconfigs,
    private readonly prober: Prober,
  ) {}

  /** The source file that a path in a package's manifest stands for. */
  at(owner: Package, target: string): string | undefined {
    const path = resolvePath(owner.folder, target);
    const written = this.prober.file(path);
    if (written && isTypeScript(written) && !isDeclarationFile(written)) return written;
    const configs = ['tsconfig.build.json', 'tsconfig.lib.json', 'tsconfig.json'].flatMap(
      (name) => this.tsconfigs.load(childOf(owner.folder, name)) ?? [],
    );
    return (
      sourceOf(path, owner.folder, configs, this.prober) ??
      (written && !isDeclarationFile(written) ? written : undefined)
    );
  }

  /** A bundle such as `dist/widgets.esm.js` has no source of its own name, so `src/index` stands for it. */
  main(owner: Package, exported: readonly string[]): string | undefined {
    const { folder, manifest } = owner;
    const declared = [
      ...exported,
      ...['source', 'main', 'module', 'browser', 'types'].flatMap((field) => stringsIn(manifest[field])),
    ];
    const found = [...declared, 'index', 'src/index', 'src/main'].flatMap(
      (target) => this.at(owner, target) ?? [],
    );
    return found.find((file) => !isBuilt(file, folder)) ?? found[0];
  }
}
