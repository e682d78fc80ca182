// The calls by which a file finds modules without naming them.
import {
  calleeName,
  constantText,
  dottedName,
  namesDeclaredBy,
  namesInPattern,
  nodesIn,
} from '../outline/nodes';
import type { ScriptOutline } from '../outline/outline';
import type { Call, Node } from '../outline/syntax';
import type { Context, Globs } from '../scan/statements';
import { PathValues } from './path-values';

const READS_FOLDER = new Set(['readdir', 'readdirSync', 'opendir', 'opendirSync', 'readDir', 'readDirSync']);
const GLOBS = new Set([
  'glob',
  'globSync',
  'globIterate',
  'globby',
  'globbySync',
  'fg',
  'fastGlob',
  'Glob',
  'expandGlob',
]);
/** These packages, methods and options list a folder and load what they find. */
const LOADER_PACKAGES =
  /^(require-(all|dir|directory)|import-(modules|directory)|include-all|auto-load|consign|(@fastify\/|fastify-)autoload)$/;
const LOADER_METHODS = new Set(['commandDir', 'loadModules']);
const LOADER_OPTIONS = new Set([
  'entities',
  'migrations',
  'subscribers',
  'controllers',
  'middlewares',
  'resolvers',
]);

// These spare parsing most files.
export const MAY_LIST = new RegExp(
  String.raw`\b(?:${[...READS_FOLDER, ...GLOBS].join('|')})(?:\.a?sync)?\s*\(`,
);
export const MAY_LOAD = new RegExp(
  [
    String.raw`\b(?:import|require)(?:\((?!\s*(?:\/\*.*?\*\/\s*)*['"][^'"]*['"]\s*[,)])|\.meta\.glob|\.context|-(?:all|dir|modules))`,
    String.raw`\b(?:${[...LOADER_OPTIONS].join('|')})\s*:\s*\[[^\]]{0,200}\*`,
    [...LOADER_METHODS, 'include-all', 'auto-?load', 'consign'].join('|'),
  ].join('|'),
);

/** The functions that list whatever folder they are given, each with the position of that parameter. */
export type Listers = ReadonlyMap<string, number>;

/** Paths may be relative, and have a `*` for what is not known. */
export interface ListingCalls {
  /** The globs for what it lists. */
  readonly listed: readonly string[];
  /** The globs that it gives to something that lists and loads. */
  readonly autoloaded: readonly string[];
  /** What it gives to `import()` or `require`, where that is no constant. */
  readonly loaded: readonly string[];
  /** Those of `import.meta.glob` and `require.context`. */
  readonly patterns: readonly { readonly pattern: Globs | Context; readonly specifier: string }[];
  readonly listers: Listers;
}

/** `imported` are the listers that it takes from other files, under the names that it gives them. */
export function listingCallsIn(outline: ScriptOutline, imported: Listers): ListingCalls {
  const statements = outline.parts
    .flatMap(({ code }) => code.statements)
    .map((node) => ({ node, nodes: nodesIn([node]) }));
  const nodes = statements.flatMap((each) => each.nodes);
  const paths = new PathValues(outline.file, nodes);
  const calls = nodes.filter(isCall);

  const listers = new Map(imported);
  /** What a call lists, and the argument that says where. */
  const listingOf = (call: Call): { globs: string[]; where: Node } | undefined => {
    const [first, ...options] = call.args;
    const callee = dottedName(call.callee);
    const given = listers.has(callee) ? call.args.at(listers.get(callee) ?? 0) : undefined;
    if (given) return { globs: pathsIn([given], paths).map(allBelow), where: given };
    if (call.args.length === 0 || isMetaGlob(call)) return undefined;
    if (READS_FOLDER.has(calleeName(call)))
      return { globs: [`${paths.of(first)}/${optionIn(options, 'recursive') ? '**' : '*'}`], where: first };
    if (!GLOBS.has(calleeName(call)) && !GLOBS.has(callee.split('.')[0])) return undefined;
    const folder = optionIn(options, 'cwd');
    const globs = pathsIn([first], paths).map((glob) => (folder ? `${paths.of(folder)}/${glob}` : glob));
    return { globs, where: folder ?? first };
  };
  // A function that passes its parameter on to a lister is one too, so this goes on until no more are found.
  for (let count = -1; count < listers.size;) {
    count = listers.size;
    for (const { node, nodes: inner } of statements) {
      const value = node.type === 'variables' ? node.declarators[0].value : node;
      if (value?.type !== 'function') continue;
      const places = inner.filter(isCall).flatMap((call) => listingOf(call)?.where ?? []);
      const passed = new Set(places.flatMap((place) => [...paths.parametersIn(place)]));
      const position = value.parameters.findIndex((each) =>
        namesInPattern(each).some(({ name }) => passed.has(name)),
      );
      if (position >= 0) for (const { name } of namesDeclaredBy(node)) listers.set(name, position);
    }
  }

  const computed = nodes
    .flatMap((node) => loadedBy(node) ?? [])
    .filter((path) => constantText(path) === undefined);
  return {
    listed: calls.flatMap((call) => listingOf(call)?.globs ?? []),
    autoloaded: autoloadedBy(outline, nodes, paths),
    loaded: computed.map((path) => paths.of(path)),
    patterns: calls.flatMap((call) => patternOf(call) ?? []),
    listers,
  };
}

