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
import { Styles } from './style/styles';

/** These remember what they have read, which holds for as long as the sources do. */
const known = new WeakMap<SourceFiles, { rule: BypassRule; styles: Styles }>();

export function fixesFor(site: Site, options: JsonObject, tree: FileTree, resolver: Resolver): Fix[] {
  const { rule, styles } = known.get(site.sources) ?? learn(site.sources, tree, resolver);
  known.set(site.sources, { rule, styles });
  const found = clauseSite(site, options, styles);
  return found
    ? [importTypeFix(found), definingFileFix(found, rule, resolver)].flatMap((fix) => fix ?? [])
    : [];
}

function learn(files: SourceFiles, tree: FileTree, resolver: Resolver): { rule: BypassRule; styles: Styles } {
  const sources = { ...files, files: tree.files(isJavaScriptSource) };
  return { rule: new BypassRule(sources, tree, resolver), styles: new Styles(sources, tree, resolver) };
}
