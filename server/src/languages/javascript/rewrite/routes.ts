// The files that a framework finds by their place, and whose exports it reads.
import type { FileTree } from '../../../common/file-tree';
import { memoize } from '../../../common/memoize';
import { childOf, folderOf, isInside, relativePath, resolvePath } from '../../../common/paths';
import { stringsIn } from '../../../readers/jsonc';
import { isJavaScriptSource } from '../dialect';
import type { ScriptOutline } from '../outline/outline';
import { ConfigFile } from '../resolve/config-file';
import { declaredRange, type Package } from '../resolve/packages';
import type { Resolver } from '../resolve/resolver';
import type { Sources } from './bypass';
import { listingCallsIn } from './listing-calls';

/** A place where a framework looks for routes. */
interface Place {
  readonly packages: readonly string[];
  /** Its root, from the folder of the manifest that names the package. Of several, the first that is there counts. */
  readonly roots: readonly string[];
  /** The option that names another root, and the files that may set it. */
  readonly option?: readonly [name: string, files: RegExp];
  /** The routes, from the root. By default, all that is there. */
  readonly paths?: RegExp;
}

const EXPO = 'expo-router';
const NEXT_NAMES =
  'page|layout|route|template|loading|error|global-error|not-found|default|sitemap|robots|manifest|icon|opengraph-image|forbidden|unauthorized';
const NUXT = ['nuxt', 'nitropack', 'nitro'];
// Nuxt also imports whatever its composables/ and utils/ export, so a second export of a name would clash.
const NUXT_FOLDERS =
  /^(app\/)?(pages|layouts|middleware|plugins|components|composables|utils|server\/(api|routes|middleware|plugins|utils))\//;
const ROUTES_AND_ROOT = /^(routes\/|root\.\w+$)/;
const VITE_CONFIG = /^(vite|app)\.config\./;

const PLACES: readonly Place[] = [
  { packages: ['next'], roots: ['pages', 'src/pages'] },
  { packages: ['next'], roots: ['app', 'src/app'], paths: new RegExp(`(^|/)(${NEXT_NAMES})\\.\\w+$`) },
  { packages: ['next'], roots: ['.'], paths: /^(src\/)?(middleware|proxy|instrumentation)\.\w+$/ },
  { packages: NUXT, roots: ['.'], paths: NUXT_FOLDERS },
  { packages: NUXT, roots: ['.'], option: ['srcDir', /^(nuxt|nitro)\.config\./], paths: NUXT_FOLDERS },
  { packages: ['astro'], roots: ['src'], option: ['srcDir', /^astro\.config\./], paths: /^pages\// },
  { packages: ['gatsby'], roots: ['src'], paths: /^(pages|api)\// },
  { packages: [EXPO], roots: ['src/app', 'app'], option: ['root', /^app\.(json$|config\.)/] },
  {
    packages: ['@remix-run/dev', '@remix-run/react', '@react-router/dev'],
    roots: ['app', 'src'],
    option: ['appDirectory', /^(remix|react-router|vite)\.config\./],
    paths: ROUTES_AND_ROOT,
  },
  {
    packages: ['@tanstack/router-plugin', '@tanstack/react-start'],
    roots: ['src/routes', 'app/routes'],
    option: ['routesDirectory', /^(tsr|vite|app|rsbuild|rspack|webpack)\.config\./],
  },
  { packages: ['@solidjs/start'], roots: ['src'], option: ['appRoot', VITE_CONFIG], paths: ROUTES_AND_ROOT },
  { packages: ['@builder.io/qwik-city'], roots: ['src/routes'], option: ['routesDir', VITE_CONFIG] },
  { packages: ['@builder.io/qwik-city'], roots: ['src'], paths: /^root\.\w+$/ },
];
/** SvelteKit's and Vike's, and the folders of which a test runner or a database tool runs every file. */
const BY_NAME = /(^|\/)(\+[^/]*|(__tests__|migrations|seeders|seeds)\/[^/]*)$/;
/** These names are taken for routes where no manifest says which router is used. */
const LIKELY = /(^|\/)app\/(.*\/)?(page|layout|route)\.[jt]sx?$/;

export class Routes {
  constructor(
    private readonly sources: Sources,
    private readonly tree: FileTree,
    private readonly resolver: Resolver,
  ) {}

  /** `file` need not be there. */
  has(file: string): boolean {
    const path = relativePath(this.tree.root, file);
    const owners = this.resolver.packages.around(folderOf(file));
    const hasRouter = owners.length > 0 && this.rootsIn(owners[0]).length > 0;
    return (
      BY_NAME.test(path) ||
      (!hasRouter && LIKELY.test(path)) ||
      owners
        .flatMap(this.rootsIn)
        .some(({ root, paths }) => isInside(file, root) && (paths?.test(relativePath(root, file)) ?? true))
    );
  }

  private readonly rootsIn = memoize((owner: Package) =>
    PLACES.filter(({ packages }) => packages.some((name) => declaredRange(owner.manifest, name))).flatMap(
      (place) => this.rootsOf(place, owner).map((root) => ({ root, paths: place.paths })),
    ),
  );

  private rootsOf({ packages, roots, option }: Place, owner: Package): string[] {
    const { folder } = owner;
    const usual = roots.map((root) => resolvePath(folder, root));
    const given = [
      ...(option ? this.foldersSetTo(folder, ...option) : []),
      ...(packages.includes(EXPO) ? this.expoContexts(owner, usual) : []),
    ];
    return given.length > 0 ? given : usual.filter((root) => this.tree.folder(root)).slice(0, 1);
  }

  /** The folders that the configuration files in `folder` give as an option's value. */
  private foldersSetTo(folder: string, option: string, files: RegExp): string[] {
    const { tree } = this;
    return tree
      .list(folder, (name) => files.test(name))
      .flatMap((name) => {
        const file = childOf(folder, name);
        const config = new ConfigFile(tree, file, tree.text(file) ?? '', folder);
        return config.valuesOf(option).flatMap((value) => config.texts(value));
      })
      .flatMap((path) => tree.folder(resolvePath(folder, path.replace(/\/$/, ''))) ?? []);
  }

  /**
   * An app with an entry point of its own gives the router its routes: `<ExpoRoot context={require.context('./routes')} />`.
   * Where that component is not named, a context of the entry point counts if it is a part of one of the `usual` roots.
   */
  private expoContexts({ folder, manifest }: Package, usual: readonly string[]): string[] {
    const { sources } = this;
    const scripts = sources.files.filter(
      (file) => isInside(file, folder) && isJavaScriptSource(file) && sources.text(file).includes('.context'),
    );
    const contextsIn = (file: string): string[] =>
      listingCallsIn(sources.outline(file) as ScriptOutline, new Map()).patterns.flatMap(({ specifier }) =>
        specifier.startsWith('.') ? resolvePath(folderOf(file), specifier.replace(/\/$/, '')) : [],
      );
    const mounting = scripts.filter((file) => sources.text(file).includes('ExpoRoot'));
    if (mounting.length > 0) return mounting.flatMap(contextsIn);
    return stringsIn(manifest.main)
      .map((main) => resolvePath(folder, main))
      .filter((main) => scripts.includes(main) && !sources.text(main).includes(`${EXPO}/entry`))
      .flatMap(contextsIn)
      .filter((context) => usual.some((root) => isInside(context, root)));
  }
}
