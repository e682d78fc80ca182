import { highlights } from '../analysis/findings/focus';
import type { Report } from '../analysis/findings/report';
import type { Language } from '../languages/language';
import { languageOf, loaded } from '../languages/languages';
import { isAsGrave } from '../protocol/codes';
import type { Arguments } from './command';
import { shellWord, shownPath } from './input';

function languageIn(file: string): Language | undefined {
  const entry = languageOf(file);
  return entry && loaded(entry);
}

/** What is worth running after `check`, with what it is for. */
export function nextCommand({ findings }: Report, args: Arguments): string | undefined {
  const pass = (flag: string): string[] =>
    args.has(flag) ? [`--${flag}`, shellWord(args.text(flag) ?? '')] : [];
  const failing = highlights(findings).filter(({ severity }) => isAsGrave(severity, 'warning'));
  const whole = args.paths.length === 1 ? args.paths[0] : '.';
  if (failing.some(({ code, file }) => code === 'load-crash' && languageIn(file)?.repairsCrashes))
    return `To see a repair, run: roundtrip untangle --crashes ${shellWord(whole)}`;
  const tangled = new Set(findings.flatMap(({ on, file }) => (on ? file : [])));
  const urgent =
    failing.find(({ hazard, severity, file }) => hazard && severity === 'error' && tangled.has(file)) ??
    failing.find(({ culprit }) => culprit);
  const { on, file } = urgent ?? failing.find(({ on }) => on) ?? {};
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
    if (isPlanned) return `To see what to move, run: roundtrip untangle ${operands[0]}`;
    return `To see what to remove, run: ${['roundtrip cut', ...operands, ...pass('include')].join(' ')}`;
  }
  const isStale = findings.some(
    ({ code, message }) => code === 'stale-suppression' && message.includes('--prune'),
  );
  return isStale
    ? `To keep what was mended from coming back, run: ${['roundtrip baseline --prune', ...args.paths.slice(0, 1).map(shellWord), ...pass('baseline'), ...pass('include'), ...(args.has('folders') ? ['--folders'] : [])].join(' ')}`
    : undefined;
}
