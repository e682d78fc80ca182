// .csproj, .fsproj and .vbproj: each <ProjectReference Include="…"> is an edge.
import { lazy } from '../../common/lazy';
import { folderOf, nameOf, relativePath, resolvePath } from '../../common/paths';
import { parseXml, type Element, elementsAt } from '../data/xml';
import type { Dependency, EcosystemReader } from './ecosystem';
import { checkedGlob } from './glob';

const picomatchModule = lazy<typeof import('picomatch')>(() => require('picomatch'));

export const readDotnetProjects: EcosystemReader = (files, manifests) => {
  // These projects are mostly written where file names ignore case.
  const byLowerCase = new Map(files.map((file) => [file.toLowerCase(), file]));

  function targetsOf(file: string, path: string): (string | undefined)[] {
    const absolute = resolvePath(folderOf(file), path);
    if (path.includes('*')) {
      const picomatch = picomatchModule();
      const { root } = manifests.tree;
      const matches = picomatch(relativePath(root, absolute), { nocase: true });
      return files.filter((other) => other !== file && matches(relativePath(root, other)));
    }
    const target = manifests.tree.file(absolute) ?? byLowerCase.get(absolute.toLowerCase());
    return target || !manifests.tree.exists(absolute) ? [target] : [];
  }

  function dependenciesOf(text: string, file: string): Dependency[] {
    const elements = [parseXml(text)];
    // References may sit in <Choose> and <Target> as well as at the top.
    for (const { children } of elements) for (const child of children) elements.push(child);
    const expand = expander(elements[0], folderOf(file));
    return elements
      .filter(({ name }) => name === 'ProjectReference')
      .flatMap((reference) =>
        (reference.attributes.Include ?? '')
          .split(';')
          .map((path) => ({ reference, specifier: path.trim() })),
      )
      .filter(({ specifier }) => specifier !== '')
      .flatMap(({ reference, specifier }) => {
        const offset = text.slice(reference.start, reference.end).indexOf(specifier);
        const start = reference.start + offset;
        const range = offset < 0 ? reference : { start, end: start + specifier.length };
        const path = expand(specifier);
        if (path.includes('*')) checkedGlob(path, range);
        return targetsOf(file, path).map((target) => ({
          specifier,
          kind: 'load',
          range,
          target,
        }));
      });
  }

  return [...manifests.readAll(files, dependenciesOf)].map(([file, dependencies]) => ({
    file,
    name: nameOf(file).replace(/\.\w+$/, ''),
    dependencies,
  }));
};

const MAX_PATH_LENGTH = 4096;

/** Fills in `$(Name)` from the project's own properties, and undoes `%20`. */
function expander(project: Element, folder: string): (written: string) => string {
  const properties = new Map([
    ['msbuildthisfiledirectory', `${folder}/`],
    ['msbuildprojectdirectory', folder],
    ['projectdir', `${folder}/`],
  ]);
  const expand = (written: string): string =>
    written
      .slice(0, MAX_PATH_LENGTH)
      .replace(/\$\((\w+)\)/g, (whole, name: string) => properties.get(name.toLowerCase()) ?? whole)
      .slice(0, MAX_PATH_LENGTH);
  for (const { name, text } of elementsAt(project, 'PropertyGroup').flatMap(({ children }) => children)) {
    properties.set(name.toLowerCase(), expand(text.trim()));
  }
  return (written) =>
    expand(written.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16))));
}
