// Random Python packages whose modules form cycles by accident: a declaration uses only those that were made before it.
import { Random } from '../../../server/src/graph/random';

const MODULES = ['a', 'b', 'sub.c', '', 'sub', 'sub.d'];
const PLAIN_KINDS = ['function', 'function', 'function', 'value', 'class'] as const;
const WILD_KINDS = ['counter', 'list', 'record', 'registered', 'base', 'branch'] as const;
const STYLES = [
  'from',
  'from',
  'relative',
  'renamed',
  'dotted',
  'alias',
  'module',
  'package',
  'star',
] as const;

interface Declared {
  name: string;
  home: Module;
  kind: (typeof PLAIN_KINDS | typeof WILD_KINDS)[number];
}

interface Module {
  name: string;
  isPackage: boolean;
  hasFuture: boolean;
  top: Set<string>;
  body: string[];
  bottom: Set<string>;
}

export interface Program {
  files: Record<string, string>;
  /** By module, what it declares. */
  names: Record<string, string[]>;
  /** It is packaged, so its users may start at any module. */
  isLibrary: boolean;
}

/** With `isWild`, there is state, there are effects, and names are patched, looked up and shadowed. */
export function randomProgram(seed: number, isWild: boolean): Program {
  const random = new Random(seed, Number(isWild));
  const pick = <Item>(items: readonly Item[]) => items[random.below(items.length)];
  const chance = (percent: number) => random.below(100) < percent;
  const wild = (percent: number) => isWild && chance(percent);
  const root = `k${seed}`;
  const modules = MODULES.map((path): Module => ({
    name: path ? `${root}.${path}` : root,
    isPackage: path === '' || path === 'sub',
    hasFuture: chance(30),
    top: new Set(),
    body: [],
    bottom: new Set(),
  }));
  const homes = modules.slice(0, 2 + random.below(5));
  const lateness = pick([5, 25, 60]);

  /** The statement that imports a declaration, and the expression for it then. */
  function importOf({ name, home }: Declared, user: Module, mayBeStar: boolean): [string, string] {
    const parts = home.name.split('.');
    const [parent, last] = [parts.slice(0, -1).join('.'), parts.at(-1)];
    const style = pick(STYLES);
    if (style === 'renamed') return [`from ${home.name} import ${name} as my_${name}`, `my_${name}`];
    if (style === 'dotted') return [`import ${home.name}`, `${home.name}.${name}`];
    if (style === 'alias') return [`import ${home.name} as the_${last}`, `the_${last}.${name}`];
    if (style === 'module' && parent) return [`from ${parent} import ${last}`, `${last}.${name}`];
    if (style === 'star' && mayBeStar && chance(30)) return [`from ${home.name} import *`, name];
    if (style === 'relative') {
      const dots = '.'.repeat(user.name.split('.').length - Number(!user.isPackage));
      return [`from ${dots}${parts.slice(1).join('.')} import ${name}`, name];
    }
    const above = modules.find((each) => each.name === parent);
    if (style === 'package' && above && above !== user) {
      above.top.add(`from .${last} import ${chance(20) ? '*' : name}`);
      return chance(70) ? [`from ${parent} import ${name}`, name] : [`import ${parent}`, `${parent}.${name}`];
    }
    return [`from ${home.name} import ${name}`, name];
  }

  /** `local` takes the imports of a function. Without it, the use is at load. */
  function refer(used: Declared, user: Module, local?: string[]): string {
    if (used.home === user) return used.name;
    const isLate = local !== undefined && chance(lateness);
    const [statement, expression] = importOf(used, user, !isLate);
    if (isLate) local.push(statement + (chance(20) ? '  # avoid a circular import' : ''));
    else (local && chance(30) ? user.bottom : user.top).add(statement);
    const dot = expression.lastIndexOf('.');
    return dot > 0 && wild(10) ? `getattr(${expression.slice(0, dot)}, "${used.name}", 0)` : expression;
  }

  function valueOf(used: Declared, user: Module, local?: string[]): string {
    const it = refer(used, user, local);
    if (used.kind === 'value' || used.kind === 'branch') return it;
    if (used.kind === 'counter')
      return chance(60) ? it : `${refer({ ...used, name: `bump_${used.name}` }, user, local)}()`;
    if (used.kind === 'list') return chance(50) ? `len(${it})` : `(${it}.append(1) or 2)`;
    if (used.kind === 'function' || used.kind === 'registered')
      return wild(5) ? `len(${it}.__module__)` : `${it}()`;
    return `${it}().get()`;
  }

  const all: Declared[] = [];
  const classes = () => all.filter(({ kind }) => kind === 'class' || kind === 'base');
  const sumIn = (user: Module, percent: number, local?: string[]) =>
    [
      1 + random.below(9),
      ...all.filter(() => chance(percent)).map((used) => valueOf(used, user, local)),
    ].join(' + ');

  function annotationIn(user: Module): string {
    if (classes().length === 0 || !chance(45)) return '';
    const type = refer(pick(classes()), user);
    return chance(60) && !type.includes('"') ? `: "${type}"` : `: ${type}`;
  }

  function functionIn(user: Module, name: string, self = ''): string[] {
    const local: string[] = [];
    const sum = sumIn(user, 30, local) + (wild(6) ? ' + len(__name__)' : '');
    const parameter = all.length > 0 && wild(6) ? pick(all).name : 'arg';
    const fallback = chance(10) ? sumIn(user, 15) : '0';
    const guard = local.length > 0 && wild(15);
    const imports = guard ? ['try:', ...indented(local), 'except ImportError:', '    return -1'] : local;
    return [
      `def ${name}(${self}${parameter}${annotationIn(user)} = ${fallback}):`,
      ...indented([...(chance(15) ? ['"""Adds up."""'] : []), ...imports, `return ${sum} + ${parameter}`]),
    ];
  }

  function codeOf({ name, home, kind }: Declared): string[] {
    const list = all.findLast((each) => each.kind === 'list');
    if (kind === 'value') return [`${name} = ${sumIn(home, 12)}`];
    if (kind === 'list') return [`${name} = []`];
    if (kind === 'branch')
      return ['if len("x"):', `    ${name} = ${sumIn(home, 10)}`, 'else:', `    ${name} = 0`];
    if (kind === 'counter')
      return [
        `${name} = 0`,
        '',
        '',
        `def bump_${name}():`,
        ...indented([`global ${name}`, `${name} += 1`, `return ${name}`]),
      ];
    if (kind === 'registered' && list)
      return [`@(lambda f: ${refer(list, home)}.append(f) or f)`, ...functionIn(home, name)];
    if (kind === 'function' || kind === 'registered') return functionIn(home, name);
    if (kind === 'record') {
      home.top.add('import dataclasses').add('import typing');
      const get = `return len(${chance(50) ? `typing.get_type_hints(${name})` : 'dataclasses.fields(self)'})`;
      return [
        '@dataclasses.dataclass',
        `class ${name}:`,
        `    part${annotationIn(home) || ': int'} = None`,
        '',
        '    def get(self):',
        `        ${get}`,
      ];
    }
    const base = classes().length > 0 && chance(30) ? `(${refer(pick(classes()), home)})` : '';
    const hook =
      kind === 'base' ? ['def __init_subclass__(cls):', '    print("subclass", cls.__name__)', ''] : [];
    return [
      `class ${name}${base}:`,
      ...indented([`size = ${sumIn(home, 5)}`, '', ...hook, ...functionIn(home, 'get', 'self, ')]),
    ];
  }

  for (let index = 0, count = homes.length + 2 + random.below(6); index < count; index++) {
    const kind = wild(35) ? pick(WILD_KINDS) : pick(PLAIN_KINDS);
    const declared = { name: `${kind[0]}${index}`, home: pick(homes), kind };
    const { body } = declared.home;
    body.push(codeOf(declared).join('\n'));
    if (wild(12)) body.push(`print("${declared.name}", ${sumIn(declared.home, 10)})`);
    all.push(declared);
  }

  const main: Module = { ...modules[0], name: 'main', top: new Set(), bottom: new Set(), body: [] };
  const inMain = (line: string) =>
    line.startsWith('from .') ? line.replace(/\.+/, `${root}.`).replace('. ', ' ') : line;
  const calls = all.filter(() => chance(50)).map((used) => `print(${valueOf(used, main)})`);
  const patched = all.filter(({ kind }) => (kind === 'function' || kind === 'value') && wild(10));
  const patches = patched.map(({ name, home, kind }) => {
    const [where, value] = [pick([home, home, pick(homes)]).name, kind === 'value' ? '100' : 'lambda: 100'];
    main.top.add(`import ${where}`).add('from unittest import mock');
    return pick([
      `${where}.${name} = ${value}`,
      `setattr(${where}, "${name}", ${value})`,
      `mock.patch("${where}.${name}", ${value}, create=True).start()`,
    ]);
  });
  const run = indented([...calls, ...patches, ...calls, 'print("done")']);

  const names = Object.fromEntries(
    modules.map((each) => [each.name, all.filter(({ home }) => home === each).map(({ name }) => name)]),
  );
  const textOf = ({ name, hasFuture, top, body, bottom }: Module) =>
    [
      chance(30) ? `"""The module ${name}."""` : '',
      hasFuture ? 'from __future__ import annotations' : '',
      [...top].join('\n'),
      chance(15) ? `__all__ = ${JSON.stringify(names[name])}` : '',
      ...body,
      [...bottom].filter((line) => !top.has(line)).join('\n'),
    ]
      .filter(Boolean)
      .map((part) => `${part}\n`)
      .join('\n\n');
  const pathOf = ({ name, isPackage }: Module) =>
    `${name.replaceAll('.', '/')}${isPackage ? '/__init__' : ''}.py`;
  const isLibrary = seed % 2 === 0;
  return {
    names,
    isLibrary,
    files: {
      ...(isLibrary && { 'pyproject.toml': `[project]\nname = "${root}"\n` }),
      'main.py': [...Array.from(main.top, inMain), '', 'if __name__ == "__main__":', ...run, ''].join('\n'),
      ...Object.fromEntries(modules.map((each) => [pathOf(each), textOf(each)])),
    },
  };
}

const indented = (lines: string[]) => lines.map((line) => line && `    ${line}`);
