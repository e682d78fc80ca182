import { createHash } from 'node:crypto';
import type { NamedGraph } from '../analysis/graphs/named-graph';
import { type Component, edgesWithin } from '../analysis/graphs/tangles';
import { isInside } from '../common/paths';
import { digest } from '../jobs/advice/digest';
import type { ImportAdvice, TangleAdvice } from '../jobs/advice/tangle-advice';
import { readSourceText } from '../workspace/contents';
import { kindAt } from '../workspace/disk';
import type { Advised } from './advisor';
import type { Folder } from './background';
import { SharedWork } from './waiting';

export interface FileAdvice {
  readonly offers: TangleAdvice['offers'];
  readonly imports: readonly ImportAdvice[];
}

interface Kept {
  /** The file that it was asked for. */
  readonly file: string;
  /** Is replaced when a setting or a configuration changes. */
  readonly sources: object;
  /** Of the server's tangle, which holds several of those that are planned if lazy or type imports count. */
  readonly shape: string;
  readonly work: SharedWork<TangleAdvice | undefined>;
}

const MOST_KEPT = 16;
export const NO_ADVICE: FileAdvice = { offers: [], imports: [] };

/** What hovers and the light bulb say of a plan, kept for as long as its tangle has the same texts and edges. */
export class KeptAdvice {
  /** The newest first. */
  private kept: Kept[] = [];

  constructor(private readonly server: Advised) {}

  /** Call it when the analysis has caught up. */
  async about(folder: Folder, file: string, cancelled: AbortSignal): Promise<FileAdvice> {
    const { sources } = folder.project;
    const { graph, tangles = [] } = sources.withParents ?? sources.files ?? {};
    const vertex = graph?.names.indexOf(file) ?? -1;
    const tangle = tangles.find(({ members }) => members.includes(vertex));
    if (!graph || !tangle) return NO_ADVICE;
    const shape = shapeOf(graph, tangle);
    const candidates = (): Kept[] =>
      this.kept.filter((each) => each.sources === sources && each.shape === shape && !each.work.isLost);

    // Which files a plan is for is known only once it is made.
    const running = candidates().find(({ work }) => !work.done);
    const find = (): Kept | undefined =>
      candidates().find((each) => each.file === file || each.work.done?.result?.files.has(file));
    if (running && !find()) await running.work.wait(cancelled);
    const { work } = find() ?? this.start(folder, { file, sources, shape });
    const advice = await work.wait(cancelled);
    const imports = advice?.files.get(file)?.imports;
    return advice && imports
      ? { offers: advice.offers, imports: JSON.parse(imports) as ImportAdvice[] }
      : NO_ADVICE;
  }

  /** Something has happened at `path`. Work that is under way is outdated by the advisor. */
  touch(path: string): void {
    if (this.kept.length === 0) return;
    const isFolder = kindAt(path) === 'folder';
    this.kept = this.kept.filter(({ work: { done } }) => {
      const files = done?.result?.files;
      if (!files) return !done;
      const known = files.get(path);
      if (known) return known.digest === digest(readSourceText(path, this.server.buffers));
      return !isFolder || ![...files.keys()].some((file) => isInside(file, path));
    });
  }

  /** For when a step has turned out to be gone, as it may after an edit outside its tangle. */
  forget(): void {
    this.kept = this.kept.filter(({ work }) => !work.done);
  }

  private start(folder: Folder, key: Omit<Kept, 'work'>): Kept {
    const work = new SharedWork((signal) =>
      this.server.advisor.ask(folder, 'tangleAdvice', { file: key.file }, { signal }),
    );
    const others = this.kept.filter((each) => !each.work.isLost);
    this.kept = [{ ...key, work }, ...others].slice(0, MOST_KEPT);
    return this.kept[0];
  }
}

/** Is the same for the same files and edges, however the graph around them is numbered. */
function shapeOf({ names, edges }: NamedGraph, tangle: Component): string {
  const { from, to } = edgesWithin(edges, tangle);
  const files = Array.from(tangle.members, (vertex) => names[vertex]);
  return createHash('sha256').update(files.join('\n')).update(from).update(to).digest('base64');
}
