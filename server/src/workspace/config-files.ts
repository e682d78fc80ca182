// The files that may hold a project's settings, and the search for them.
import { ancestorsOf, childOf } from '../common/paths';
import {
  type SettingsTable,
  tableInPackageJson,
  tableInPyproject,
  tableOfWholeFile,
  unreadTable,
} from '../readers/settings-table';
import { type Buffers, readText } from './contents';
import { kindAt, realPath } from './disk';

export const CONFIG_FILE = 'roundtrip.json';

/** A manifest is a settings file only if it has Roundtrip's table. */
const MANIFESTS = { 'pyproject.toml': tableInPyproject, 'package.json': tableInPackageJson };

export type ConfigName = typeof CONFIG_FILE | keyof typeof MANIFESTS;

export const isConfigName = (name: string): boolean => name === CONFIG_FILE || Object.hasOwn(MANIFESTS, name);

export interface ConfigFile {
  readonly name: ConfigName;
  readonly table: SettingsTable;
}

/** The settings in one folder: those of roundtrip.json, or else of the first manifest that has some. */
export function configFileIn(folder: string, buffers: Buffers, readsDisk = true): ConfigFile | undefined {
  const own = childOf(folder, CONFIG_FILE);
  if (buffers.has(own) || (readsDisk && kindAt(own))) {
    const text = readText(own, buffers);
    const table =
      typeof text === 'string'
        ? tableOfWholeFile(text)
        : unreadTable({
            message: `It could not be read: ${text.reason}`,
            span: { line: 0, column: 0, length: 0 },
          });
    return { name: CONFIG_FILE, table };
  }
  for (const [name, tableIn] of Object.entries(MANIFESTS)) {
    const file = childOf(folder, name);
    const text = buffers.has(file) || (readsDisk && leadsToFile(file)) ? readText(file, buffers) : undefined;
    const table = typeof text === 'string' ? tableIn(text) : undefined;
    if (table) return { name: name as ConfigName, table };
  }
  return undefined;
}

/** Reading a pipe could block for ever. */
function leadsToFile(path: string): boolean {
  const kind = kindAt(path);
  return (kind === 'link' ? kindAt(realPath(path)) : kind) === 'file';
}

/** The nearest folder at or above `folder` that has settings on disk. It is the root of the project. */
export const nearestConfigured = (folder: string): string | undefined =>
  nearestWhere(folder, (each) => configFileIn(each, new Map()) !== undefined);

/** The search ends with the repository. */
export function nearestWhere(folder: string, accepts: (folder: string) => boolean): string | undefined {
  for (const each of ancestorsOf(folder)) {
    if (accepts(each)) return each;
    if (kindAt(childOf(each, '.git'))) break;
  }
  return undefined;
}
