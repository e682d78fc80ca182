import { matchesIn } from '../../server/src/analysis/spanner-view/matches';
import { searchableIn, type Snapshot } from '../../server/src/analysis/spanner-view/snapshot';
import { once } from '../../server/src/common/memoize';
import { EXPORT_EXTENSIONS, type ExportFormat, type SpannerQuery } from '../../server/src/protocol/spanner';
import type { Background } from './background';
import { element } from './dom';
import type { Host } from './host';

function download(format: ExportFormat, content: string): void {
  const bytes = format === 'png' ? Uint8Array.from(atob(content), (byte) => byte.charCodeAt(0)) : content;
  const href = URL.createObjectURL(new Blob([bytes]));
  element('a', { href, download: `spanner.${EXPORT_EXTENSIONS[format]}` }).click();
  URL.revokeObjectURL(href);
}

/** Answers from the graphs saved in the page. Only a search parses `snapshot` on the page's own thread. */
export function offlineHost(snapshot: string, background: Background): Host {
  const parsed = once(() => JSON.parse(snapshot) as Snapshot);
  let searchable = once(() => searchableIn(parsed()));
  const answer = (query?: SpannerQuery): void => {
    searchable = once(() => searchableIn(parsed(), query));
    background.onReport?.({ type: 'loading' });
    background.cancel();
    background
      .run('answer', { snapshot, query })
      .catch(({ message }: Error) => background.onReport?.({ type: 'error', message }));
  };
  return {
    hasEditor: false,
    send(message) {
      if (message.type === 'ready') answer();
      else if (message.type === 'query') answer(message.query);
      else if (message.type === 'search')
        background.onReport?.({ type: 'matches', matches: matchesIn(searchable(), message.text) });
      else if (message.type === 'export') download(message.format, message.content);
    },
    listen: (listener) => (background.onReport = listener),
    load: () => undefined,
    save: () => undefined,
  };
}
