import type { Span } from '../../common/edge';
import type { SourceChange } from '../../common/source-change';
import type { Steps } from '../../common/steps';
import type { Judgement } from '../../refactor/hoist/plan';
import type { Workings } from './workings';

export interface JudgedImport extends Pick<Judgement, 'verdict' | 'doubt' | 'cycle'> {
  readonly links: readonly { readonly span: Span; readonly target: string }[];
}

export interface Hoist {
  readonly title: string;
  readonly change: SourceChange;
  readonly isPreferred: boolean;
}

/** The verdicts on a file's imports in functions. */
export function* lateImports(workings: Workings, { file }: { file: string }): Steps<JudgedImport[]> {
  const { imports } = yield* workings.hoistPlan(file);
  return imports.map(({ late, verdict, doubt, cycle }) => ({
    links: late.links.map(({ span, target }) => ({ span, target })),
    verdict,
    doubt,
    cycle,
  }));
}

/** The changes that move the free import on `line` to the top: by itself, and with the file's other free ones. */
export function* hoistChanges(
  workings: Workings,
  { file, line }: { file: string; line: number },
): Steps<Hoist[]> {
  const plan = yield* workings.hoistPlan(file);
  const hoist = (title: string, steps: readonly Judgement[], isPreferred: boolean): Hoist[] => {
    const { change, refused } = plan.take(steps, false);
    return refused.size > 0 ? [] : [{ title, change, isPreferred }];
  };
  const free = plan.imports.filter(({ verdict }) => verdict === 'free');
  const own = free.filter(({ late }) => late.links[0].span.line === line);
  if (own.length === 0) return [];
  return [
    ...hoist('Move this import to the top', own, true),
    ...(free.length > own.length
      ? hoist(`Move all ${free.length} free imports of this file to the top`, free, false)
      : []),
  ];
}
