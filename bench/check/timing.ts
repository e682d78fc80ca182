import { spawnSync } from 'node:child_process';
import { scratchFolder } from '../../test/support/workspace';
import { type Tool, TOOLS } from './peers';

export interface Cost {
  readonly wall: number;
  readonly cpu: number;
  readonly megabytes: number;
}

const GNU_TIME = '/usr/bin/time';
/** Each tool gets this many runs, or fewer once they have taken `SECONDS` a tool. */
const RUNS = Number(process.env.RUNS ?? 15);
const SECONDS = 12;

/** NODE_EXTRA_CA_CERTS adds tens of milliseconds to each start of Node. */
const ENVIRONMENT = {
  PATH: process.env.PATH,
  HOME: process.env.HOME,
  XDG_CACHE_HOME: scratchFolder(),
  DO_NOT_TRACK: '1',
  FALLOW_TELEMETRY: 'off',
  FALLOW_UPDATE_CHECK: 'off',
};

export const quantile = (values: readonly number[], share: number): number =>
  values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];

export const geometricMean = (values: readonly number[]): number =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

function runOnce(tool: Tool, folder: string): Cost {
  const started = performance.now();
  const { status, stderr, error } = spawnSync(GNU_TIME, ['-f', '%U %S %M', ...TOOLS[tool]()], {
    cwd: folder,
    env: ENVIRONMENT,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  const wall = performance.now() - started;
  if (error) throw new Error(`Please install GNU time as ${GNU_TIME}: ${error.message}`);
  // Status 1 says that there are cycles.
  if (status === null || status > 1) throw new Error(`${tool} failed in ${folder}:\n${stderr}`);
  const [user, system, kilobytes] = stderr.trim().split('\n').at(-1)!.split(' ').map(Number);
  return { wall, cpu: 1000 * (user + system), megabytes: kilobytes / 1024 };
}

/** Medians over fresh processes. The tools take turns, so that a slow spell of the machine hits them all. */
export function costs<Chosen extends Tool>(
  tools: readonly Chosen[],
  folder: string,
  beforeRound?: (round: number) => void,
): Record<Chosen, Cost> {
  const runs = new Map(tools.map((tool) => [tool, [] as Cost[]]));
  // A first run also pays for reading the tool and the files from disk.
  for (const tool of tools) runOnce(tool, folder);
  const deadline = performance.now() + 1000 * SECONDS * tools.length;
  for (let round = 0; round < RUNS && performance.now() < deadline; round++) {
    beforeRound?.(round);
    for (const [tool, done] of runs) done.push(runOnce(tool, folder));
  }
  const median = (done: Cost[], key: keyof Cost): number =>
    quantile(
      done.map((cost) => cost[key]),
      0.5,
    );
  return Object.fromEntries(
    [...runs].map(([tool, done]) => [
      tool,
      { wall: median(done, 'wall'), cpu: median(done, 'cpu'), megabytes: median(done, 'megabytes') },
    ]),
  ) as Record<Chosen, Cost>;
}
