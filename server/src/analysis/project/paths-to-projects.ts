import { ancestorsOf, folderOf, isInside, resolvePath } from '../../common/paths';
import { languageOf } from '../../languages/languages';
import { isManifest } from '../../readers/packages/ecosystems';
import { nearestConfigured } from '../../workspace/config-files';
import { exists, fromNative, kindAt, realPath } from '../../workspace/disk';
import { Project, type ProjectOptions } from './project';

export const workingFolder = (): string => realPath(fromNative(process.cwd()));

export interface Target {
  /** Its real path, or `-` for standard input. */
  readonly path: string;
  /** `source`: a source file or manifest, which is analysed with the files it leads to. */
  readonly kind: 'folder' | 'source' | 'graph';
}

export function targetOf(written: string, inputFormat?: string): Target {
  if (written === '-') return { path: written, kind: 'graph' };
  const given = resolvePath(workingFolder(), fromNative(written));
  if (!exists(given)) throw new Error(`${written}: no such file or folder`);
  const real = realPath(given);
  const kind = kindAt(real);
  if (kind === 'folder') return { path: real, kind };
  // A pipe, as in `<(go mod graph)`, has no real path.
  if (kind !== 'file') return { path: given, kind: 'graph' };
  return {
    path: real,
    kind: inputFormat === undefined && (languageOf(real) || isManifest(real)) ? 'source' : 'graph',
  };
}

/** One project for each settings file that governs some of the targets, and one for the rest. */
export function projectsFor(
  targets: readonly Target[],
  options: Omit<ProjectOptions, 'root' | 'scope' | 'named'>,
): Project[] {
  const here = workingFolder();
  const folderFor = ({ path, kind }: Target): string =>
    kind === 'folder' ? path : path === '-' ? here : folderOf(path);
  const groups = new Map<string | undefined, Target[]>();
  for (const target of targets) {
    const home = nearestConfigured(folderFor(target));
    groups.set(home, [...(groups.get(home) ?? []), target]);
  }
  return [...groups].map(([home, members]) => {
    // A file is taken to be part of the project that the user is standing in.
    const folders = members.map((target) =>
      target.kind === 'source' && isInside(target.path, here) ? here : folderFor(target),
    );
    const root =
      home ??
      ancestorsOf(folders[0]).find((above) => folders.every((folder) => isInside(folder, above))) ??
      folders[0];
    const paths = (isGraph: boolean): string[] => [
      ...new Set(members.filter(({ kind }) => (kind === 'graph') === isGraph).map(({ path }) => path)),
    ];
    return new Project({ ...options, root, scope: paths(false), named: paths(true) });
  });
}
