// Every kind of manifest in the `packages` graph. A reader is loaded when the workspace has such a file.
import { lazy } from '../../common/lazy';
import type { EcosystemReader } from './ecosystem';

const npmModule = lazy<typeof import('./npm')>(() => require('./npm'));
const cargoModule = lazy<typeof import('./cargo')>(() => require('./cargo'));
const mavenModule = lazy<typeof import('./maven')>(() => require('./maven'));
const gradleModule = lazy<typeof import('./gradle')>(() => require('./gradle'));
const msbuildModule = lazy<typeof import('./msbuild')>(() => require('./msbuild'));
const pyprojectModule = lazy<typeof import('./pyproject')>(() => require('./pyproject'));

export interface Ecosystem {
  /** Matches the paths of its manifests. */
  readonly files: RegExp;
  readonly reader: () => EcosystemReader;
}

// prettier-ignore
export const ECOSYSTEMS: readonly Ecosystem[] = [
  { files: /(^|\/)package\.json$/, reader: () => npmModule().readNpmPackages },
  { files: /(^|\/)Cargo\.toml$/, reader: () => cargoModule().readCrates },
  { files: /(^|\/)pom\.xml$/, reader: () => mavenModule().readMavenModules },
  { files: /(^|\/)(build|settings)\.gradle(\.kts)?$/, reader: () => gradleModule().readGradleProjects },
  { files: /\.(cs|fs|vb)proj$/i, reader: () => msbuildModule().readDotnetProjects },
  { files: /(^|\/)pyproject\.toml$/, reader: () => pyprojectModule().readPythonProjects },
];

const MANIFEST_ENDINGS = /\.(json|toml|xml|yaml|gradle|kts)$|proj$/i;

/** Whether a change to this file, given by name or path, can change the `packages` graph. */
export const isManifest = (file: string): boolean =>
  MANIFEST_ENDINGS.test(file) &&
  (ECOSYSTEMS.some(({ files }) => files.test(file)) ||
    /(^|\/)(pnpm-workspace\.yaml|lerna\.json)$/.test(file));
