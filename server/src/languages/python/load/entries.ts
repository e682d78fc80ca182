// Where a Python project starts loading: scripts, Django's apps, and files named like a program.
import { derived } from '../../../common/derived';
import { type FileTree, namesLike } from '../../../common/file-tree';
import { childOf, folderOf, isInside, nameOf } from '../../../common/paths';
import { BY_NAME, type Entry, isNamedLikeProgram, isTest, LISTED } from '../../entry';
import type { EntrySearch, Linker } from '../../language';
import { commandsIn, namesCommands } from './commands';
import { type DjangoSite, djangoSite, maySetApps } from './django';

const PROJECT_FILES = ['pyproject.toml', 'setup.py', 'setup.cfg', 'requirements.txt'];

export class Entries {
  constructor(
    private readonly tree: FileTree,
    private readonly linker: Required<Pick<Linker, 'moduleNamed' | 'packagesAbove'>>,
  ) {}

  find(search: EntrySearch): Entry[] {
    const { files, listed, scan } = search;
    const isMain = (file: string): boolean => scan(file)?.isScript === true || nameOf(file) === '__main__.py';
    const entry = (file: string, evidence: string): Entry => ({ file, evidence, isMain: isMain(file) });
    const own = files.filter((file) => !isTest(this.tree.root, file));
    const entries = listed?.map((file) => entry(file, LISTED)) ?? [
      ...this.commands(),
      ...own.filter(isMain).map((file) => entry(file, 'run as __main__')),
      ...own
        .filter((file) => isNamedLikeProgram(file) && !isMain(file) && this.isAtTop(file))
        .map((file) => ({ file, evidence: BY_NAME, isGuess: true })),
    ];

    // Code that leads to a model can only run once Django is set up.
    const sites = this.sites(search);
    const afterDjango = (each: Entry): Entry => {
      const site = sites.findLast(({ home }) => isInside(each.file, home));
      return site ? { ...each, loads: [...site.loads, each.file] } : each;
    };
    const started = listed
      ? []
      : sites.map(({ settings, loads, home }) => ({
          file: settings,
          loads,
          precedes: home,
          evidence: "Django's INSTALLED_APPS",
        }));
    return [...started, ...entries.map(afterDjango)];
  }

  /** Each with the folder that holds all of its code. */
  private sites({ read, scan }: EntrySearch): (DjangoSite & { home: string })[] {
    const workspace = {
      read,
      moduleNamed: (file: string, specifier: string) => this.linker.moduleNamed(file, specifier),
      importsLater: (file: string) => scan(file)?.imports.some(({ kind }) => kind === 'lazy') === true,
    };
    return this.settingsFiles().flatMap((file) => {
      const site = djangoSite(file, workspace);
      return site ? { ...site, home: this.projectOf(folderOf(file)) } : [];
    });
  }

  private readonly settingsFiles = derived(() =>
    this.tree.files(namesLike(/\.py$/)).filter((file) => maySetApps(file) && !isTest(this.tree.root, file)),
  );

  private readonly commands = derived((): Entry[] =>
    this.tree
      .files(namesCommands)
      .filter((manifest) => !isTest(this.tree.root, manifest))
      .flatMap((manifest) =>
        commandsIn(nameOf(manifest), this.tree.text(manifest) ?? '').flatMap(({ module, evidence }) => {
          const file = this.linker.moduleNamed(manifest, module);
          return file ? { file, evidence } : [];
        }),
      ),
  );

  private readonly projectOf = derived((folder: string): string => {
    const isTop = !isInside(folderOf(folder), this.tree.root) || folderOf(folder) === folder;
    return isTop || PROJECT_FILES.some((name) => this.tree.file(childOf(folder, name)))
      ? folder
      : this.projectOf(folderOf(folder));
  });

  /** In a project's own folder, its src/, or directly in a top-level package. */
  private isAtTop(file: string): boolean {
    const folder = folderOf(file);
    const project = this.projectOf(folder);
    return (
      folder === project || folder === childOf(project, 'src') || this.linker.packagesAbove(file).length === 1
    );
  }
}
