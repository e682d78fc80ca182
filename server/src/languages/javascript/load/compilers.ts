// What a file is compiled with. Where several compilers are plausible, only what all of them do is relied on.
import { derived } from '../../../common/derived';
import { type FileTree, namesLike } from '../../../common/file-tree';
import { childOf, folderOf, isInside } from '../../../common/paths';
import { type JsonObject, objectOr, parseJsonObject } from '../../../readers/jsonc';
import type { LoadProgram } from '../../load-program';
import { isTypeScript } from '../dialect';
import type { Resolver } from '../resolve/resolver';

/** How a script is compiled, as far as loading it is concerned. */
export interface Emit extends Required<Pick<LoadProgram, 'earlyImports' | 'isNative'>> {
  readonly emitsMetadata: boolean;
  /** A `const enum` is an object like any other enum, rather than being written into the code that uses it. */
  readonly keepsConstEnums: boolean;
  /** A TypeScript field without an initialiser is defined, so its computed key is evaluated. */
  readonly keepsBareFields: boolean;
  /** `export default name` is a variable of its own. A bundler makes it that name's. */
  readonly keepsDefaults: boolean;
}

type Tool = 'tsc' | 'swc' | 'babel' | 'vite' | 'other';

const UNKNOWN: Emit = {
  earlyImports: 'either',
  isNative: false,
  emitsMetadata: false,
  keepsConstEnums: false,
  keepsBareFields: false,
  keepsDefaults: false,
};
const NODE: Emit = {
  ...UNKNOWN,
  earlyImports: 'throw',
  isNative: true,
  keepsBareFields: true,
  keepsDefaults: true,
};

/** How a package's scripts show that it is built or run with a tool. esbuild's bundles turn `const` into `var`. */
const COMMANDS: Record<Tool, RegExp> = {
  tsc: /\b(tsc(?![^&;|]*--(noEmit|emitDeclarationOnly))|ts-node(-dev|-esm)?|nest (build|start))( |$)/m,
  swc: /(^|[ =])swc( |$)/m,
  babel: /(^| )babel(-node)? /m,
  vite: /(^| )(vite|astro|nuxt|next|react-scripts)( |$)/m,
  other: /(^| )(esbuild|tsup|tsdown|tsx|bun build|parcel|expo|react-native)( |$)/m,
};
const CONFIGURATIONS: Partial<Record<Tool, RegExp>> = {
  swc: /^\.swcrc$/,
  babel: /^(\.babelrc|babel\.config)\b/,
  vite: /^(vite|astro|nuxt|next|svelte)\.config\./,
  other: /^(tsup|tsdown|esbuild)\.config\./,
};
/** These keep what a compiler before them makes of an import, but have their own loader. */
const BUNDLES = /\b(webpack|rspack|rollup|browserify)\b/;

export class Compilers {
  constructor(
    private readonly tree: FileTree,
    private readonly resolver: Resolver,
  ) {}

  emitOf(file: string): Emit {
    const extension = file.slice(file.lastIndexOf('.'));
    return this.emits(this.resolver.originOf(file).config?.options)(this.homeOf(folderOf(file)))(extension);
  }

  /** Whether a Vue template's components are imported for it. */
  readonly importsComponents = derived((folder: string): boolean =>
    this.resolver.packages
      .around(folder)
      .some(({ manifest }) =>
        [manifest.dependencies, manifest.devDependencies].some((listed) =>
          ['nuxt', 'unplugin-vue-components'].some((name) => name in objectOr(listed)),
        ),
      ),
  );

  private homeOf(folder: string): string {
    return this.resolver.packages.around(folder)[0]?.folder ?? this.tree.root;
  }

  private readonly emits = derived((options: JsonObject | undefined) =>
    derived((home: string) =>
      derived((extension: string): Emit => {
        const isModulePackage = this.resolver.packages.at(home)?.manifest.type === 'module';
        const isModule = /^\.m/.test(extension) || (isModulePackage && !/^\.c/.test(extension));
        const isTyped = isTypeScript(extension);
        const emits =
          options &&
          !options.noEmit &&
          !options.emitDeclarationOnly &&
          (isTyped || (options.allowJs && options.outDir));
        const tools = this.toolsFor(home);
        const plausible = [
          ...(emits && (tools.run.has('tsc') || tools.run.size === 0)
            ? [byTsc(options, extension, isModule)]
            : []),
          ...[...tools.others].flatMap(([tool, config]) =>
            // In a package of ES modules, a Babel configuration that no script runs is there for the tests.
            tool === 'babel' && isModule && !isTyped && !tools.run.has(tool) ? [] : byTool(tool, config),
          ),
        ];
        const unbuilt = isTyped && options && !tools.runsTypeScript ? UNKNOWN : NODE;
        const emit = plausible.length > 0 ? agreed(plausible) : unbuilt;
        return tools.bundles ? { ...emit, isNative: false, keepsDefaults: false } : emit;
      }),
    ),
  );

