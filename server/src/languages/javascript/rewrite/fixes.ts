// The quick fixes for one import.
import type { FileTree } from '../../../common/file-tree';
import type { JsonObject } from '../../../readers/jsonc';
import type { Fix } from '../../fix';
import type { Site, SourceFiles } from '../../language';
import { isJavaScriptSource } from '../dialect';
import type { Resolver } from '../resolve/resolver';
import { BypassRule } from './bypass';
import { definingFileFix } from './defining-file';
import { clauseSite } from './import-clause';
import { importTypeFix } from './import-type';

/** The rule remembers what it has read, which holds for as long as the sources do. */
const rules = new WeakMap<SourceFiles, BypassRule>();

export function fixesFor(site: Site, options: JsonObject, tree: FileTree, resolver: Resolver): Fix[] {
  const found = clauseSite(site, options);
  if (!found) return [];
  const { sources } = site;
  const rule =
    rules.get(sources) ??
    new BypassRule({ ...sources, files: tree.files(isJavaScriptSource) }, tree, resolver);
  rules.set(sources, rule);
  return [importTypeFix(found), definingFileFix(found, rule, resolver)].flatMap((fix) => fix ?? []);
}
