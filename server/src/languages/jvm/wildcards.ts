// Which of a wildcard import's names a file really uses. All else in scope comes first: what it inherits or imports by name, and its own package.
import { groupBy } from '../../common/group-by';
import { memoize } from '../../common/memoize';
import type { Ancestry, Hierarchy } from './hierarchy';
import { type Declaration, explains, hides, mayBe, mayMean, UNKNOWN, type Use, useIn } from './names';
import { chosen, type Packages, type Unit, visibleTo } from './packages';

/** The member types of the JDK that a project's own classes are often named like, by the types that have them. */
const JDK_MEMBERS = new Map([
  ['Entry', /Map$/],
  ['State', /(^|\.)Thread$/],
]);

/** Those that every Java file sees, and that a project's own classes are likeliest to be named like. */
const JAVA_LANG =
  /^(Boolean|Byte|Character|Class|Comparable|Compiler|Double|Enum|Error|Exception|Float|Integer|Iterable|Long|Math|Module|Number|Object|Override|Package|Process|Record|Runnable|Runtime|Short|String(Buffer|Builder)?|System|Thread(Group|Local)?|Void)$/;

/** For the wildcards of one file. */
export class Wildcards {
  private readonly linesByName: ReadonlyMap<string, readonly string[]>;
  private readonly isJava: boolean;

  constructor(
    private readonly user: Unit,
    uses: string,
    private readonly packages: Packages,
    private readonly hierarchy: Hierarchy,
  ) {
    this.linesByName = groupBy(uses.split('\n'), (line) => line.slice(0, line.indexOf('\t')));
    this.isJava = user.file.endsWith('.java');
  }

  /** The files of a package whose names are used. */
  usedIn(packageName: string): Unit[] {
    const { user, packages, hierarchy } = this;
    const targets = new Set<Unit>();
    for (const name of this.linesByName.keys()) {
      const declarers = packages.declarersOf(user, packageName, name);
      for (const use of declarers.length > 0 ? this.usesOf(name) : []) {
        const isMeant = (unit: Unit): boolean =>
          hierarchy
            .declarationsOf(unit, name)
            .some((each) => this.isOffered(each, use) && this.mayMean(use, each, unit));
        const target = chosen(user, declarers.filter(isMeant));
        if (
          target &&
          !targets.has(target) &&
          !this.isInherited(use) &&
          !this.isImported(use) &&
          !this.isOfOwnPackage(use)
        )
          targets.add(target);
      }
    }
    return [...targets].sort((a, b) => (a.file < b.file ? -1 : 1));
  }

  /** Whether a member of a class may be used. One with a supertype that is not known may have any. */
  usesMemberOf(qualifiedName: string): boolean {
    const { types, outside } = this.hierarchy.ancestryOf(qualifiedName, this.user);
    if (outside.length > 0 && this.isJava) return true;
    const isUsed = (member: Declaration): boolean =>
      this.usesOf(member.name).some(
        (use) => use.receiver === undefined && mayMean(use, member) && !this.isInherited(use),
      );
    return types.length === 0 || types.some(({ declaration }) => declaration.members?.some(isUsed) ?? true);
  }

  private usesOf(name: string): Use[] {
    return this.linesByName.get(name)?.map(useIn) ?? [];
  }

  /** Java takes only types from a package, and only public ones. But one that nothing else could stand for is meant to be public. */
  private isOffered({ kind, access }: Declaration, { name, role, inherits }: Use): boolean {
    if (this.isJava && (kind !== 'type' || role === 'call')) return false;
    if (!access) return true;
    const mayBeInherited = inherits.some((type) => this.ancestryOf(type).outside.length > 0);
    return (
      this.hierarchy.detailsOf(this.user).wildcards.length === 1 && !JAVA_LANG.test(name) && !mayBeInherited
    );
  }

  private mayMean(use: Use, declaration: Declaration, unit: Unit): boolean {
    const plain = (type: string): string => this.plain(type, unit);
    const args = use.args?.map((type) => this.plain(type, this.user));
    if (!mayMean({ ...use, args }, declaration, plain)) return false;
    if (use.receiver === undefined) return true;
    return declaration.receiver !== undefined && this.mayExtend(use, plain(declaration.receiver), unit);
  }

  /** An alias could stand for anything. */
  private plain(type: string, unit: Unit): string {
    return type === UNKNOWN || this.hierarchy.typeNamed(type, unit)?.declaration.isAlias ? UNKNOWN : type;
  }

  /** Whether an extension of the type that `unit` calls `wanted` may serve a use after a dot. A member comes first. */
  private mayExtend(use: Use, wanted: string, unit: Unit): boolean {
    const actual = this.plain(use.receiver ?? UNKNOWN, this.user);
    if (actual === UNKNOWN) return true;
    const ancestry = this.ancestryOf(actual);
    if (this.hasMember(ancestry, use)) return false;
    const extended = this.hierarchy.typeNamed(wanted, unit)?.declaration;
    return extended
      ? ancestry.types.some(({ declaration }) => declaration === extended)
      : mayBe(actual, wanted);
  }

  private isInherited(use: Use): boolean {
    return use.inherits.some((name) => this.hasMember(this.ancestryOf(name), use));
  }

  private readonly ancestryOf = memoize((name: string) => this.hierarchy.ancestryOf(name, this.user));

  private hasMember({ types, outside }: Ancestry, use: Use): boolean {
    const { packageName } = this.user.part;
    const isOfJdk = this.isJava && outside.some((name) => JDK_MEMBERS.get(use.name)?.test(name));
    return (
      isOfJdk ||
      types.some(({ unit, declaration }) =>
        declaration.members?.some(
          (member) =>
            member.name === use.name &&
            (!member.access || (member.access === 'package' && unit.part.packageName === packageName)) &&
            hides(member, use),
        ),
      )
    );
  }

  /** A function that is imported by name comes first, unless it is known not to take the arguments. */
  private isImported(use: Use): boolean {
    const { user, hierarchy } = this;
    return hierarchy.detailsOf(user).imports.some(([name, qualified]) => {
      const found = name === use.name ? this.packages.find(qualified, user) : undefined;
      if (!found || found.steps.length > 1) return name === use.name;
      return hierarchy
        .declarationsOf(found.unit, found.steps[0])
        .some((each) => this.mayMean(use, each, found.unit));
    });
  }

  private isOfOwnPackage(use: Use): boolean {
    const { user, hierarchy } = this;
    return visibleTo(user, user.part.names.get(use.name)).some((unit) =>
      hierarchy.declarationsOf(unit, use.name).some((each) => explains(each, use)),
    );
  }
}
