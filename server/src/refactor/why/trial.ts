// What would happen with an import that is not there yet. It is added to a copy of the project, which is then analysed.
import type { Declarations } from '../../analysis/declarations/declarations';
import type { Finding } from '../../analysis/findings/findings';
import type { Place } from '../../analysis/graphs/named-graph';
import { linksOf, type Module } from '../../analysis/modules/module';
import type { Project } from '../../analysis/project/project';
import { refreshHazards } from '../../analysis/project/run-once';
import { Lines } from '../../common/lines';
import type { Steps } from '../../common/steps';
import { type Sketch, SKETCH_PREFIX, type WantedImport } from '../../languages/sketch';
import { isAsGrave } from '../../protocol/codes';
import { Planner } from '../plan/plan';
import type { Step } from '../plan/steps';
import { projectAfter } from '../repair/versions';
import { stepsUntil } from './freeing';

/** A hazard that the import would bring about. */
export interface Harm extends Pick<Finding, 'code' | 'severity' | 'message'> {
  /** In today's text. Absent if it is in the new code itself. */
  readonly place?: Place;
  readonly entry: string;
  readonly crashes: boolean;
}

export class Trial {
  private constructor(
    readonly wanted: WantedImport,
    readonly sketch: Sketch,
    private readonly today: Project,
    private readonly after: Project,
  ) {}

  /** Nothing if the import cannot be written, or would not lead to its target. */
  static *of(wanted: WantedImport, project: Project, declarations: Declarations): Steps<Trial | undefined> {
    const { file, target } = wanted;
    const sketch = project.modules.linker(declarations.module(file)).sketchImport?.(wanted, declarations);
    if (!sketch || !declarations.topLevel(file)) return undefined;
    const after = yield* projectAfter(project, [
      { file, like: file, before: declarations.text(file), edits: [sketch.insertion] },
    ]);
    const trial = new Trial(wanted, sketch, project, after);
    const { links } = linksOf(after.modules.get(file) as Module);
    const leadsThere = links.some(
      (link) => link.target === target && !trial.placeToday({ file, span: link.span }),
    );
    return leadsThere ? trial : undefined;
  }

  /** The hazards that are new or graver, the gravest first. */
  *harms(): Steps<Harm[]> {
    const [before, after] = [yield* hazardsOf(this.today), yield* hazardsOf(this.after)];
    const isOld = ({ file, hazard, severity }: Finding): boolean =>
      before.some(
        (old) =>
          old.file === file && old.hazard?.target === hazard?.target && isAsGrave(old.severity, severity),
      );
    const rank = ({ crashes, severity }: Harm): number =>
      Number(crashes) + Number(isAsGrave(severity, 'warning')) + Number(severity === 'error');
    return after
      .filter((finding) => !isOld(finding))
      .map(({ code, severity, message, hazard, ...place }) => ({
        code,
        severity,
        message: message.replace(`"${SKETCH_PREFIX}`, '"'),
        place: this.placeToday(place),
        entry: hazard?.entry ?? '',
        crashes: hazard?.crashes === true,
      }))
      .sort((one, other) => rank(other) - rank(one));
  }

  /** The steps of a plan for the copy that take the new import off its cycles. */
  *stepsThatMakeRoom(mayMoveImporter: boolean): Steps<Step[]> {
    const { file } = this.wanted;
    const planner = new Planner(this.after, { path: file, kind: 'source' });
    if (planner.tangles.length === 0) return [];
    const plan = yield* planner.plan(planner.tangles[0], mayMoveImporter ? undefined : file);
    const added = (plan.start?.needs.inner ?? []).filter(
      (need) =>
        need.file === file &&
        need.statement?.link &&
        !this.placeToday({ file, span: need.statement.link.span }),
    );
    return added.length > 0
      ? stepsUntil(plan, (layout) => !added.some((need) => layout.isOnCycle(need)))
      : [];
  }

  /** Where a place of the copy is today. Nothing if it is in the sketch. */
  private placeToday({ file, span }: Place): Place | undefined {
    if (file !== this.wanted.file) return { file, span };
    const { start, text } = this.sketch.insertion;
    const { modules } = this.today;
    const first = new Lines(modules.text(modules.get(file) as Module)).lineOf(start);
    const added = text.split('\n').length - 1;
    if (span.line <= first) return { file, span };
    return span.line < first + added ? undefined : { file, span: { ...span, line: span.line - added } };
  }
}

/** Whether or not a baseline accepts them. */
export function* hazardsOf(project: Project): Steps<Finding[]> {
  if (project.hazards.isStale) yield* refreshHazards(project);
  return project.wholeReport().findings.filter(({ hazard }) => hazard);
}