  /** The tools of the nearest package that has any, each with the text of its configuration. */
  private readonly toolsFor = derived(
    (
      home: string,
    ): { run: Set<Tool>; others: Map<Tool, string>; bundles: boolean; runsTypeScript: boolean } => {
      const { tree } = this;
      const manifest = this.resolver.packages.at(home)?.manifest ?? {};
      const scripts = Object.entries(objectOr(manifest.scripts))
        .flatMap(([name, command]) => (/test|lint|docs?\b|bench/.test(name) ? [] : String(command)))
        .join('\n');
      const run = new Set((Object.keys(COMMANDS) as Tool[]).filter((tool) => COMMANDS[tool].test(scripts)));
      const others = new Map<Tool, string>([...run].flatMap((tool) => (tool === 'tsc' ? [] : [[tool, '']])));
      if (manifest.babel) others.set('babel', JSON.stringify(manifest.babel));
      if (/"swc"/.test(tree.text(childOf(home, 'nest-cli.json')) ?? '')) others.set('swc', NEST_SWC);
      for (const [tool, pattern] of Object.entries(CONFIGURATIONS) as [Tool, RegExp][]) {
        const [name] = tree.list(home, namesLike(pattern));
        // A build that runs tsc and not this tool has it for tests or a demo.
        if (name && (run.has(tool) || !run.has('tsc') || others.has(tool)))
          others.set(tool, tool === 'swc' || tool === 'babel' ? (tree.text(childOf(home, name)) ?? '') : '');
      }
      const bundles = BUNDLES.test(scripts) || tree.list(home, namesLike(BUNDLES)).length > 0;
      const runsTypeScript = /\bnode [^&;|]*\.[cm]?ts\b/.test(scripts);
      const above = this.homeOf(folderOf(home));
      const isBare = run.size + others.size === 0 && !bundles && !runsTypeScript;
      return isBare && above !== home && isInside(home, above)
        ? this.toolsFor(above)
        : { run, others, bundles, runsTypeScript };
    },
  );
}

/** What Nest's command line gives SWC. */
const NEST_SWC = JSON.stringify({ jsc: { target: 'es2021', transform: { decoratorMetadata: true } } });

function byTsc(options: JsonObject, extension: string, isModule: boolean): Emit {
  const [format, target] = [options.module, options.target].map((value) => String(value).toLowerCase());
  const toCommonJs =
    extension !== '.mts' &&
    (extension === '.cts' || /^(commonjs|amd|umd)$/.test(format) || (format.startsWith('node') && !isModule));
  return {
    earlyImports: toCommonJs || /^es[35]$/.test(target) ? 'undefined' : 'throw',
    isNative: false,
    emitsMetadata: options.emitDecoratorMetadata === true,
    keepsDefaults: true,
    keepsConstEnums: options.isolatedModules === true || options.verbatimModuleSyntax === true,
    keepsBareFields: (options.useDefineForClassFields ?? /^es(202[2-9]|20[3-9]|next)/.test(target)) === true,
  };
}

function byTool(tool: Tool, config: string): Emit {
  if (tool === 'vite') return { ...UNKNOWN, earlyImports: 'throw', keepsConstEnums: true };
  // Whether Babel makes CommonJS depends on who calls it.
  if (tool === 'babel')
    return { ...UNKNOWN, emitsMetadata: config.includes('typescript-metadata'), keepsConstEnums: true };
  if (tool !== 'swc') return UNKNOWN;
  const jsc = objectOr(parseJsonObject(config).value.jsc);
  const transform = objectOr(jsc.transform);
  return {
    // Its CommonJS exports are getters of the variables, which keep their dead zone unless the target has only `var`.
    earlyImports: /^es(20|next)/.test(String(jsc.target)) ? 'throw' : 'either',
    isNative: false,
    emitsMetadata: transform.decoratorMetadata === true,
    keepsConstEnums: true,
    keepsDefaults: true,
    keepsBareFields: transform.useDefineForClassFields === true,
  };
}

const agreed = (emits: readonly Emit[]): Emit =>
  emits.reduce((one, other) => ({
    earlyImports: one.earlyImports === other.earlyImports ? one.earlyImports : 'either',
    isNative: false,
    emitsMetadata: one.emitsMetadata && other.emitsMetadata,
    keepsConstEnums: one.keepsConstEnums && other.keepsConstEnums,
    keepsDefaults: one.keepsDefaults && other.keepsDefaults,
    keepsBareFields: one.keepsBareFields && other.keepsBareFields,
  }));
