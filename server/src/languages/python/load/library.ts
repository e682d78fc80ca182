// Which modules a project offers to other people's code.
import { derived } from '../../../common/derived';
import { type FileTree, namesAmong } from '../../../common/file-tree';
import { childOf, folderOf, isInside, nameOf } from '../../../common/paths';

/** Parts of a dotted name that say that the module is not for users. */
const PRIVATE = /^(_|(tests?|test_\w+|\w+_tests?|conftest|migrations|vendor(ed)?)$)/;
/** Top-level names that lie beside a library without being shipped, or that an application goes by. */
const NO_LIBRARY = /^(app|src|docs?|examples?|samples?|scripts?|tools|bench(marks?)?|testing|ci)$/;
const NOT_PUBLISHED = /^\s*package(-mode)?\s*=\s*false\b|Private ::/m;
const PROJECT_NAME = /^\[(?:project|tool\.poetry)\][^]*?^name\s*=\s*["']([\w.-]+)/m;

/** Whether a project ships the top-level package of some name. */
type Ships = (name: string) => boolean;

export class Libraries {
  constructor(private readonly tree: FileTree) {}

  /** `module` is the dotted name of `file`. */
  isPublic(file: string, module: string): boolean {
    const parts = module.split('.');
    if (!file.endsWith('.py') || parts.some((part) => PRIVATE.test(part))) return false;
    const depth = parts.length - Number(nameOf(file) !== '__init__.py');
    const top = file.split('/').slice(0, -depth).join('/');
    return depth > 0 && this.isLibrary(top);
  }

  /** Of a top-level package. */
  private readonly isLibrary = derived((folder: string): boolean => {
    const name = nameOf(folder);
    const isShipped = !NO_LIBRARY.test(name) && this.projectAround(folderOf(folder))(name);
    return isShipped && !this.isServed(folder);
  });

  /** A web server or Django loads such a package, in an order of its own. */
  private isServed(folder: string): boolean {
    const { tree } = this;
    const isDjangoApp = (file: string): boolean =>
      isInside(file, folder) && tree.text(file)?.includes('AppConfig') === true;
    return (
      [folder, folderOf(folder), folderOf(folderOf(folder))].some((each) =>
        tree.file(childOf(each, 'manage.py')),
      ) ||
      ['wsgi.py', 'asgi.py'].some((name) =>
        /^app(lication)?\s*=/m.test(tree.text(childOf(folder, name)) ?? ''),
      ) ||
      tree.files(namesAmong(['apps.py'])).some(isDjangoApp)
    );
  }

  private readonly projectAround = derived((folder: string): Ships => {
    const { tree } = this;
    const texts = ['pyproject.toml', 'setup.py', 'setup.cfg'].map((name) => tree.text(childOf(folder, name)));
    if (texts.some((text) => text !== undefined)) return shippedBy(texts.map((text) => text ?? ''));
    const isTop = folderOf(folder) === folder || tree.exists(childOf(folder, '.git'));
    return isTop ? () => false : this.projectAround(folderOf(folder));
  });
}

/** Without a build tool, a project may only be a list of requirements. So then its name has to be the package's. */
function shippedBy([project, script, settings]: readonly string[]): Ships {
  if (NOT_PUBLISHED.test([project, script, settings].join('\n'))) return () => false;
  const isBuilt =
    /^\[build-system\]/m.test(project) || /\bsetup\s*\(/.test(script) || /^\[metadata\]/m.test(settings);
  const own = PROJECT_NAME.exec(project)?.[1].toLowerCase().replace(/[.-]/g, '_');
  return (name) => isBuilt || name.toLowerCase() === own;
}
