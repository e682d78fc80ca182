// settings.gradle: which projects a build has, and where.
import { childOf, folderOf, nameOf, resolvePath } from '../../common/paths';
import { literalsIn, type Statement } from './gradle-script';

export interface GradleProject {
  /** Such as `:core:data`. The root's is `:`. */
  path: string;
  folder: string;
  buildFile?: string;
}

export interface Settings {
  /** By the path that they were included under. */
  readonly projects: Map<string, GradleProject>;
  /** It includes projects that only running it would name. */
  readonly isComputed: boolean;
  /** A tool adds projects from installed packages, as for React Native and Flutter. */
  readonly hasInstalled: boolean;
}

const INCLUDE = /^\s*(?:if\s*\(.{0,200}?\)\s*)?(?:settings\.)?include(Flat)?\b(?=\s*[("'\w])(.*)/;
const SETTING = /^\s*project\(\s*["']([^"']+)["']\s*\)\.(projectDir|name|buildFileName)\s*=(.*)/;
const TOP = /\$\{?(?:rootDir|settingsDir|rootProject\.projectDir)\}?/;

export const absolute = (path: string, base = ':'): string =>
  path.startsWith(':') ? path : `${base.replace(/:$/, '')}:${path}`;

export function settingsOf(file: string, statements: readonly Statement[]): Settings {
  const top = folderOf(file);
  const projects = new Map<string, GradleProject>([[':', { path: ':', folder: top }]]);
  let isComputed = false;
  for (const { code } of statements) {
    const [, isFlat, included] = INCLUDE.exec(code) ?? [];
    for (const path of literalsIn(included ?? '').map((each) => absolute(each))) {
      const folder = resolvePath(top, `${isFlat ? '..' : '.'}${path.replaceAll(':', '/')}`);
      projects.set(path, { path, folder });
    }
    isComputed ||=
      included === undefined
        ? /\binclude\b|\bapply\b.*\bfrom\b/.test(code)
        : /[\w$]/.test(included.replace(/"[^"$]*"|'[^']*'/g, ''));

    const [, path = '', setting, written = ''] = SETTING.exec(code) ?? [];
    const project = projects.get(absolute(path));
    const value = literalsIn(written.replace(TOP, '.')).join('/');
    if (!project || !value) continue;
    if (setting === 'projectDir') project.folder = resolvePath(top, value);
    else if (setting === 'buildFileName') project.buildFile = value;
    else project.path = project.path.replace(/[^:]*$/, () => value);
  }
  const hasInstalled = statements.some(({ code }) =>
    /node_modules|autolink|useExpoModules|flutter/i.test(code),
  );
  return { projects, isComputed, hasInstalled };
}

/** Where a project's script may be. Large builds often name it after the project. */
export const buildFilesOf = ({ folder, buildFile }: GradleProject): string[] =>
  (buildFile
    ? [buildFile]
    : ['build', nameOf(folder)].flatMap((stem) => [`${stem}.gradle`, `${stem}.gradle.kts`])
  ).map((name) => childOf(folder, name));
