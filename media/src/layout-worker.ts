// The page's worker thread: it lays drawings out, and in an HTML file it also stands in for the server.
import { answerFromSnapshot, type Snapshot } from '../../server/src/analysis/spanner-view/snapshot';
import type { SpannerQuery, ToViewer } from '../../server/src/protocol/spanner';
import { arrange } from './layout/arrange';
import { arrangeNetwork } from './layout/network';
import { arrangeRows } from './layout/rows';

type Report = (message: ToViewer) => void;

const tasks = {
  arrange,
  arrangeRows,
  arrangeNetwork,
  answer: ({ snapshot, query }: { snapshot: string; query?: SpannerQuery }, report: Report) =>
    answerFromSnapshot(JSON.parse(snapshot) as Snapshot, query, report),
};

export type Tasks = typeof tasks;
export type Reply = { output: unknown } | { report: ToViewer } | { failure: string };

onmessage = ({ data }: MessageEvent<{ task: keyof Tasks; input: never }>): void => {
  const reply = (message: Reply): void => postMessage(message);
  try {
    reply({ output: tasks[data.task](data.input, (report) => reply({ report })) });
  } catch (error) {
    reply({ failure: (error as Error).message });
  }
};
