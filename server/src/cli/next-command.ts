import type { Finding } from '../analysis/findings/findings';
import { highlights } from '../analysis/findings/focus';
import type { Report } from '../analysis/findings/report';
import { hubOf } from '../analysis/graphs/key-vertices';
import type { Project } from '../analysis/project/project';
import { lazy } from '../common/lazy';
import type { Language } from '../languages/language';
import { languageOf, loaded } from '../languages/languages';
import { AWAITED_IMPORT } from '../languages/load-program';
import { isAsGrave } from '../protocol/codes';
import type { Arguments } from './command';
import { shellWord, shownPath } from './input';

const othersModule = lazy<typeof import('./commands/others')>(() => require('./commands/others'));

/** Only a plan can tell whether there is a step. For more code than this, it would take longer than `check`, and is left to `why`. */
const MOST_TO_PLAN = { files: 50, characters: 20_000 };

function isQuickToPlan(projects: readonly Project[]): boolean {
  const files = projects.flatMap(({ sources, modules }) =>
    sources.modules.map((module) => ({ module, modules })),
  );
  return (
    files.length <= MOST_TO_PLAN.files &&
    files.reduce((sum, { module, modules }) => sum + modules.text(module).length, 0) <=
      MOST_TO_PLAN.characters
  );
}

const sizeOf = ({ on }: Finding): number => on?.tangle.members.length ?? 0;

function languageIn(file: string): Language | undefined {
  const entry = languageOf(file);
  return entry && loaded(entry);
}

/** What is worth running after `check`, with what it is for. */
export function nextCommand(
  { findings }: Report,
  projects: readonly Project[],
  args: Arguments,
): string | undefined {
  const pass = (flag: string): string[] =>
    args.has(flag) ? [`--${flag}`, shellWord(args.text(flag) ?? '')] : [];
  const failing = highlights(findings).filter(({ severity }) => isAsGrave(severity, 'warning'));
  const whole = args.paths.length === 1 ? args.paths[0] : '.';
  if (
    failing.some(
      ({ code, file, hazard }) =>
        code === 'load-crash' && hazard?.binding !== AWAITED_IMPORT && languageIn(file)?.repairsCrashes,
    )
  )
    return `To see a repair, run: roundtrip untangle --crashes ${shellWord(whole)}`;
  const tangled = new Set(findings.flatMap(({ on, file }) => (on ? file : [])));
  const urgent =
    failing.find(({ hazard, severity, file }) => hazard && severity === 'error' && tangled.has(file)) ??
    failing.find(({ culprit }) => culprit);
  const [largest] = failing.filter(({ on }) => on).sort((one, other) => sizeOf(other) - sizeOf(one));
  const { on, file } = urgent ?? largest ?? {};
  if (file !== undefined && file !== '-') {
    const id = on?.graph.id ?? 'modules';
    const isPlanned =
      id === 'modules' && languageIn(file)?.outline && !args.include?.length && !urgent?.culprit;
    const operands =
      id === 'packages' || id === 'namespaces' || id === 'folders'
        ? [shellWord(whole), '--graph', id]
        : id === 'modules'
          ? [shellWord(urgent ? shownPath(file) : whole)]
          : [shellWord(shownPath(id)), ...pass('input-format')];
    if (isPlanned && !isQuickToPlan(projects)) {
      const subject = on && !urgent ? on.graph.names[hubOf(on.graph.edges, on.tangle)] : file;
      return `To see what to do first, run: roundtrip why ${shellWord(shownPath(subject))}`;
    }
    if (
      isPlanned &&
      projects.some((project) => othersModule().hasStepsModule().hasSteps(project, urgent?.file))
    )
      return `To see what to move, run: roundtrip untangle ${operands[0]}`;
    return `To see what to remove, run: ${['roundtrip cut', ...operands, ...pass('include')].join(' ')}`;
  }
  const isStale = findings.some(
    ({ code, message }) => code === 'stale-suppression' && message.includes('--prune'),
  );
  return isStale
    ? `To keep what was mended from coming back, run: ${['roundtrip baseline --prune', ...args.paths.slice(0, 1).map(shellWord), ...pass('baseline'), ...pass('include'), ...(args.has('folders') ? ['--folders'] : [])].join(' ')}`
    : undefined;
}
