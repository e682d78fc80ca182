// Finds imports that a compiler or a loader would reject, although each name in them leads to the right declaration.
import { type Declarations, isValue } from '../../analysis/declarations/declarations';
import { addNew } from '../../common/add-new';
import type { Changed } from './changed';
import type { Today } from './today';

/** Each gives the names in a file that have its fault. */
const FAULTS = [
  { find: boundTwice, words: 'would be imported twice' },
  { find: usedBeforeBound, words: 'would be used before it is imported' },
  { find: unmarkedTypes, words: 'is a type, and would be imported as a value' },
];

/** A name that has the fault today is no objection, wherever its code goes: the project's tools accept it. */
export function badBinding(today: Today, changed: Changed): string | undefined {
  for (const { find, words } of FAULTS) {
    const accepted = new Set(changed.edited.flatMap((file) => find(today.declarations, file)));
    for (const file of changed.files) {
      const name = find(changed.declarations, file).find((each) => !accepted.has(each));
      if (name !== undefined) return `in ${today.declarations.shortName(file)}, ${name} ${words}`;
    }
  }
  return undefined;
}

/** `import { a, a }`, and the same in re-exports. */
function boundTwice(declarations: Declarations, file: string): string[] {
  const names = declarations.topLevel(file)?.imports.flatMap((statement) => statement.names) ?? [];
  return (['local', 'exportedAs'] as const).flatMap((key) => {
    const seen = new Set<string>();
    return names.flatMap((name) => name[key] ?? []).filter((name) => !addNew(seen, name));
  });
}

/** In a file whose imports run where they are written: the names that loading reads above all that binds them. */
function usedBeforeBound(declarations: Declarations, file: string): string[] {
  if (!declarations.topLevel(file)?.attributes) return [];
  return declarations.piecesOf(file).flatMap((piece) =>
    piece.mentions().flatMap(({ name, start, isAtLoad }) => {
      const first = declarations.attributes.bindersOf(file, name).at(0);
      const isLate = first ? first.start > start : declarations.importedIn(file).has(name);
      return isAtLoad && isLate ? name : [];
    }),
  );
}

/** `import { Shape }` for an interface, which fails to load under `verbatimModuleSyntax`. */
function unmarkedTypes(declarations: Declarations, file: string): string[] {
  return (declarations.topLevel(file)?.imports ?? []).flatMap((statement) =>
    statement.names.flatMap((imported) => {
      if (imported.isType || statement.onlyTypes) return [];
      const pieces = declarations.definitionOf({ statement, imported })?.pieces ?? [];
      return pieces.length > 0 && !pieces.some(isValue) ? (imported.local ?? imported.exportedAs ?? []) : [];
    }),
  );
}
