// What each import on a cycle is there for.
import type { Standing } from '../../analysis/declarations/mutual';
import { byPlace } from '../../analysis/findings/findings';
import { groupBy } from '../../common/group-by';
import type { ImportStatement } from '../../languages/top-level';
import type { TanglePlan } from './plan';

export interface Carrying {
  readonly file: string;
  readonly link: NonNullable<ImportStatement['link']>;
  /** The values that it brings in or passes on, as the other file names them. */
  readonly names: readonly string[];
  /** `mutual` if one of them is on a cycle of declarations with its user, wherever they sit. */
  readonly standing: Standing;
}

export function carriedIn({ start, mutual }: TanglePlan): Carrying[] {
  const carried = [...groupBy(start?.needs.inner ?? [], ({ statement }) => statement)].flatMap(
    ([statement, needs]) => {
      if (!statement?.link) return [];
      const names = new Set(
        needs.flatMap(({ imported, definition }) =>
          imported?.name === '*' ? (definition?.name ?? '*') : (imported?.name ?? []),
        ),
      );
      return {
        file: needs[0].file,
        link: statement.link,
        names: statement.isStar ? ['*'] : [...names],
        standing: mutual.standingOf(needs[0].file, statement),
      };
    },
  );
  return carried.sort((a, b) =>
    byPlace({ file: a.file, span: a.link.span }, { file: b.file, span: b.link.span }),
  );
}
