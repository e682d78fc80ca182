import { groupBy } from '../../../common/group-by';
import { memoize, once } from '../../../common/memoize';
import { childOf, folderOf, nameOf } from '../../../common/paths';
import type { Edit } from '../../../common/source-change';
import { isNamedLikeTest } from '../../entry';
import type { FileChange, Rearranger, Repointing } from '../../rearrangement';
import { numbered, subjectsOf } from '../../subjects';
import type { Mention, Piece } from '../../top-level';
import { postponesAnnotations } from '../annotations';
import type { PythonMention } from '../declarations/mentions';
import { hasWord, lastPartOf } from '../declarations/outside-uses';
import type { PythonPiece } from '../declarations/pieces';
import { isBuiltIn } from '../load/built-ins';
import { KEYWORDS } from '../outline/expressions';
import { STANDARD_LIBRARY } from '../standard-library';
import type { Workspace } from '../workspace';
import { FileEdits } from './file-edits';

/** Each completes "it is …". */
const KEPT_WHOLE: readonly (readonly [RegExp, string])[] = [
  [/\/migrations\/|_pb2(_grpc)?\.py$/, 'generated'],
  [
    /\/(management\/commands|templatetags|versions)\/[^/]*$/,
    'in a folder whose every module a framework loads',
  ],
  [/\/(conftest|\w*settings|settings\/\w+)\.py$/, 'read as a whole by a framework'],
  [/(?<!\.py)$/, 'no plain module'],
];
/** A framework, or Python itself, gives a module of such a name a meaning. */
const RESERVED =
  /^(admin|apps|models|tasks|urls|settings|conftest|setup|main|sitecustomize|test\w*|\w+_test)$/;
