// The `exports` and `imports` of a manifest, under all conditions at once.
import { isObject } from '../../../readers/jsonc';

export interface Branch {
  /** Outermost first. */
  readonly conditions: readonly string[];
  /** Absent where the map says `null`. */
  readonly target?: string;
}

/** Every target in a field, with the keys that lead to it. */
export function branchesOf(field: unknown): Branch[] {
  const branches: Branch[] = [];
  const queue = [{ value: field, conditions: [] as string[] }];
  for (const { value, conditions } of queue) {
    if (Array.isArray(value)) queue.push(...value.map((inner: unknown) => ({ value: inner, conditions })));
    else if (isObject(value))
      queue.push(
        ...Object.entries(value).map(([key, inner]) => ({ value: inner, conditions: [...conditions, key] })),
      );
    else if (value !== undefined)
      branches.push({ conditions, target: typeof value === 'string' ? value : undefined });
  }
  return branches;
}

/** All that a request such as `#db`, `.` or `./utils` may be mapped to. */
export function branchesFor(map: unknown, request: string): Branch[] {
  if (!isObject(map) || !Object.keys(map).some((key) => /^[.#]/.test(key)))
    return request === '.' ? branchesOf(map) : [];
  if (Object.hasOwn(map, request)) return branchesOf(map[request]);
  const [best] = Object.keys(map)
    .map((key) => key.split('*'))
    .filter((parts) => parts.length === 2 && request.startsWith(parts[0]) && request.endsWith(parts[1]))
    .sort((a, b) => b[0].length - a[0].length || b[1].length - a[1].length) as (string[] | undefined)[];
  if (!best) return [];
  const starred = request.slice(best[0].length, request.length - best[1].length);
  return branchesOf(map[best.join('*')]).map(({ conditions, target }) => ({
    conditions,
    target: target?.replaceAll('*', () => starred),
  }));
}
