import type { Study, StudyInput } from '../analysis/spanner-view/study';
import type { EdgeList } from '../graph/graph';
import { workerFile } from '../jobs/bundle-file';
import { JobWorker } from '../jobs/job';
import type { Curve } from '../protocol/spanner';

interface Run {
  readonly input: StudyInput;
  readonly abort: AbortController;
  readonly first: Promise<Study>;
  readonly final: Promise<Study>;
  latest?: Study;
}

const same = (a: ArrayLike<number> = [], b: ArrayLike<number> = []): boolean =>
  a === b || (a.length === b.length && Array.prototype.every.call(a, (value, index) => value === b[index]));

const sameGraph = (a: EdgeList, b: EdgeList): boolean =>
  a.vertexCount === b.vertexCount && same(a.from, b.from) && same(a.to, b.to) && same(a.weights, b.weights);

/** Whether asking for `near` would lead to what a run shows. */
function leadsTo({ input, latest }: Run, near: readonly number[]): boolean {
  const shown = latest?.shown;
  if (same(input.near, near)) return true;
  if (!shown || near.length === 0 || !near.every((vertex) => shown.vertexIds.includes(vertex))) return false;
  return !shown.partOf || shown.vertexIds[shown.partOf.center] === near[0];
}

/** Studies tangles on a worker thread. The last study is kept, since most edits change no edge; a new one ends it. */
export class Studies {
  private readonly worker = new JobWorker<StudyInput, Study, Study>(workerFile('spanner-view'));
  private readonly curveWorker = new JobWorker<EdgeList, Curve>(workerFile('spanner-curve'));
  private run?: Run;
  private lastCurve?: { readonly shape: string; readonly curve: Promise<Curve> };

  /** Unless `thorough`, settles for a sketch. */
  async of(input: StudyInput, thorough: boolean): Promise<Study> {
    const last = this.run;
    const known =
      last?.input.stretch === input.stretch &&
      sameGraph(last.input.edges, input.edges) &&
      leadsTo(last, input.near);
    const run = known ? last : this.start(input);
    return thorough ? run.final : (run.latest ?? run.first);
  }

  /** That of the tangle that `input` leads to. The last is kept, since it holds for every stretch. */
  async curve(input: StudyInput): Promise<Curve | null> {
    const { shown } = await this.of(input, false);
    if (!shown) return null;
    if (this.lastCurve?.shape !== shown.shape) {
      const last = { shape: shown.shape, curve: this.curveWorker.run(shown.edges) };
      last.curve.catch(() => this.lastCurve === last && (this.lastCurve = undefined));
      this.lastCurve = last;
    }
    return this.lastCurve.curve;
  }

  private start(input: StudyInput): Run {
    this.run?.abort.abort();
    const abort = new AbortController();
    let sketched: (study: Study) => void;
    const sketch = new Promise<Study>((resolve) => (sketched = resolve));
    const onProgress = (study: Study): void => sketched((run.latest = study));
    const final = this.worker
      .run(input, { signal: abort.signal, onProgress })
      .then((study) => (run.latest = study));
    const run: Run = { input, abort, final, first: Promise.race([sketch, final]) };
    // A failure is not kept, and must not go unhandled when only one of the two is awaited.
    Promise.all([run.first, final]).catch(() => this.run === run && (this.run = undefined));
    return (this.run = run);
  }
}
