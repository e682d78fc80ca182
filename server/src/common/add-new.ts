/** Adds an item to a set, and says whether it was not there yet. */
export function addNew<Item>(set: Set<Item>, item: Item): boolean {
  if (set.has(item)) return false;
  set.add(item);
  return true;
}
