// The faults that people make, as edits to one file's text. Patterns find the imports, so that our reader has no say.
import path from 'node:path';
import type { Random } from '../../../server/src/graph/random';

interface Statement {
  readonly text: string;
  readonly start: number;
  /** Expressions that read what it imports. */
  readonly reads: readonly string[];
}

interface Syntax {
  readonly anyImport: RegExp;
  imports(text: string): Statement[];
  /** The top-level names that others may import. */
  exports(text: string): string[];
  importOf(name: string, from: string, into: string): string;
  read(expression: string): string;
}

const namesIn = (list: string): string[] => list.replace(/#.*|\/\/.*/g, '').match(/\w+(?=\s*(,|$))/g) ?? [];

const JAVASCRIPT: Syntax = {
  anyImport: /^(import [^;'"]*|export [*{][^;'"]*from )['"].*\n/gm,
  imports: (text) =>
    Array.from(text.matchAll(/^import (?:\{([^}]*)\}|(\w+)|\* as \w+) from ['"]\..*\n/gm), (found) => ({
      text: found[0],
      start: found.index,
      reads: namesIn(found[1] ?? found[2] ?? ''),
    })),
  exports: (text) => [
    ...Array.from(text.matchAll(/^export (?:const|let|class|function) (\w+)/gm), ([, name]) => name),
    ...(/^export default/m.test(text) ? ['default'] : []),
  ],
  importOf: (name, from, into) =>
    `import { ${name} as planted } from './${path.posix.relative(path.posix.dirname(into), from)}';\n`,
  read: (expression) => `export const plantedRead = [${expression}];\n`,
};

const PYTHON: Syntax = {
  anyImport: /^(from (?!__future__)\S+ )?import (\([^)]*\)|(.*\\\n)*).*\n/gm,
  imports: (text) =>
    Array.from(text.matchAll(/^from (?!__future__)[\w.]+ import (?:\(([^)]*)\)|([\w, ]+))\n/gm), (found) => ({
      text: found[0],
      start: found.index,
      reads: namesIn(found[1] ?? found[2]).map((name) => `${name}.__class__`),
    })),
  exports: (text) => Array.from(text.matchAll(/^(?:class|def) (\w+)/gm), ([, name]) => name),
  importOf: (name, from) =>
    `from ${from.replace(/(\/__init__)?\.py$/, '').replaceAll('/', '.')} import ${name} as planted\n`,
  read: (expression) => `planted_read = [${expression}]\n`,
};

const syntaxOf = (file: string): Syntax => (file.endsWith('.py') ? PYTHON : JAVASCRIPT);

export const exportsIn = (file: string, text: string): string[] => syntaxOf(file).exports(text);

/** `text` with one more import, above or below those that it has. Nothing if it has none. */
export function withImport(
  when: 'first' | 'last' | 'used-at-load',
  [file, other, name]: readonly string[],
  text: string,
): string | undefined {
  const syntax = syntaxOf(file);
  const all = [
    ...text.slice(0, /^(class|def) /m.exec(syntax === PYTHON ? text : '')?.index).matchAll(syntax.anyImport),
  ];
  const beside = all.at(when === 'first' ? 0 : -1);
  const named = syntax.importOf(name, other, file);
  const code =
    when === 'used-at-load'
      ? named + syntax.read('planted')
      : named.replace(/^from (\S+) .*/, 'import $1 as planted');
  const at = beside && beside.index + (when === 'first' ? 0 : beside[0].length);
  return at === undefined ? undefined : text.slice(0, at) + code + text.slice(at);
}

export const FAULTS = ['add', 'reorder', 'read', 'add and read'] as const;

/** `file` with a fault in it, if it has a place for that. An added import is of `other`. */
export function planted(
  fault: (typeof FAULTS)[number],
  [file, other]: readonly string[],
  textOf: (file: string) => string,
  random: Random,
): string | undefined {
  const pick = <Item>(items: readonly Item[]): Item | undefined =>
    items[random.below(Math.max(1, items.length))];
  const syntax = syntaxOf(file);
  const text = textOf(file);
  const imports = syntax.imports(text);
  const [chosen, last] = [pick(imports), imports.at(-1)];
  if (!chosen || !last) return undefined;
  const insert = (at: number, code: string, into = text): string => into.slice(0, at) + code + into.slice(at);

  if (fault.startsWith('add')) {
    const name = pick(syntax.exports(textOf(other)));
    const reading = insert(last.start + last.text.length, fault === 'add' ? '' : syntax.read('planted'));
    return name && insert(chosen.start, syntax.importOf(name, other, file), reading);
  }
  if (fault === 'read') {
    const read = pick(chosen.reads);
    return read && insert(last.start + last.text.length, syntax.read(read));
  }
  const without = text.slice(0, chosen.start) + text.slice(chosen.start + chosen.text.length);
  return chosen === imports[0] ? undefined : insert(imports[0].start, chosen.text, without);
}
