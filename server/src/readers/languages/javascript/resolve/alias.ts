/** A rule that rewrites specifiers. Each of `pattern` and `targets` may hold one `*`. */
export interface Alias {
  readonly pattern: string;
  /** Absolute paths, or other specifiers. */
  readonly targets: readonly string[];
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

/** TypeScript's order: an exact pattern first, then the longest text before the `*`. */
export function mostSpecificFirst(aliases: readonly Alias[]): Alias[] {
  const specificity = ({ pattern }: Alias): number =>
    pattern.includes('*') ? pattern.indexOf('*') : Number.MAX_SAFE_INTEGER;
  return aliases.toSorted((a, b) => specificity(b) - specificity(a));
}

/** The first alias that matches, with its targets filled in. */
export function applyAliases(aliases: readonly Alias[], specifier: string): Alias | undefined {
  for (const { pattern, targets } of aliases) {
    const star = pattern.indexOf('*');
    if (star < 0) {
      if (pattern === specifier) return { pattern, targets };
      continue;
    }
    const end = specifier.length - (pattern.length - star - 1);
    if (
      end >= star &&
      specifier.startsWith(pattern.slice(0, star)) &&
      specifier.endsWith(pattern.slice(star + 1))
    ) {
      return {
        pattern,
        targets: targets.map((target) => target.replace('*', () => specifier.slice(star, end))),
      };
    }
  }
  return undefined;
}
