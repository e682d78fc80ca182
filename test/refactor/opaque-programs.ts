// Random programs with cycles, whose order of loading matters only through constructs that are hard to follow.
// They are written from the language's rules alone, and know nothing of how Roundtrip judges a step.
import { Random } from '../../server/src/graph/random';
import { BARREL, type Layout, type Module, Planner, WAYS_IN } from './opaque/layout';
import { STUB_PACKAGE } from './opaque/states';
import { Dice, NAME, randomUnits, type Unit } from './opaque/units';

const STUB_NAMES = Array.from(STUB_PACKAGE.matchAll(/^export \w+ (\w+)/gm), ([, name]) => name);

/** What has to lie in or above a program's folder. */
export const NODE_MODULES = {
  'node_modules/kit/package.json': '{ "name": "kit", "type": "module", "main": "index.js" }',
  'node_modules/kit/index.js': STUB_PACKAGE,
};

/** Each way in exports `report`, which gives the values that it can reach. `log` is a global of whoever runs it. */
export function opaqueProgram(seed: number): Record<string, string> {
  const dice = new Dice(new Random(seed, 22));
  const typescript = dice.chance(0.2);
  const extension = typescript ? 'ts' : 'js';
  const units = randomUnits(dice, typescript);
  const reports = new Map(WAYS_IN.map((way) => [way, reportOf(way, units, dice)]));
  const layout = new Planner(dice, units, reports).best();

  const manifest = {
    name: `program-${seed}`,
    private: true,
    type: 'module',
    main: `main.${extension}`,
    bin: `bin.${extension}`,
    dependencies: { kit: '*' },
  };
  const compilerOptions = {
    target: 'es2022',
    module: 'esnext',
    moduleResolution: 'bundler',
    isolatedModules: true,
    experimentalDecorators: true,
    verbatimModuleSyntax: dice.chance(0.6),
  };
  const exports = chooseExports(layout, dice);
  const types = new Set(units.flatMap(({ isType, names }) => (isType ? names : [])));
  return {
    'package.json': JSON.stringify(manifest, null, 2),
    ...(typescript && { 'tsconfig.json': JSON.stringify({ compilerOptions }, null, 2) }),
    ...Object.fromEntries(
      [...layout].map(([file, module]) => [
        `${file}.${extension}`,
        textOf(module, { layout, exports, types }, dice),
      ]),
    ),
  };
}

function reportOf(way: string, units: Unit[], { below, chance, pick, shuffled }: Dice): Unit {
  const uses = shuffled(units.flatMap(({ use }) => use ?? []));
  const users = uses.filter((use) => use.startsWith('user_'));
  const shown = way === 'main' && chance(0.6) ? uses : [...users.slice(0, 1 + below(3)), pick(uses)];
  const page = "import('./page.js').then((page) => page.report())";
  const [loadsPage, showsPage] =
    way === 'main'
      ? pick([
          [[], [page]],
          [[], [page]],
          [[`export const openPage = () => ${page};`], []],
          [[`const opened = ${page};`], ['opened']],
          [["const page = await import('./page.js');"], ['page.report()']],
        ])
      : [[], []];
  const report = `export function report() {\n  return [${[...shown, ...showsPage].join(', ')}];\n}`;
  return { statements: [...loadsPage, report], names: [], readsAtLoad: false };
}

/** By declared name: the name that it is exported under. */
function chooseExports(layout: Layout, { chance }: Dice): Map<string, string> {
  const modules = [...layout.values()];
  const imported = new Set(modules.flatMap(({ imports }) => [...imports.values()].flat()));
  const throughBarrel = new Set(modules.flatMap(({ imports }) => imports.get(BARREL) ?? []));
  const exports = new Map<string, string>();
  for (const { units } of modules) {
    let hasDefault = false;
    for (const { names, isType } of units)
      for (const name of names.filter((each) => imported.has(each) || chance(0.2))) {
        const isDefault: boolean = !hasDefault && !isType && !throughBarrel.has(name) && chance(0.04);
        hasDefault ||= isDefault;
        exports.set(name, isDefault ? 'default' : chance(0.05) ? `${name}_out` : name);
      }
  }
  return exports;
}

interface Names {
  layout: Layout;
  exports: Map<string, string>;
  types: Set<string>;
}

function textOf(
  { units, imports, reexports }: Module,
  { layout, exports, types }: Names,
  dice: Dice,
): string {
  const { chance, below } = dice;
  const specifier = (name: string, from: string, to: string) =>
    `${types.has(name) ? 'type ' : ''}${from}${from === to ? '' : ` as ${to}`}`;
  const locals = new Map<string, string>();
  const header = [...imports].map(([source, names]) => {
    if (names.length === 0) return `import './${source}.js';`;
    if (chance(0.04)) {
      for (const name of names) locals.set(name, `${source}.${exports.get(name)}`);
      return `import * as ${source} from './${source}.js';`;
    }
    for (const name of names) locals.set(name, chance(0.08) ? `${name}_here` : name);
    const listed = names.map((name) => specifier(name, exports.get(name)!, locals.get(name)!));
    return `import { ${listed.join(', ')} } from './${source}.js';`;
  });
  for (const source of reexports) {
    const names = layout.get(source)!.units.flatMap((unit) => unit.names);
    const listed = names.flatMap((name) => {
      const exported = exports.get(name);
      return exported && exported !== 'default' ? specifier(name, exported, exported) : [];
    });
    const clause = source !== BARREL && listed.length > 0 && chance(0.5) ? `{ ${listed.join(', ')} }` : '*';
    header.push(`export ${clause} from './${source}.js';`);
  }

  const body = units.map((unit) => {
    // A name in quotes is not a use of it.
    const statements = unit.statements.map((statement) =>
      statement.replace(NAME, (name, at) => (statement[at - 1] === "'" ? name : (locals.get(name) ?? name))),
    );
    for (const name of unit.names.filter((each) => exports.has(each))) {
      const declares = new RegExp(
        `^(const|let|var|class|enum|namespace|type|(async )?function\\*?) ${name}\\b`,
      );
      const declaring = statements.flatMap((statement, index) => (declares.test(statement) ? index : []));
      // `export const a = 1, b = 2` would export both.
      const isInline =
        declaring.length > 0 && exports.get(name) === name && !/, \w+_\d+ = /.test(statements[declaring[0]]);
      if (isInline && chance(0.9))
        for (const index of declaring) statements[index] = `export ${statements[index]}`;
      else statements.push(`export { ${specifier(name, name, exports.get(name)!)} };`);
    }
    return statements.join('\n');
  });

  const fromKit = STUB_NAMES.filter((name) => new RegExp(`(?<!\\w|[^.]\\.)${name}\\b`).test(body.join()));
  if (fromKit.length > 0)
    header.splice(below(header.length + 1), 0, `import { ${fromKit.join(', ')} } from 'kit';`);
  return `${[header.join('\n'), ...body].filter(Boolean).join('\n\n') || 'export {};'}\n`;
}
