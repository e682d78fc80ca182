// Foresees how `restyled` will order a file's imports, for the planner, which has no text yet.
import { groupBy } from '../../../../common/group-by';
import type { WantedName } from '../../../rearrangement';
import { listed } from '../import-declarations';
import type { Writing } from '../writing';
import { runsIn } from './import-runs';
import type { Styles } from './styles';

/**
 * `names` are in the order in which a change writes them. Where no linter enforces an order, that one is kept whenever
 * sorting would do harm, so it is the one to plan with.
 */
export function inEnforcedOrder<Name extends WantedName>(
  names: readonly Name[],
  writing: Pick<Writing, 'outline' | 'specifierOf'>,
  styles: Styles,
  isNew: boolean,
): readonly Name[] {
  const { outline } = writing;
  if (!styles.orderOf(outline.file, 'import', isNew).isEnforced) return names;
  const former = runsIn(outline).flat();
  const keywordOf = ({ local, origin }: Name): 'import' | 'export' =>
    former.find(({ clause }) => origin?.file === outline.file && clause.start === origin.statement.start)
      ?.clause.keyword ?? (local === undefined ? 'export' : 'import');
  const declarations = Array.from(
    groupBy(names, (name) => `${keywordOf(name)} ${writing.specifierOf(name)}`).values(),
    (own) => ({
      own,
      keyword: keywordOf(own[0]),
      specifier: writing.specifierOf(own[0]),
      names: own.map(listed),
      onlyTypes: false,
      isForEffect: keywordOf(own[0]) === 'import' && own.every(({ local }) => local === undefined),
    }),
  );
  const runs: (typeof declarations)[] = [];
  for (const each of declarations)
    if (runs.at(-1)?.[0].keyword === each.keyword) runs[runs.length - 1].push(each);
    else runs.push([each]);
  return runs.flatMap((run) => {
    const [{ keyword }] = run;
    const had = new Set(
      former.flatMap(({ clause, onlyTypes, specifier }) =>
        clause.keyword === keyword && !onlyTypes ? specifier : [],
      ),
    );
    const { order, startsAfresh } = styles.orderOf(outline.file, keyword, isNew);
    return order
      .arranged(run, ({ specifier }) => !startsAfresh && had.has(specifier))
      .flatMap(({ own }) => own);
  });
}
