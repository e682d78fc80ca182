// Tells an import of someone else's code, which closes no cycle, from one that was merely not found.
import { isBuiltin } from 'node:module';
import { derived } from '../../../common/derived';
import { type FileTree, namesAmong, namesLike } from '../../../common/file-tree';
import { ancestorsOf, childOf, folderOf } from '../../../common/paths';
import { objectOr } from '../../../readers/jsonc';
import { isTarball, sourceOfDependency } from '../../../readers/packages/npm-specifiers';
import { DECLARATION_FILE, isJavaScriptSource } from '../dialect';
import { type Alias, isSpecific, matchesOf } from './alias';
import { declaredRange, type Packages, splitSpecifier } from './packages';
import type { Prober } from './probe';

/** What a runtime, a host or a build tool makes up, so that no manifest lists it. */
const MADE_UP = new RegExp(
  `^(${[
    'bun|electron|original-fs|vscode|atom|pnpapi|k6|meteor|uno\\.css', // Hosts.
    '\\$(app|env|service-worker)|__sveltekit', // SvelteKit.
    '#(imports|app|build|components|internal|nitro|head|vue-router)', // Nuxt, Nitro and WXT.
    '@(theme|theme-original|theme-init|generated|docusaurus)', // Docusaurus and VitePress.
    '~(icons|pages|react-pages|solid-pages)|_*virtual[-_][^/]*|@vite|@qwik-[^/]*|@react-refresh', // Vite's plug-ins.
    'server-only|client-only', // React's frameworks.
    '@(ember|glimmer)', // Ember.
  ].join('|')})(/|$)`,
);
const NUXT_MADE = /^#(?!(shared|server|layers)\b)/;
/** What a framework depends on and tells its users to import. */
const BRINGS: Readonly<Record<string, RegExp>> = {
  nuxt: /^(vue(-router)?|h3|nitropack|ofetch|ufo|defu|consola|pathe|unstorage|@(nuxt|unhead|vue)\/.*)$/,
  next: /^styled-jsx$/,
  vue: /^@vue\//,
  expo: /^(@expo\/|expo-)/,
};
const LOCKFILES = [
  'package-lock.json',
  'npm-shrinkwrap.json',
  'pnpm-lock.yaml',
  'yarn.lock',
  'bun.lock',
  'deno.lock',
];
const AMBIENT = /^\s*declare\s+module\s+(['"])(?!\*\1)([^'"]+)\1/gm;

export class Externals {
  constructor(
    private readonly tree: FileTree,
    private readonly packages: Packages,
    private readonly prober: Prober,
  ) {}

  /** Whether it is built in, installed, or declared by a manifest above `folder`. */
  isDependency(specifier: string, folder: string): boolean {
    if (isBuiltin(specifier) || /^[\w-]{2,}:/.test(specifier)) return true;
    const { tree, packages } = this;
    const [name] = splitSpecifier(specifier);
    const types = `@types/${name.replace(/^@(.*)\//, '$1__')}`;
    return (
      packages.around(folder).some(({ folder: home, manifest }) => {
        const range = declaredRange(manifest, name) ?? declaredRange(manifest, types);
        if (range === undefined) return Object.hasOwn(objectOr(manifest.peerDependenciesMeta), name);
        const { path, isMember } = sourceOfDependency(tree, home, name, range) ?? {};
        return !isMember && (path === undefined || isTarball(path) || tree.exists(path));
      }) || [name, types].some((each) => packages.installed(each, folder))
    );
  }

  /** Whether a tool makes it up, or an install would bring it along with something else. */
  isProvided(specifier: string, folder: string): boolean {
    return (
      MADE_UP.test(specifier) ||
      (NUXT_MADE.test(specifier) && this.isNuxt(folder)) ||
      this.isKnownPackage(splitSpecifier(specifier), folder) ||
      // `declare module '*.vue'` gives types to the project's own files, and does not say that they are made up.
      matchesOf(this.ambient(), specifier).some(
        (match) => isSpecific(match) || !isJavaScriptSource(specifier),
      )
    );
  }

  private isNuxt(folder: string): boolean {
    const isConfig = namesLike(/^(nuxt|nitro)\.config\./);
    return this.packages
      .around(folder)
      .some(
        ({ folder: home, manifest }) =>
          ['nuxt', '@nuxt/kit'].some((name) => declaredRange(manifest, name)) ||
          this.tree.list(home, isConfig).length > 0,
      );
  }

  private isKnownPackage([name, subpath]: [string, string], folder: string): boolean {
    const [owner] = this.packages.around(folder);
    const home = owner?.folder ?? folder;
    const isBrought = ([framework, names]: [string, RegExp]): boolean =>
      names.test(name) &&
      this.packages.around(folder).some(({ manifest }) => declaredRange(manifest, framework));
    if (Object.entries(BRINGS).some(isBrought)) return true;
    if (name === 'module-alias' && owner?.manifest._moduleAliases) return true;
    // A project without a manifest at its top may keep it elsewhere, and copy it there.
    const isListed = !owner && this.isDeclaredAnywhere(name);
    // Some package is called `config` or `utils`, but the project's own is more likely meant.
    const isOwn = ['', 'src/'].some((root) =>
      this.prober.file(childOf(home, `${root}${name}${subpath && '/'}${subpath}`)),
    );
    return isListed || (!isOwn && ancestorsOf(home).some((each) => this.lockedIn(each)(name)));
  }

  /** Whether some manifest of the workspace depends on a package of that name. */
  isDeclaredAnywhere(name: string): boolean {
    return this.everyPackage().some(({ manifest }) => declaredRange(manifest, name));
  }

  private readonly everyPackage = derived(() =>
    this.tree.files(namesAmong(['package.json'])).flatMap((file) => this.packages.at(folderOf(file)) ?? []),
  );

  private readonly lockedIn = derived((folder: string) => {
    const texts = LOCKFILES.flatMap((name) => this.tree.text(childOf(folder, name)) ?? []);
    return derived((name: string): boolean => texts.some((text) => hasEntry(text, name)));
  });

  /** A virtual module usually has its types declared so. */
  private readonly ambient = derived((): Alias[] =>
    this.tree
      .files(namesLike(DECLARATION_FILE))
      .flatMap((file) => [...(this.tree.text(file) ?? '').matchAll(AMBIENT)])
      .map(([, , pattern]) => ({ pattern, targets: [] })),
  );
}

/** Whether a lockfile of any kind has a package of that name. Parsing it would take longer than the whole analysis. */
function hasEntry(lockfile: string, name: string): boolean {
  for (
    let at = lockfile.indexOf(name);
    name !== '' && at >= 0;
    at = lockfile.indexOf(name, at + name.length)
  ) {
    const [before, after] = [
      lockfile.slice(Math.max(0, at - 16), at),
      lockfile.slice(at + name.length, at + name.length + 4),
    ];
    if (/^(@|\/\d|": [{[])/.test(after) && /(node_modules\/|[\n"' ]\/?|npm:)$/.test(before)) return true;
  }
  return false;
}
