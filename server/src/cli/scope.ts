import type { Target } from '../analysis/project/paths-to-projects';
import { folderOf, isInside } from '../common/paths';
import { type LanguageEntry, languageOf, LANGUAGES, loaded } from '../languages/languages';
import { nearestHolding } from '../workspace/config';
import { nearestConfigured } from '../workspace/config-files';
import { HERE } from './input';

/** Entry points and tests decide what is safe, and they often lie outside the folder that is named. */
export function withItsPackage(target: Target): Target[] {
  const folder = target.kind === 'folder' ? target.path : folderOf(target.path);
  const own = target.kind === 'source' ? languageOf(target.path) : undefined;
  // The first language that has a project around the folder decides.
  const home = (own ? [own] : LANGUAGES).map((language) => homeOf(folder, language)).find(Boolean);
  // A lone file of a project without a manifest is taken to belong to the folder that the user stands in.
  if (!home && own && !loaded(own).hoistsImports && isInside(folder, HERE))
    return [{ path: HERE, kind: 'folder' }, target];
  const isOneProject = home && nearestConfigured(home) === nearestConfigured(folder);
  return isOneProject ? [{ path: home, kind: 'folder' }, target] : [target];
}

function homeOf(folder: string, { projectFiles = [] }: LanguageEntry): string | undefined {
  const holders = projectFiles.flatMap((name) => nearestHolding(name, folder) ?? []);
  return holders.sort((a, b) => b.length - a.length).at(0);
}
