// Django loads its settings, the installed apps and their models, in that order, before any of a project's other code.
import { folderOf, nameOf } from '../../../common/paths';

export interface DjangoSite {
  readonly settings: string;
  readonly loads: readonly string[];
}

interface Workspace {
  read(file: string): string;
  /** The file of a module, as `file` would import it. */
  moduleNamed(file: string, specifier: string): string | null | undefined;
  importsLater(file: string): boolean;
}

export const maySetApps = (file: string): boolean =>
  nameOf(file).includes('settings') || /^(settings|conf(ig)?)$/.test(nameOf(folderOf(file)));

/** What starting Django with these settings loads; nothing if they install no apps. */
export function djangoSite(
  settings: string,
  { read, moduleNamed, importsLater }: Workspace,
): DjangoSite | undefined {
  const text = read(settings).replace(/#.*/g, '');
  const installed = stringsOf('INSTALLED_APPS', text, new Set());
  if (installed.length === 0) return undefined;
  const filesOf = (names: readonly string[]): string[] =>
    names.flatMap((name) => moduleNamed(settings, name) ?? []);
  // An entry is a package, or the path of an AppConfig class in one.
  const apps = installed.map((name) => name.replace(/\.(apps\.\w+|[A-Z]\w*)$/, ''));
  const configurations = filesOf(apps.flatMap((app) => [app, `${app}.apps`]));
  const loads = [settings, ...configurations, ...filesOf(apps.map((app) => `${app}.models`))];
  // What a ready() imports comes next, and that is not followed.
  if (configurations.some(importsLater)) return { settings, loads };
  const admin = installed.includes('django.contrib.admin') ? apps.map((app) => `${app}.admin`) : [];
  return {
    settings,
    loads: [...loads, ...filesOf([...admin, ...stringsOf('ROOT_URLCONF', text, new Set())])],
  };
}

/** The strings that a module puts in a variable, through lists of other names too. */
function stringsOf(name: string, text: string, seen: Set<string>): string[] {
  if (seen.size === seen.add(name).size) return [];
  const assignment = new RegExp(
    String.raw`^[ \t]*${name}\b(?:[^=\n.]*=|\.(?:append|extend))((?:[^\n[(]|\[[^\]]*\]|\([^)]*\))*)`,
    'gm',
  );
  return [...text.matchAll(assignment)]
    .flatMap(([, value]) => [...value.matchAll(/(["'])(.*?)\1|\b[A-Z_]+\b/g)])
    .flatMap(([word, quote, string]) => (quote ? string : stringsOf(word, text, seen)));
}
