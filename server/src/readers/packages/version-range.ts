import { lazy } from '../../common/lazy';

const satisfiesModule = lazy<typeof import('semver/functions/satisfies')>(() =>
  require('semver/functions/satisfies'),
);

/** Whether a package manager would link a workspace member: one whose version is out of range is passed over for a release from the registry. */
export function accepts(range: string, version: string | undefined): boolean {
  const isPlain = range === '*' || range === '' || range.replace(/^[~^]/, '') === version;
  if (isPlain || /^(catalog|workspace):/.test(range)) return true;
  const satisfies = satisfiesModule();
  return satisfies(version ?? '0.0.0', range, { includePrerelease: true, loose: true });
}
