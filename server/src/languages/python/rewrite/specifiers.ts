// How one file names another in an import.
import { folderOf, nameOf, relativePath } from '../../../common/paths';
import { lastPartOf } from '../declarations/outside-uses';
import type { PythonModules } from '../modules';

/** Whether most of a file's imports from its own top-level package are relative. */
export function prefersRelative(file: string, modules: PythonModules): boolean {
  const own = modules.links(file).filter(({ target }) => sharePackage(file, target, modules));
  return 2 * own.filter(({ specifier }) => specifier.startsWith('.')).length > own.length;
}

/** Either file may be new, and `besideWhat` gives the one that it is split from. */
export function specifierFor(
  file: string,
  target: string,
  besideWhat: (file: string) => string,
  isRelative: boolean,
  modules: PythonModules,
): string {
  const [importer, like] = [besideWhat(file), besideWhat(target)];
  if (isRelative && sharePackage(importer, like, modules)) return relative(file, target);
  const absolute = absoluteName(importer, like, modules);
  if (target === like) return absolute;
  const inFolder = relativePath(folderOf(target), like).split('/');
  const depth = inFolder.length - Number(nameOf(like) === '__init__.py');
  const words = absolute.split('.');
  return [...words.slice(0, words.length - depth), lastPartOf(target)].join('.');
}

/** A specifier of `origin`, for a file in its folder or in one above. */
export function rebased(specifier: string, origin: string, file: string): string {
  const [, dots, rest] = /^(\.*)(.*)/.exec(specifier) as string[];
  if (dots === '') return specifier;
  const between = relativePath(folderOf(file), origin).split('/').slice(0, -1);
  const kept = between.slice(0, Math.max(0, between.length - dots.length + 1));
  return '.'.repeat(Math.max(1, dots.length - between.length)) + [...kept, rest].filter(Boolean).join('.');
}

/** Where no `__init__.py` marks a package, only the imports that are written tell where its name starts. */
function absoluteName(file: string, target: string, modules: PythonModules): string {
  const words = target.replace(/(\/__init__)?\.py[iw]?$/, '').split('/');
  const written = modules.links(file).flatMap(({ specifier }) => words.lastIndexOf(specifier.split('.')[0]));
  const candidates = [
    ...written.filter((at) => at > 0).map((at) => words.slice(at).join('.')),
    modules.naming.nameOfModule(target),
  ];
  return (
    candidates.find((name) => modules.naming.moduleNamed(file, name) === target) ??
    modules.naming.nameOfModule(target)
  );
}

function relative(file: string, target: string): string {
  const parts = relativePath(folderOf(file), target)
    .replace(/(\/?__init__)?\.py[iw]?$/, '')
    .split('/')
    .filter(Boolean);
  const ups = parts.filter((part) => part === '..').length;
  return '.'.repeat(ups + 1) + parts.slice(ups).join('.');
}

function sharePackage(one: string, other: string, { naming }: PythonModules): boolean {
  const topOf = (file: string): string => folderOf(naming.packagesAbove(file).at(0) ?? file);
  const hasPackage = naming.packagesAbove(one).length > 0 || nameOf(one) === '__init__.py';
  return hasPackage ? topOf(one) === topOf(other) : folderOf(one) === folderOf(other);
}
