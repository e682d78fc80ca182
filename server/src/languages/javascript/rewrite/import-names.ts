// The specifier for each name that a change imports.
import { folderOf } from '../../../common/paths';
import type { Link } from '../../language';
import type { WantedName } from '../../rearrangement';
import { needsEncoding } from '../resolve/marks';
import type { Resolver } from '../resolve/resolver';
import { EXTENSION, relativeSpellings, specifierFor } from './specifiers';

/** `links` are the importer's. `besideWhat` gives the file that a new one is split from. */
export function specifierOf(
  { target, origin }: WantedName,
  importer: string,
  links: readonly Link[],
  resolver: Resolver,
  besideWhat: (file: string) => string,
): string {
  if (target === undefined) return origin?.statement.specifier ?? '';
  // The model is the import that had the name, or else one of a file in the target's folder, or else a relative path.
  const written = origin?.statement.link && {
    specifier: origin.statement.specifier,
    target: origin.statement.link.target,
  };
  const neighbourly = links.find((link) => folderOf(link.target) === folderOf(target) && !link.isUnfollowed);
  const relative = { specifier: `./${EXTENSION.exec(links[0]?.specifier ?? '')?.[0] ?? ''}`, target };
  const named = (like?: Pick<Link, 'specifier' | 'target'>): string | undefined =>
    like && specifierFor({ importer, like, links }, target, resolver, besideWhat(target));
  // The last is a guess. If it leads nowhere, `verify` drops this step, and the rest of the plan stands.
  const [guess] = relativeSpellings(folderOf(importer), target);
  return named(written ?? neighbourly) ?? named(relative) ?? (needsEncoding(guess) ? '' : guess);
}
