import { once } from 'node:events';
import { saveBaseline } from '../../analysis/project/save-baseline';
import { SaveBaseline } from '../../protocol/baseline';
import { answerAtOnce, type Feature } from '../feature';

export const baselineFeature: Feature = (context) => {
  const { server } = context;
  answerAtOnce(context, SaveBaseline, (_, cancelled) =>
    server.holdingChanges(async () => {
      if (!cancelled.aborted) await Promise.race([server.idle(), once(cancelled, 'abort')]);
      cancelled.throwIfAborted();
      if (server.folders.length === 0) throw new Error('Open a folder first.');
      return server.folders.map(({ project }) => {
        const { after } = saveBaseline(project, false);
        const uri = server.uris.uri(after.file);
        server.diskChanged(uri);
        return { uri, summary: after.summary };
      });
    }),
  );
};
