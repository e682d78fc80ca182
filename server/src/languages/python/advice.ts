// Groups the absolute imports that were not found by their package, and looks for the folder that holds it.
import { groupBy } from '../../common/group-by';
import { relativePath } from '../../common/paths';
import type { Explanation, MissedImport } from '../language';

export function explainUnresolved(
  imports: readonly MissedImport[],
  files: readonly string[],
  root: string,
): Explanation[] {
  const groups = groupBy(imports, ({ specifier }) => specifier.split('.')[0]);
  groups.delete('');
  const known = new Set(groups.size > 0 ? files : []);
  return Array.from(groups, ([prefix, group]) => {
    const holds = (folder: string): boolean =>
      group.every(({ specifier }) =>
        ['.py', '/__init__.py'].some((ending) =>
          known.has(`${folder}/${specifier.replaceAll('.', '/')}${ending}`),
        ),
      );
    const folders = [`/${prefix}/__init__.py`, `/${prefix}.py`]
      .flatMap((ending) =>
        files.flatMap((file) => (file.endsWith(ending) ? file.slice(0, -ending.length) : [])),
      )
      .filter(holds);
    const setting =
      folders.length === 1 && !group.some(({ isPackage }) => isPackage)
        ? { key: 'pythonPaths', value: [relativePath(root, folders[0])] }
        : undefined;
    return { prefix, imports: group, setting };
  });
}
