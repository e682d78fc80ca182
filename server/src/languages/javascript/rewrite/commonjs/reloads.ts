// The files that some code loads afresh, or with its variables or requires replaced. A file split from one would escape that.
import type { TopLevels } from '../../../language';
import type { Resolver } from '../../resolve/resolver';

const RELOADER =
  /\b(?:rewire|proxyquire(?:\.\w+(?:\(\))?)*|decache|importFresh|clearModule)\(\s*['"`]([^'"`]+)/g;
const RESOLVED = /\brequire\.resolve\(\s*['"`]([^'"`]+)/g;

export function reloadedFiles(sources: Pick<TopLevels, 'files' | 'text'>, resolver: Resolver): Set<string> {
  const reloaded = sources.files.flatMap((file) => {
    const text = sources.text(file);
    const calls = [
      ...text.matchAll(RELOADER),
      ...(text.includes('require.cache') ? text.matchAll(RESOLVED) : []),
    ];
    return calls.map(([, specifier]) => resolver.resolve(specifier, resolver.originOf(file), 'require'));
  });
  return new Set(reloaded.filter((found) => typeof found === 'string'));
}
