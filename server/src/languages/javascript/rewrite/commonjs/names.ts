// The names that a change gives a CommonJS file, as CommonJS has to write them.
import type { FileChange, Renaming, WantedName } from '../../../rearrangement';
import type { Piece } from '../../../top-level';
import type { CommonJs } from '../../commonjs/module';

/** Those that become variables. What has left is required, even if the file only goes on exporting it. */
export function namesToRequire({ wanted }: FileChange): WantedName[] {
  const distinct = new Map<string, WantedName>();
  for (const each of wanted) {
    const name = each.origin
      ? each
      : { ...each, local: each.local ?? each.name, exportedAs: undefined, beside: undefined };
    // A `require` in the middle of a statement has no variable, and goes where that statement goes.
    if (name.local !== undefined && !name.isType) distinct.set(name.local, name);
  }
  return [...distinct.values()];
}

/** Turns `exports.a` into `a` in some pieces, wherever `isGone` says that their file will not have it. */
export function ownExportRenamings(
  module: CommonJs,
  pieces: readonly Piece[],
  isGone: (local: string) => boolean,
): Renaming[] {
  const objects = new Map(module.memberUses.map(({ member }) => [member.start, member.object]));
  return pieces.flatMap((user) =>
    user.mentions().flatMap((mention) => {
      const object = mention.exportedAs !== undefined && isGone(mention.name) && objects.get(mention.start);
      return object ? { user, mention: { ...mention, end: object.end }, local: mention.name } : [];
    }),
  );
}
