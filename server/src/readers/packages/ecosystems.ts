// Every kind of manifest in the `packages` graph. A reader is loaded when the workspace has such a file.
import type { EcosystemReader } from './ecosystem';

export interface Ecosystem {
  /** Matches the paths of its manifests. */
  readonly files: RegExp;
  readonly reader: () => EcosystemReader;
}

// prettier-ignore
export const ECOSYSTEMS: readonly Ecosystem[] = [
  { files: /(^|\/)package\.json$/, reader: () => (require('./npm') as typeof import('./npm')).readNpmPackages },
  { files: /(^|\/)Cargo\.toml$/, reader: () => (require('./cargo') as typeof import('./cargo')).readCrates },
  { files: /(^|\/)pom\.xml$/, reader: () => (require('./maven') as typeof import('./maven')).readMavenModules },
  { files: /(^|\/)(build|settings)\.gradle(\.kts)?$/, reader: () => (require('./gradle') as typeof import('./gradle')).readGradleProjects },
  { files: /\.(cs|fs|vb)proj$/i, reader: () => (require('./msbuild') as typeof import('./msbuild')).readDotnetProjects },
  { files: /(^|\/)pyproject\.toml$/, reader: () => (require('./pyproject') as typeof import('./pyproject')).readPythonProjects },
];

const MANIFEST_ENDINGS = /\.(json|toml|xml|yaml|gradle|kts)$|proj$/i;

/** Whether a change to this file, given by name or path, can change the `packages` graph. */
export const isManifest = (file: string): boolean =>
  MANIFEST_ENDINGS.test(file) &&
  (ECOSYSTEMS.some(({ files }) => files.test(file)) ||
    /(^|\/)(pnpm-workspace\.yaml|lerna\.json)$/.test(file));
