import { safePattern } from './safe-pattern';

/** A rule that rewrites specifiers. Each of `pattern` and `targets` may hold one `*`. */
export interface Alias {
  readonly pattern: string;
  /** Absolute paths, or other specifiers. */
  readonly targets: readonly string[];
  /** Stands in for both if the rule is a regular expression. */
  readonly rewrite?: (specifier: string) => string[] | undefined;
}

/** The bundlers' kind of alias, where `@ui` stands for itself and for the start of `@ui/button`. */
export function prefixAliases(prefix: string, targets: readonly string[]): Alias[] {
  if (prefix.includes('*')) return [{ pattern: prefix, targets }];
  if (prefix.length > 1 && prefix.endsWith('$')) return [{ pattern: prefix.slice(0, -1), targets }];
  const name = prefix.replace(/\/$/, '');
  return [
    { pattern: name, targets },
    { pattern: `${name}/*`, targets: targets.map((target) => `${target.replace(/\/$/, '')}/*`) },
  ];
}

/** `$1` in a target is a group. Vite replaces only the part that matches; Jest and Babel replace all. */
export function regexAliases(source: string, targets: readonly string[], replaces: 'match' | 'all'): Alias[] {
  const match = safePattern(source);
  const rewrite = (specifier: string): string[] | undefined => {
    const found = match?.(specifier);
    if (!found) return undefined;
    const rest = replaces === 'match' ? specifier.slice(found.index + found[0].length) : '';
    const start = replaces === 'match' ? specifier.slice(0, found.index) : '';
    return targets.map(
      (target) => start + target.replace(/\$(\d)/g, (_, group: string) => found[Number(group)] ?? '') + rest,
    );
  };
  return match && targets.length > 0 ? [{ pattern: '*', targets, rewrite }] : [];
}

/** Folders in which any specifier is looked for. */
export const rootAliases = (roots: readonly string[]): Alias[] =>
  roots.length > 0 ? [{ pattern: '*', targets: roots.map((root) => `${root.replace(/\/$/, '')}/*`) }] : [];

/** TypeScript's order: an exact pattern first, then the longest text before the `*`. */
export function mostSpecificFirst(aliases: readonly Alias[]): Alias[] {
  const specificity = ({ pattern }: Alias): number =>
    pattern.includes('*') ? pattern.indexOf('*') : Number.MAX_SAFE_INTEGER;
  return aliases.toSorted((a, b) => specificity(b) - specificity(a));
}

/** The aliases that match, with their targets filled in. */
export function matchesOf(aliases: readonly Alias[], specifier: string): Alias[] {
  const matches: Alias[] = [];
  for (const alias of aliases) {
    const targets = alias.rewrite ? alias.rewrite(specifier) : filledIn(alias, specifier);
    if (targets) matches.push({ pattern: alias.pattern, targets });
  }
  return matches;
}

function filledIn({ pattern, targets }: Alias, specifier: string): readonly string[] | undefined {
  const star = pattern.indexOf('*');
  if (star < 0) return pattern === specifier ? targets : undefined;
  const end = specifier.length - (pattern.length - star - 1);
  return end >= star &&
    specifier.startsWith(pattern.slice(0, star)) &&
    specifier.endsWith(pattern.slice(star + 1))
    ? targets.map((target) => target.replace('*', () => specifier.slice(star, end)))
    : undefined;
}

/** Whether it is meant for some specifiers in particular, so that not finding one of them is a fault. */
export const isSpecific = ({ pattern }: Alias): boolean => !pattern.startsWith('*');
