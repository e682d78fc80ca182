import type { EdgeKind } from '../../common/edge';
import { finish } from '../../common/steps';
import type { GraphReading } from '../../readers/graph-files/reading';
import { readWhole, sizeOf } from '../../workspace/disk';
import { type ReadingChoices, readGraphFile, refuseBySize } from '../../workspace/graph-file';
import { fileGraph } from './file-graph';
import { findTangles, type Tangle } from './tangles';

const STANDARD_INPUT = '-';
/** More diagnostics than this in one file help nobody. Its tangles and their girths are still all there. */
const MAX_CYCLES = 10_000;

export interface GraphFileSource extends ReadingChoices {
  readonly file: string;
  /** The unsaved text, if there is any. */
  readonly text?: string;
}

export interface GraphFileRequest extends GraphFileSource {
  readonly kinds: readonly EdgeKind[];
  /** Without it, every girth is exact. */
  readonly girthBudget?: number;
}

export interface GraphFileAnalysis {
  readonly reading: GraphReading;
  readonly tangles: readonly Tangle[];
}

export function loadGraphFile({ file, text, format, weight }: GraphFileSource): GraphReading {
  const content =
    text ?? refuseBySize(sizeOf(file), file, format) ?? readWhole(file === STANDARD_INPUT ? 0 : file);
  if (typeof content === 'string' || Buffer.isBuffer(content))
    return readGraphFile(content, file, { format, weight });
  return 'reason' in content ? failedReading(`The file could not be read: ${content.reason}`) : content;
}

export const failedReading = (message: string): GraphReading => ({
  outcome: 'unreadable',
  problem: { message, span: { line: 0, column: 0, length: 0 } },
});

/** Plain data in and out: the server runs it in a worker. */
export function analyseGraphFile(request: GraphFileRequest): GraphFileAnalysis {
  const reading = loadGraphFile(request);
  if (reading.outcome !== 'graph') return { reading, tangles: [] };
  const { edges } = fileGraph(request.file, reading.graph, request.kinds);
  return {
    reading,
    tangles: finish(findTangles(edges, { maxCycles: MAX_CYCLES, girthBudget: request.girthBudget })),
  };
}
