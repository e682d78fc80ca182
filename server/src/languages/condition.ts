// In which builds a file is compiled.

/** A build gives each setting at most one value. */
export interface Choice {
  readonly setting: string;
  readonly value: string;
}

export type Condition =
  | boolean
  | Choice
  | { readonly not: Condition }
  | { readonly all: readonly Condition[] }
  | { readonly any: readonly Condition[] };

export const not = (condition: Condition): Condition =>
  typeof condition === 'boolean' ? !condition : { not: condition };

export function allOf(conditions: readonly Condition[]): Condition {
  const all = conditions.filter((each) => each !== true);
  return !all.includes(false) && (all.length > 1 ? { all } : (all[0] ?? true));
}

export function anyOf(conditions: readonly Condition[]): Condition {
  const any = conditions.filter((each) => each !== false);
  return any.includes(true) || (any.length > 1 ? { any } : (any[0] ?? false));
}

/** What is left of a condition once the choices that `decide` knows about are made. */
export function assuming(condition: Condition, decide: (choice: Choice) => boolean | undefined): Condition {
  if (typeof condition === 'boolean') return condition;
  if ('setting' in condition) return decide(condition) ?? condition;
  if ('not' in condition) return not(assuming(condition.not, decide));
  return 'all' in condition
    ? allOf(condition.all.map((each) => assuming(each, decide)))
    : anyOf(condition.any.map((each) => assuming(each, decide)));
}

/** A choice that a condition depends on. */
export function openChoice(condition: Condition): Choice | undefined {
  if (typeof condition === 'boolean') return undefined;
  if ('setting' in condition) return condition;
  return openChoice(
    'not' in condition ? condition.not : ('all' in condition ? condition.all : condition.any)[0],
  );
}