const isCall = (node: Node): node is Call => node.type === 'call';
const allBelow = (path: string): string => (path.includes('*') ? path : `${path}/**`);

const isMetaGlob = ({ callee }: Call): boolean =>
  callee.type === 'member' &&
  dottedName(callee.object) === 'import.meta' &&
  callee.key.name?.startsWith('glob') === true;

function loadedBy(node: Node): Node | undefined {
  if (node.type === 'parts' && !node.jsx) return node.items[0];
  return node.type === 'call' && dottedName(node.callee) === 'require' ? node.args[0] : undefined;
}

const optionIn = (args: readonly Node[], name: string): Node | undefined =>
  args
    .flatMap((node) => (node.type === 'object' ? node.properties : []))
    .find(({ key }) => key?.name === name)?.value;

/** The values of some arguments, or of their items and options. */
function pathsIn(args: readonly Node[], paths: PathValues): string[] {
  const parts = args.flatMap((node) =>
    node?.type === 'array'
      ? node.items
      : node?.type === 'object'
        ? node.properties.map(({ value }) => value)
        : [node],
  );
  return parts.map((part) => paths.of(part));
}

function autoloadedBy({ clauses }: ScriptOutline, nodes: readonly Node[], paths: PathValues): string[] {
  const isLoader = (node: Node | undefined): boolean =>
    node !== undefined && LOADER_PACKAGES.test(constantText(loadedBy(node)) ?? '');
  const loaders = new Set([
    ...clauses.flatMap(({ from, names }) =>
      LOADER_PACKAGES.test(from?.specifier ?? '') ? names.map(({ after }) => after) : [],
    ),
    ...nodes.flatMap((node) =>
      node.type === 'variables' && node.declarators.some(({ value }) => isLoader(value))
        ? namesDeclaredBy(node).map(({ name }) => name)
        : [],
    ),
  ]);
  // The loader is called, or is given to a call, as in `app.register(autoload, { dir })`.
  const usesLoader = (call: Call): boolean =>
    LOADER_METHODS.has(calleeName(call)) ||
    [call.callee, ...call.args].some((part) => loaders.has(dottedName(part)) || isLoader(part));
  return nodes.flatMap((node) => {
    if (node.type === 'call' && usesLoader(node)) {
      // `requireDirectory(module)` loads the file's own folder.
      const isOwnFolder = node.args.length === 1 && dottedName(node.args[0]) === 'module';
      return isOwnFolder ? './**' : pathsIn(node.args, paths).map(allBelow);
    }
    if (node.type !== 'object') return [];
    const lists = node.properties.filter(
      ({ key, value }) => LOADER_OPTIONS.has(key?.name ?? '') && value.type === 'array',
    );
    return pathsIn(
      lists.map(({ value }) => value),
      paths,
    ).filter((path) => path.includes('*'));
  });
}

function patternOf(call: Call): ListingCalls['patterns'][number] | undefined {
  const [first, second, third] = call.args as readonly (Node | undefined)[];
  if (isMetaGlob(call)) {
    const globs = (first?.type === 'array' ? first.items : [first]).flatMap(
      (item) => constantText(item) ?? [],
    );
    return { specifier: '', pattern: { globs, base: constantText(optionIn(call.args, 'base')) } };
  }
  const specifier = constantText(first);
  if (dottedName(call.callee) !== 'require.context' || specifier === undefined) return undefined;
  const filter = (third?.type === 'literal' && third.pattern) || '.';
  return { specifier, pattern: { isDeep: constantText(second) !== 'false', filter: `/${filter}/i` } };
}
