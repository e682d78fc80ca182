// From the names that a Java or Kotlin file uses to the files that declare them.
import { derived } from '../../common/derived';
import type { EdgeKind } from '../../common/edge';
import type { FileTree } from '../../common/file-tree';
import type { Import, Link, Linker, Links, Scan, ScanOf } from '../language';
import { Layout } from './layout';
import { chosen, Packages, type Unit } from './packages';
import type { JvmImport, JvmScan } from './scan';

/** What Android's build and the common annotation processors write into a project's own packages. */
const GENERATED =
  /^(R|BR|BuildConfig|Manifest|(AutoValue_|Hilt_|Dagger[A-Z]).*|.*(_|Binding|Args|Directions))$/;
/** No package has more steps. */
const DEEPEST = 40;

export class JvmLinker implements Linker<JvmImport> {
  private readonly packages: () => Packages;

  constructor(tree: FileTree, scanOf: ScanOf) {
    const layout = new Layout(tree);
    this.packages = derived(() => new Packages(tree, layout, scanOf));
  }

  filesWith(file: string): readonly string[] {
    return this.packages().unitOf(file).part.files;
  }

  link(file: string, scan: Scan<JvmImport>): Links {
    const packages = this.packages();
    const user = packages.unitOf(file);
    const { packageName, namespace } = user.part;
    const links: Link[] = [];
    const neighbours = new Set<string>();
    const [unresolved, unbuilt]: Import[][] = [[], []];
    const placed = ({ specifier, span, ignoredBy, form }: JvmImport): Import => {
      const kind: EdgeKind = form === 'unused' ? 'type' : user.isTest ? 'lazy' : 'load';
      return { specifier, span, ignoredBy, kind };
    };
    const add = (each: JvmImport, target: Unit): void => {
      if (target.part !== user.part) links.push({ ...placed(each), target: target.file });
      else if (each.form !== 'unused') neighbours.add(target.file);
    };

    // Its own package hides what a wildcard would bring in.
    const mentions = new Set((scan as JvmScan).mentions?.split('\n'));
    for (const name of mentions) {
      const target = chosen(user, user.part.names.get(name));
      if (!target) continue;
      mentions.delete(name);
      neighbours.add(target.file);
    }

    for (const each of scan.imports) {
      const offered = each.form === 'wildcard' ? packages.names.get(each.specifier) : undefined;
      if (offered) {
        const used =
          offered.size < mentions.size
            ? [...offered.keys()].filter((name) => mentions.has(name))
            : [...mentions];
        const targets = new Set(
          used.flatMap((name) => packages.declarerOf(user, each.specifier, name) ?? []),
        );
        for (const target of [...targets].sort((a, b) => (a.file < b.file ? -1 : 1))) add(each, target);
        continue;
      }
      const steps = each.specifier.split('.', DEEPEST);
      const target = targetOf(steps, user, packages);
      if (target) add(each, target);
      else if (each.form === 'used' && !user.isTest) {
        const type = steps.findIndex((step) => /^\p{Lu}/u.test(step));
        // A project may add a file to a library's package, whose other names are then none of its business.
        const isBorrowed = type > 2 && !`${packageName}.`.startsWith(`${steps[0]}.${steps[1]}.`);
        if (type > 0 && !isBorrowed && packages.has(steps.slice(0, type).join('.'), namespace.home))
          (GENERATED.test(steps[type]) ? unbuilt : unresolved).push(placed(each));
      }
    }
    neighbours.delete(file);
    return { links, unresolved, unbuilt, namespace, neighbours: [...neighbours] };
  }
}

/** Where a dotted name leads: the longest package that it starts with, and a name of that. The rest are members. */
function targetOf(steps: readonly string[], user: Unit, packages: Packages): Unit | undefined {
  for (let at = steps.length - 1; at > 0; at--) {
    const unit = packages.declarerOf(user, steps.slice(0, at).join('.'), steps[at]);
    if (unit) return unit;
  }
  return undefined;
}
