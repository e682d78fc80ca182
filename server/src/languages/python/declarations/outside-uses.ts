// What other code does with a module's attributes. It goes by patterns, which also see into strings such as the path in
// `mock.patch("inn.desk.rate")`, and so finds too much rather than too little.
import { groupBy } from '../../../common/group-by';
import { memoize, once } from '../../../common/memoize';
import { nameOf } from '../../../common/paths';
import type { PythonLink } from '../imports';
import type { PythonModules } from '../modules';

interface Uses {
  readonly read: Set<string>;
  /** Each with a file that does so. */
  readonly replaced: Map<string, string>;
}

const PATCHES_OBJECT =
  /(?:patch\.(?:object|multiple)|setattr|delattr|spy)\(\s*(?:target=)?[\w.]*?(\w+)\s*,\s*(?:\w+=(?=["']))?["']?(\w+)/g;
/** `patch(f"{MODULE}.rate")` and `patch(MODULE + ".rate")`. */
const PATCHES_COMPUTED = /(?:\{[\w.]+\}|%s|\+\s*["'])[\w.]*\.(\w+)["']/g;
const ASSIGNS = /(?<!\bself)\.(\w+) *(?:[-+*/|&]|\/\/)?=(?!=)|(?<!\.)\bsetattr\([\w.]+, *["'](\w+)/g;
/** Where code gets a module under a name that we do not follow, or gets its dictionary. */
const HOLDS =
  /(?:modules\[|modules\.get\(|import_module\(|__import__\(|importorskip\()\s*["'][\w.]*?(\w+)["']|^\w+ *= *[\w.]*?(\w+) *$|\b(\w+)\.__dict__|\bvars\([\w.]*?(\w+)\)/gm;
const ASSIGNS_KEY = /\[["'](\w+)["']\] *=(?!=)/g;
const OWNERS = /(?<![\w\x80-\uffff])[\w\x80-\uffff]+(?=\s*\.|:\w)/g;
const DOCTEST_CODE = /^[ \t]*(>>>|\.\.\.) (?!from |import ).*/gm;
const DOCTEST_IMPORTS = /(?<=>>> from \S+ import ).*/g;
const ANY_MEMBER = /[."'](\w+)/g;
const SWAPS_MODULES = /\bsys\.modules\b(?!\.get\(|:)|(\.|(?<!import)_)modules?\(\s*["']|\breload\(/;
/** Files whose every name a framework may read. */
const READ_BY_FRAMEWORK = /(^|\/)(__init__|conftest|\w*settings\w*|settings\/\w+)\.py$/;

export const hasWord = (text: string, word: string): boolean =>
  text.includes(word) &&
  new RegExp(`(?<![\\w\\x80-\\uffff])${word.replaceAll('.', '\\.')}(?![\\w\\x80-\\uffff])`).test(text);

export class OutsideUses {
  constructor(private readonly modules: PythonModules) {}

  /** A file that patches or assigns it. */
  replacerOf(file: string, name: string): string | undefined {
    return this.usesOf(file).replaced.get(name);
  }

  /** Whether some file writes `module.name = …`, or sets it through a string. This asks far less of the workspace than `replacerOf`. */
  isAssigned(file: string, name: string): boolean {
    return this.assignedNames().has(name) && this.replacerOf(file, name) !== undefined;
  }

  private readonly assignedNames = once(() => {
    const assignments = this.modules.files.flatMap((file) =>
      [ASSIGNS, ASSIGNS_KEY].flatMap((pattern) => [...this.modules.text(file).matchAll(pattern)]),
    );
    return new Set(assignments.map(([, written, quoted]) => written ?? quoted));
  });

  /** A file that may put another module in this one's place, or load it afresh. */
  readonly swapperOf = memoize((file: string): string | undefined => {
    const { modules } = this;
    const quoted = new RegExp(`["']${modules.naming.nameOfModule(file).replaceAll('.', '\\.')}["']`);
    const reloaded = new RegExp(`\\breload\\([\\w.]*\\b(${this.aliasesOf(file).join('|')})\\)`);
    return this.swappers().find(
      (each) => quoted.test(modules.text(each)) || reloaded.test(modules.text(each)),
    );
  });

  private readonly swappers = once(() =>
    this.modules.files.filter((file) => SWAPS_MODULES.test(this.modules.text(file))),
  );

  /** Whether any code but the file's own may take an attribute. What it declares without an underscore is public. */
  mayBeTaken(start: string, name: string): boolean {
    if (this.modules.topLevel(start)?.exports.has(name) && !name.startsWith('_')) return true;
    return [start, ...this.starImportersOf(start, name)].some(
      (file) =>
        this.isOffered(file, name) ||
        this.isTakenFrom(file, name) ||
        (file !== start && hasWord(this.modules.text(file), name)),
    );
  }

  /** The files that get a name of this one through stars, or would if it had that name. */
  starImportersOf(start: string, name: string): string[] {
    const files = new Set([start]);
    for (const file of files) {
      const listed = this.modules.topLevel(file)?.attributes?.publicNames;
      if (typeof listed === 'object' ? !listed.includes(name) : !listed && name.startsWith('_')) continue;
      for (const { importer, link } of this.linksTo(file))
        if (link.names.at(0)?.name === '*') files.add(importer);
    }
    return [...files].slice(1);
  }

  /** Whether `user` writes `package.target` with no import of its own that would load that. */
  reachesWithoutImport(user: string, target: string): boolean {
    const { modules } = this;
    const outer = modules.naming.packagesAbove(target).at(-1);
    const name = lastPartOf(target);
    if (!outer || !this.membersIn(user).has(name)) return false;
    const loadsIt = ({ target: file, kind }: PythonLink): boolean =>
      kind !== 'type' && (file === target || modules.naming.packagesAbove(file).includes(target));
    const links = modules.links(user);
    return (
      !modules.naming.packagesAbove(user).includes(target) &&
      !links.some(loadsIt) &&
      links.some(({ form }) => form !== 'names') &&
      this.aliasesOf(outer).some((alias) => hasWord(this.codeOf(user), `${alias}.${name}`))
    );
  }

  /** Without its imports, its comments, and strings that are only a dotted path. */
  private readonly codeOf = memoize((file: string): string =>
    this.modules.text(file).replace(/^[ \t]*(from|import) .*|#.*|(["'`])[\w.~:]+\2/gm, ''),
  );

  /** The words that follow a dot in its code. */
  private readonly membersIn = memoize(
    (file: string) => new Set(this.codeOf(file).match(/(?<=\.)[\w\x80-\uffff]+/g)),
  );

  private isOffered(file: string, name: string): boolean {
    const { attributes, text = '' } = this.modules.topLevel(file) ?? {};
    const listed = attributes?.publicNames;
    return (
      !attributes ||
      attributes.isOpen ||
      READ_BY_FRAMEWORK.test(file) ||
      (listed === 'unknown'
        ? new RegExp(`["']${name}["']|\\b(dir|locals|vars)\\(\\)`).test(text)
        : listed?.includes(name) === true) ||
      this.passedOnBy(file).has(name) ||
      this.namesInDoctests(file).has(name)
    );
  }

  private readonly passedOnBy = memoize((file: string) => {
    const imports = this.modules.topLevel(file)?.imports ?? [];
    return new Set(imports.flatMap(({ names }) => names.map(({ exportedAs }) => exportedAs)));
  });

  /** A doctest runs with its module's names. These are the words that one uses without importing them itself. */
  private readonly namesInDoctests = memoize((file: string): Set<string> => {
    const wordsIn = (docstring: string, lines: RegExp): string[] =>
      String(docstring.match(lines) ?? '').match(/[\w\x80-\uffff]+/g) ?? [];
    const docstrings = this.modules.text(file).split(/"""|'''/);
    return new Set(
      docstrings.flatMap((docstring) => {
        const imported = new Set(wordsIn(docstring, DOCTEST_IMPORTS));
        return wordsIn(docstring, DOCTEST_CODE).filter((word) => !imported.has(word));
      }),
    );
  });

  private isTakenFrom(file: string, name: string): boolean {
    const { read, replaced } = this.usesOf(file);
    const quoted = new RegExp(`["']${name}["']`);
    const alias = String.raw`(?:\w+\.)*(?:${this.aliasesOf(file).join('|')})`;
    // Only code that has the module as a value can look a string up in it, as `getattr(desk, name)` does.
    const passedOn = new RegExp(
      String.raw`^(?![ \t]*(?:from|import) ).*[(\[,=:][ \t]*${alias}(?:\.__dict__|[ \t]*(?:[,)\]}]|$))|^[ \t]+${alias},`,
      'm',
    );
    const takes = ({ importer, link }: Importing): boolean =>
      link.form === 'names'
        ? link.names.some((each) => each.name === name)
        : [quoted, passedOn].every((pattern) => pattern.test(this.modules.text(importer)));
    return read.has(name) || replaced.has(name) || this.linksTo(file).some(takes);
  }

  private readonly usesOf = memoize((file: string): Uses => {
    const uses: Uses = { read: new Set(), replaced: new Map() };
    const aliases = this.aliasesOf(file);
    const member = new RegExp(
      String.raw`(?<!\w)(?:${aliases.join('|')})(?:\s*\.\s*|:)(\w+)(?=(["']|\s*(?:[-+*/|&]|//)?=(?!=))?)`,
      'g',
    );
    for (const user of this.possibleUsersOf(aliases)) {
      const text = this.modules.text(user);
      for (const { 1: name, 2: after, index } of text.matchAll(member)) {
        const before = text.slice(Math.max(0, index - 200), index);
        if (/^[ \t]*(from|import) [\w., ]*$/m.test(before.slice(before.lastIndexOf('\n') + 1))) continue;
        uses.read.add(name);
        // `self.desk.rate = 1` is about some object.
        const isReplaced = /["']/.test(after ?? '')
          ? /["'][\w.]*$/.test(before) && /patch|setattr|[mM]ock/.test(text)
          : after !== undefined && !/\b(self|cls)\.$/.test(before);
        if (isReplaced) uses.replaced.set(name, user);
      }
      const isHeld = aliases.some((alias) => this.heldIn(user).has(alias));
      for (const { owner, name } of this.patchesIn(user))
        if (!owner || isHeld || aliases.includes(owner)) uses.replaced.set(name, user);
      for (const [, ...names] of isHeld ? [...text.matchAll(ASSIGNS), ...text.matchAll(ASSIGNS_KEY)] : [])
        uses.replaced.set(names.find(Boolean) as string, user);
      for (const [, name] of isHeld ? text.matchAll(ANY_MEMBER) : []) uses.read.add(name);
    }
    return uses;
  });

  /** In the order of the files. */
  private possibleUsersOf(aliases: readonly string[]): string[] {
    const filesWith = (word?: string): string[] => this.filesByOwner().get(word) ?? [];
    const patchers = filesWith(undefined).filter((file) =>
      aliases.some((alias) => this.modules.text(file).includes(alias)),
    );
    const users = new Set([...aliases.flatMap(filesWith), ...patchers]);
    return this.modules.files.filter((file) => users.has(file));
  }

  /** By each word that may stand for a module there. A patch with a computed path has none. */
  private readonly filesByOwner = once(() => {
    const byOwner = new Map<string | undefined, string[]>();
    for (const file of this.modules.files) {
      const written = this.modules.text(file).match(OWNERS) ?? [];
      const patched = this.patchesIn(file).map(({ owner }) => owner);
      for (const owner of new Set([...written, ...this.heldIn(file), ...patched]))
        if (!byOwner.get(owner)?.push(file)) byOwner.set(owner, [file]);
    }
    return byOwner;
  });

  /** The last parts of the names of the modules that a file gets hold of. */
  private readonly heldIn = memoize((file: string): Set<string> => {
    const matches = this.modules.text(file).matchAll(HOLDS);
    return new Set(Array.from(matches, ([, ...names]) => names.find(Boolean) as string));
  });

  /** Without an `owner`, its path is computed. */
  private readonly patchesIn = memoize((file: string): { owner?: string; name: string }[] => {
    const text = this.modules.text(file);
    if (!/patch|setattr|delattr|spy/.test(text)) return [];
    return [
      ...Array.from(text.matchAll(PATCHES_OBJECT), ([, owner, name]) => ({ owner, name })),
      ...Array.from(text.includes('patch') ? text.matchAll(PATCHES_COMPUTED) : [], ([, name]) => ({ name })),
    ];
  });

  /** The words that stand for a module before a dot, anywhere in the workspace. */
  private readonly aliasesOf = memoize((file: string): string[] => {
    const given = this.linksTo(file).flatMap(({ link }) =>
      link.form === 'names' ? [] : (link.alias ?? link.names.at(0)?.alias ?? []),
    );
    return [...new Set([lastPartOf(file), ...given])].filter((alias) => /^[\w\x80-\uffff]+$/.test(alias));
  });

  private linksTo(file: string): readonly Importing[] {
    return this.linksByTarget().get(file) ?? [];
  }

  private readonly linksByTarget = once(() =>
    groupBy(
      this.modules.files.flatMap((importer) =>
        this.modules.links(importer).map((link): Importing => ({ importer, link })),
      ),
      ({ link }) => link.target,
    ),
  );
}

interface Importing {
  readonly importer: string;
  readonly link: PythonLink;
}

/** Of a module's dotted name. */
export const lastPartOf = (file: string): string => nameOf(file.replace(/(\/__init__)?\.py[iw]?$/, ''));
