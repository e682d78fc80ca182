// An AMD loader's settings, read from the text of the script or page that makes them:
//
//     require.config({ baseUrl: 'js/lib', paths: { app: '../app' } });
import { derived } from '../../../common/derived';
import type { FileTree } from '../../../common/file-tree';
import { ancestorsOf, childOf, folderOf, isInside, resolvePath } from '../../../common/paths';
import type { Node } from '../outline/syntax';
import { ConfigFile } from './config-file';
import type { Lookup } from './lookup';
import { hasMarks, resolveMarked } from './marks';
import { firstDefined, type Origin, OUTSIDE, type Resolution } from './resolution';

interface AmdLoader {
  readonly base: string;
  /** From the start of an id to where it is: a path from `base`, or a URL. */
  readonly paths: ReadonlyMap<string, readonly string[]>;
  /** Likewise for a whole id: the main module of each package. */
  readonly mains: ReadonlyMap<string, string>;
  /** From the start of an id to another id. */
  readonly renamed: ReadonlyMap<string, string>;
}

/** Reading every script would make an edit to any of them count as a change of configuration. */
const LIKELY_FILE =
  /^(.*(require|amd|paths|config|main|boot|setup|loader).*|app|common|init|index|build)\.js$|\.html?$/i;
const LIKELY_FOLDER = /^(config|conf|js|scripts)$/;
const CONFIGURES = /\b(require(js)?|curl)(\.config\s*\(|\s*\(\s*\{|\s*=\s*\{)|^\(\s*\{/m;
const INLINE_SCRIPT = /<script\b[^>]*>([^]*?)<\/script/gi;
const IS_URL = /^([\w-]{2,}:|\/\/)/;

const isLikelyFile = (name: string, isFolder: boolean): boolean =>
  !isFolder && LIKELY_FILE.test(name) && !name.endsWith('.min.js');
const isLikelyFolder = (name: string, isFolder: boolean): boolean => isFolder && LIKELY_FOLDER.test(name);

export class AmdLoaders {
  constructor(
    private readonly tree: FileTree,
    private readonly lookup: Lookup,
  ) {}

  /** By the nearest settings that know the id. */
  resolve(written: string, origin: Origin): Resolution {
    const find = (id: string): Resolution =>
      firstDefined(this.around(origin.folder), (loader) => {
        const { files, isMapped, isRemote } = placesOf(id, loader);
        const found = isMapped ? this.lookup.firstOf(files, origin) : this.lookup.existing(files, origin);
        return found ?? (isRemote ? OUTSIDE : undefined);
      });
    return hasMarks(written) ? resolveMarked(written, false, find) : find(written);
  }

  /** Those that are set up in `folder` or above it, nearest first. */
  private readonly around: (folder: string) => readonly AmdLoader[] = derived((folder: string) => {
    const { tree } = this;
    if (!isInside(folder, tree.root)) return [];
    const folders = [folder, ...tree.list(folder, isLikelyFolder).map((name) => childOf(folder, name))];
    const files = folders.flatMap((each) => tree.list(each, isLikelyFile).map((name) => childOf(each, name)));
    const outer = folder === tree.root ? [] : this.around(folderOf(folder));
    return [...new Set([...files.flatMap(this.setUpIn), ...outer])];
  });

  private readonly setUpIn = derived((file: string): AmdLoader[] => {
    const text = this.tree.text(file) ?? '';
    const scripts = file.endsWith('.js')
      ? [text]
      : Array.from(text.matchAll(INLINE_SCRIPT), ([, code]) => code);
    return scripts
      .filter((code) => CONFIGURES.test(code))
      .map((code) =>
        this.loaderOf(new ConfigFile(this.tree, `${file}.js`, code, folderOf(file)), folderOf(file)),
      );
  });

  private loaderOf(config: ConfigFile, folder: string): AmdLoader {
    const [baseUrl] = config.valuesOf('baseUrl').flatMap((value) => knownEndOf(value, config));
    const entriesOf = (setting: string): ReturnType<ConfigFile['propertiesOf']> =>
      config.valuesOf(setting).flatMap((value) => config.propertiesOf(value));
    const paths = new Map(entriesOf('paths').map(([id, value]) => [id, config.texts(value)]));
    const forAll = entriesOf('map').flatMap(([importer, map]) =>
      importer === '*' ? config.propertiesOf(map) : [],
    );
    const renamed = new Map(forAll.map(([id, value]) => [id, config.texts(value)[0] ?? id]));
    const mains = new Map<string, string>();
    for (const entry of config.valuesOf('packages').flatMap((value) => config.elementsOf(value))) {
      const fields = new Map(config.propertiesOf(entry).map(([key, value]) => [key, config.texts(value)[0]]));
      const name = fields.get('name') ?? config.texts(entry)[0];
      if (name === undefined) continue;
      const location = fields.get('location') ?? name;
      paths.set(name, [location]);
      mains.set(name, `${location}/${(fields.get('main') ?? 'main').replace(/\.js$/, '')}`);
    }
    return { base: baseUrl === undefined ? folder : this.located(baseUrl, folder), paths, mains, renamed };
  }

  /** `baseUrl` starts from the page, or from the server's root. Either is likely to be at or above the script. */
  private located(baseUrl: string, folder: string): string {
    const { tree } = this;
    const steps = baseUrl.split('/').filter(Boolean);
    // A server may put a prefix such as /static before the folders that are here.
    const paths = baseUrl.startsWith('/')
      ? steps.map((_, skipped) => steps.slice(skipped).join('/'))
      : [baseUrl];
    const above = ancestorsOf(folder).filter((each) => isInside(each, tree.root));
    const candidates = paths.flatMap((path) => above.map((each) => resolvePath(each, path)));
    return candidates.find((path) => tree.folder(path)) ?? folder;
  }
}

/** Where a loader looks for an id. `isMapped`: its settings name that id. `isRemote`: they give a URL for it. */
function placesOf(
  written: string,
  { base, paths, mains, renamed }: AmdLoader,
): { files: string[]; isMapped: boolean; isRemote: boolean } {
  const alias = longestStart(written, renamed);
  const id = alias === undefined ? written : `${renamed.get(alias)}${written.slice(alias.length)}`;
  const [start, main] = [longestStart(id, paths), mains.get(id)];
  const mapped =
    start === undefined ? [id] : (paths.get(start) ?? []).map((path) => path + id.slice(start.length));
  const targets = main === undefined ? mapped : [main];
  return {
    files: targets.filter((path) => !IS_URL.test(path)).map((path) => `${resolvePath(base, path)}.js`),
    isMapped: start !== undefined,
    isRemote: targets.some((path) => IS_URL.test(path)),
  };
}

/** Of `server.prefix + '/js'`, only the last part can be known. */
function knownEndOf(node: Node, config: ConfigFile): readonly string[] {
  const whole = config.texts(node);
  if (whole.length > 0) return whole;
  return node.type === 'binary'
    ? config.texts(node.right)
    : node.type === 'template'
      ? node.texts.slice(-1)
      : [];
}

function longestStart(id: string, table: ReadonlyMap<string, unknown>): string | undefined {
  const steps = id.split('/', 100);
  return steps
    .map((_, dropped) => steps.slice(0, steps.length - dropped).join('/'))
    .find((start) => table.has(start));
}
