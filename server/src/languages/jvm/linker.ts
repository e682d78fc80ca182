// From the names that a Java or Kotlin file uses to the files that declare them.
import { derived } from '../../common/derived';
import type { EdgeKind } from '../../common/edge';
import type { FileTree } from '../../common/file-tree';
import { once } from '../../common/memoize';
import type { Import, Link, Linker, Links, Scan, ScanOf } from '../language';
import { Hierarchy } from './hierarchy';
import { Layout } from './layout';
import { MissingNames } from './missing';
import { chosen, Packages, type Unit } from './packages';
import type { JvmImport, JvmScan } from './scan/scan';
import { conditionOf } from './source-sets';
import { Wildcards } from './wildcards';

export class JvmLinker implements Linker<JvmImport> {
  private readonly workspace: () => { packages: Packages; hierarchy: Hierarchy; missing: MissingNames };

  constructor(tree: FileTree, scanOf: ScanOf) {
    const layout = new Layout(tree);
    this.workspace = derived(() => {
      const packages = new Packages(tree, layout, scanOf);
      return {
        packages,
        hierarchy: new Hierarchy(packages, scanOf),
        missing: new MissingNames(tree, packages),
      };
    });
  }

  filesWith(file: string): readonly string[] {
    return this.workspace().packages.unitOf(file).part.files;
  }

  link(file: string, scan: Scan<JvmImport>): Links {
    const { packages, hierarchy, missing } = this.workspace();
    const { mentions = '', uses = '' } = scan as Partial<JvmScan>;
    const user = packages.unitOf(file);
    const wildcards = once(() => new Wildcards(user, uses, packages, hierarchy));
    const links: Link[] = [];
    const neighbours = new Set(
      mentions.split('\n').flatMap((name) => chosen(user, user.part.names.get(name))?.file ?? []),
    );
    const missed = { unresolved: [] as Import[], ignored: [] as Import[], unbuilt: [] as Import[] };
    const placed = ({ specifier, span, ignoredBy }: Import, isUsed: boolean): Import => {
      const kind: EdgeKind = !isUsed ? 'type' : user.isTest ? 'lazy' : 'load';
      return { specifier, span, ignoredBy, kind };
    };
    const add = (each: Import, target: Unit, isUsed: boolean): void => {
      if (target.part !== user.part) links.push({ ...placed(each, isUsed), target: target.file });
      else if (isUsed) neighbours.add(target.file);
    };

    for (const each of scan.imports) {
      const { specifier, form } = each;
      const isWildcard = form === 'wildcard';
      const isPackage = isWildcard && packages.names.has(specifier);
      if (isPackage) for (const target of wildcards().usedIn(specifier)) add(each, target, true);
      const found = isPackage ? undefined : packages.find(specifier, user);
      const firstStep = specifier.slice(0, specifier.indexOf('.'));
      // A qualified name may start with a type of the file's own package, or with an inherited variable.
      if (
        form === 'qualified' &&
        (found ? user.part.names.has(firstStep) : !user.part.packageName.startsWith(`${firstStep}.`))
      )
        continue;
      if (found && form === 'qualified') add(withoutMembers(each, found.steps), found.unit, true);
      else if (found)
        add(each, found.unit, isWildcard ? wildcards().usesMemberOf(specifier) : form === 'used');
      else if (!isPackage && form !== 'unused' && !user.isTest) {
        const cause = missing.causeOf(specifier, isWildcard, user);
        if (cause) missed[cause].push(placed(each, true));
      }
    }
    neighbours.delete(file);
    const condition = user.builds.size > 0 ? conditionOf(user.builds) : undefined;
    return { ...missed, links, namespace: user.part.namespace, neighbours: [...neighbours], condition };
  }
}

/** `a.B` of `a.B.C.d`, whose steps from the top-level name on are given. */
function withoutMembers(written: Import, [, ...members]: readonly string[]): Import {
  const { specifier, span } = written;
  const length = specifier.length - members.reduce((sum, member) => sum + member.length + 1, 0);
  return {
    ...written,
    specifier: specifier.slice(0, length),
    span: span.length === specifier.length ? { ...span, length } : span,
  };
}
