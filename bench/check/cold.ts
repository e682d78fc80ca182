import { count, figure, Table } from '../report';
import { type Application, label } from './applications';
import { installPeers } from './peers';
import { costs, geometricMean } from './timing';

/** fallow does about as much as `check`, and oxlint about as much as `check --no-hazards`. */
const RACES = [
  { ours: 'check', peer: 'fallow', atMost: 1 },
  { ours: 'check --no-hazards', peer: 'oxlint', atMost: 1.5 },
] as const;

export function coldCheck(applications: readonly Application[]): void {
  installPeers();
  const tools = RACES.flatMap(({ ours, peer }) => [ours, peer]);
  const raw = new Table('Cold runs', 'Medians of wall ms / CPU ms / peak MB.', [
    'application',
    'files',
    ...tools,
  ]);
  const measured = applications.map((application) => {
    const cost = costs(tools, application.folder);
    raw.row(
      label(application),
      count(application.files),
      ...tools.map((tool) => Object.values(cost[tool]).map(figure).join(' / ')),
    );
    return { ...application, ratios: RACES.map(({ ours, peer }) => cost[ours].wall / cost[peer].wall) };
  });

  const table = new Table(
    'Against the peers',
    'Ratios of wall time. The targets are for the geometric means.',
    ['application', ...RACES.map(({ ours, peer, atMost }) => `\`${ours}\` ÷ ${peer} (≤ ${atMost})`)],
  );
  for (const each of measured) table.row(label(each), ...each.ratios.map((ratio) => `${figure(ratio)}×`));
  for (const onRecord of [true, false]) {
    const group = measured.filter(({ isOnRecord }) => isOnRecord === onRecord);
    if (group.length === 0) continue;
    table.row(
      `geometric mean of the ${group.length} ${onRecord ? 'on record' : 'without a record'}`,
      ...RACES.map(({ atMost }, race) =>
        table.target(geometricMean(group.map(({ ratios }) => ratios[race])), (mean) => mean <= atMost),
      ),
    );
  }
}