const IMPORTED_PACKAGE = /^[^\S\r\n]*(?:from|import) ([\p{L}\d_]+)/gmu;
const WALKS = /\b(iter_modules|walk_packages)\(/;

/** It holds until the project next changes. */
export class PythonRearranger implements Rearranger {
  constructor(private readonly workspace: Workspace) {}

  readonly whyKeptWhole = memoize((file: string): string | undefined => {
    const { modules } = this.workspace;
    const [, why] = KEPT_WHOLE.find(([pattern]) => pattern.test(file)) ?? [];
    if (why) return why;
    if (modules.tree.exists(`${file}i`)) return 'described by a stub file';
    if (modules.topLevel(file)?.attributes?.isOpen || modules.sources.attributes.hasUnknownStar(file))
      return 'a file that binds names unseen';
    return this.isListed(folderOf(file)) ? 'in a package whose modules some code lists' : undefined;
  });

  private readonly isListed = memoize((folder: string): boolean => {
    const { modules } = this.workspace;
    const own = childOf(folder, '__init__.py');
    return modules.files.some((file) => {
      const text = modules.text(file);
      return (
        WALKS.test(text) &&
        !isNamedLikeTest(file) &&
        (file === own || hasWord(text, `${nameOf(folder)}.__path__`))
      );
    });
  });

  whyFixed(piece: Piece): string | undefined {
    const { names, modules, reflection } = this.workspace;
    const { file } = piece;
    for (const name of piece.names) {
      if (modules.sources.attributes.bindersOf(file, name).some(({ statement }) => statement))
        return 'is also imported';
      const why = names.whyUnsteady(file, name);
      if (why) return why;
    }
    for (const { name } of piece.mentions()) {
      const why = this.whyOnlyHere(file, name);
      if (why) return `uses ${name}, which ${why}`;
    }
    return reflection.whyFixed(piece as PythonPiece);
  }

  /** Why another file could not get the same for a name. */
  private whyOnlyHere(file: string, name: string): string | undefined {
    const { names, modules, uses } = this.workspace;
    const replacer = uses.replacerOf(file, name.split('.')[0]);
    if (replacer) return `is patched or reassigned in ${this.workspace.modules.shortName(replacer)}`;
    const statements = this.importsByName(file).get(name) ?? [];
    if (statements.some(({ isPlain }) => !isPlain)) return 'is not plainly imported';
    const last = modules.sources.attributes.bindersOf(file, name).at(-1);
    if (!last) return statements.length > 0 || isBuiltIn(name) ? undefined : 'could not be found';
    if (last.statement && last.imported && last.imported.local !== name)
      return 'comes with an import of another name';
    return last.statement?.link && names.mayChangeAtLoad(file, name, 'seen') ? 'is reassigned' : undefined;
  }

  private readonly importsByName = memoize((file: string) => {
    const imports = this.workspace.modules.topLevel(file)?.imports ?? [];
    return groupBy(
      imports.flatMap(({ names, isPlain }) => names.map(({ local }) => ({ local, isPlain }))),
      ({ local }) => local,
    );
  });

  doubtAboutMove(piece: Piece): string | undefined {
    const { modules, names, reflection } = this.workspace;
    const { file } = piece;
    const unsure = piece
      .mentions()
      .find(
        ({ name }) =>
          modules.sources.attributes.bindersOf(file, name).at(-1)?.statement?.link &&
          names.mayChangeAtLoad(file, name),
      );
    return unsure
      ? `${piece.names[0]} would import ${unsure.name} anew, from a file that binds names unseen`
      : reflection.doubtAboutMove(piece as PythonPiece);
  }

  isEvaluated(piece: Piece, mention: Mention): boolean {
    return this.workspace.reflection.isEvaluated(piece as PythonPiece, mention as PythonMention);
  }

  doubtAboutType(file: string, name: string): string | undefined {
    return this.workspace.reflection.doubtAboutType(file, name);
  }

  reachesWithoutImport(user: string, target: string): boolean {
    return this.workspace.uses.reachesWithoutImport(user, target);
  }

  /** A patch holds single declarations in place, never a whole module, and `whyFixed` names those. */
  isReplaced(): boolean {
    return false;
  }

  mayBeTaken(file: string, name: string): boolean {
    return this.workspace.uses.mayBeTaken(file, name);
  }

  whyNotRepointed({ link, name }: Repointing): string | undefined {
    const why = name === '*' ? undefined : this.workspace.names.whyUnsteady(link.target, name);
    return why && `it ${why}`;
  }

  localFor(file: string, namespace: string, member: string): string | undefined {
    const { modules, names, uses } = this.workspace;
    const top = modules.topLevel(file);
    const isModule =
      names.meaningOf(file, namespace).kind === 'module' ||
      top?.imports.some((each) => each.onlyTypes && each.names.some(({ local }) => local === namespace));
    if (!isModule || this.ambiguousIn(file).has(namespace) || uses.replacerOf(file, namespace.split('.')[0]))
      return undefined;
    // Two modules may have a member of one name, and neither is imported yet.
    return this.isWrittenApart(file, namespace, member) || !this.mayGain(file, member) ? undefined : member;
  }

  /** Whether a file has the word `member` other than in `namespace.member`. */
  private isWrittenApart(file: string, namespace: string, member: string): boolean {
    const text = this.workspace.modules.text(file);
    const places = this.wordsIn(file).get(member) ?? [];
    if (places.every(({ index }) => text.endsWith(`${namespace}.`, index))) return false;
    const others = text.replaceAll(`${namespace}.${member}`, '');
    return (
      hasWord(others.replace(/#.*/g, ''), member) &&
      new RegExp(`(?<!(self|cls)\\.)\\b${member}\\b`).test(others)
    );
  }

  private readonly wordsIn = memoize((file: string) =>
    groupBy(this.workspace.modules.text(file).matchAll(/[\w\x80-\uffff]+/g), ([word]) => word),
  );

  private readonly ambiguousIn = memoize((file: string) => {
    const mentions = this.workspace.modules.topLevel(file)?.pieces.flatMap((piece) => piece.mentions()) ?? [];
    return new Set(mentions.flatMap(({ name, isAmbiguous }) => (isAmbiguous ? name : [])));
  });

  /** Whether a file can get a further name without hiding another. */
  private mayGain(file: string, name: string): boolean {
    return !isBuiltIn(name) && this.workspace.mayGain(file, name);
  }

  fitsIn(pieces: readonly Piece[], home: string): boolean {
    const { modules } = this.workspace;
    const [{ file }] = pieces;
    const names = pieces.flatMap((piece) => [...piece.names, ...piece.mentions().map(({ name }) => name)]);
    return (
      nameOf(home) !== '__init__.py' &&
      !modules.topLevel(home)?.blocks.some(({ kind }) => kind === 'main') &&
      postponesAnnotations(modules.text(file)) === postponesAnnotations(modules.text(home)) &&
      names.every(
        (name) => isBuiltIn(name) || hasWord(modules.text(home), name) || this.mayGain(home, name),
      ) &&
      names.every((name) => !this.workspace.uses.replacerOf(home, name))
    );
  }

  pathsFor(pieces: readonly Piece[], names: readonly string[]): Iterable<string> {
    return this.pathsIn(folderOf(pieces[0].file), pieces, names);
  }

  /** Never outside the outermost package, which would make a new top-level module. */
  pathsOutside(
    pieces: readonly Piece[],
    names: readonly string[],
    files: readonly string[],
  ): Iterable<string>[] {
    const [{ file }] = pieces;
    const above = this.workspace.modules.naming.packagesAbove(file);
    const packages = [...new Set([...above, ...(nameOf(file) === '__init__.py' ? [file] : [])])];
    return packages
      .slice(1)
      .reverse()
      .flatMap((each) =>
        files.includes(each) ? [this.pathsIn(folderOf(folderOf(each)), pieces, names)] : [],
      );
  }

  private *pathsIn(folder: string, pieces: readonly Piece[], names: readonly string[]): Iterable<string> {
    const [{ file }] = pieces;
    // In a package that keeps its modules private, a new one is private too.
    const prefix = /^_[^_]/.test(nameOf(file)) ? '_' : '';
    for (const path of numbered(subjectsOf(pieces, names), (words) =>
      childOf(folder, `${prefix}${words.join('_').replace(/^\d/, '_$&')}.py`),
    ))
      if (!this.whyUnfit(path, pieces)) yield path;
  }

  whyUnfit(path: string, [{ file }]: readonly Piece[]): string | undefined {
    const { modules } = this.workspace;
    const name = lastPartOf(path);
    if (!/^[\p{L}_][\p{L}\d_]*\.py$/u.test(nameOf(path)) || KEYWORDS.has(name))
      return 'a module needs a name that can be imported, and the ending .py';
    const outer = childOf(folderOf(path), '__init__.py');
    const isInPackage = modules.tree.exists(outer);
    if (RESERVED.test(name) || STANDARD_LIBRARY.has(name))
      return 'that name is reserved, or is that of a standard module';
    if (!isInPackage) return this.importedPackages().has(name) ? 'it would hide a package' : undefined;
    // Loading a module makes it an attribute of its package.
    const isBound =
      modules.sources.attributes.bindersOf(outer, name).length > 0 ||
      (file === outer && hasWord(modules.text(outer), name));
    return isBound ? `it would replace what its package has under the name ${name}` : undefined;
  }

  private readonly importedPackages = once(() => {
    const { modules } = this.workspace;
    return new Set(
      modules.files.flatMap((file) =>
        Array.from(modules.text(file).matchAll(IMPORTED_PACKAGE), ([, name]) => name),
      ),
    );
  });

  edits(change: FileChange, besideWhat: (file: string) => string): Edit[] {
    return new FileEdits(change, besideWhat, this.workspace.modules).edits();
  }
}
