import type { SpannerView } from '../../../server/src/protocol/spanner';
import { button, note } from '../dom';
import { count, WORDS } from '../words';
import type { Message } from './frame';
import type { ToolbarListener } from './toolbar';

/** What stands in for a drawing. Only a graph that was read whole, and has no cycle, earns a tick. */
export function noTangle(view: SpannerView, listener: ToolbarListener): Message {
  const { kinds, edge } = WORDS[view.graph.subject];
  const uncounted = (['lazy', 'type'] as const).flatMap((kind) =>
    view.include.includes(kind) ? [] : (kinds[kind]?.[0] ?? []),
  );
  const hint =
    uncounted.length > 0 &&
    note(`This leaves out ${uncounted.join(' and ')} ${edge[1]}, which can be switched on above.`);
  const back = button('Show the largest tangle', () => listener.ask({ near: [] }));
  if (view.tangleCount > 0) {
    const elsewhere = `${view.graph.label} has ${count(view.tangleCount, ['tangle', 'tangles'])}.`;
    return view.loss
      ? {
          state: 'lost',
          title: 'What was shown here is gone',
          text: `${view.loss} ${elsewhere}`,
          more: [back],
        }
      : { state: 'lost', title: 'What was shown here is on no cycle', text: elsewhere, more: [hint, back] };
  }
  if (view.loss) {
    const more = [button('Show what is left', () => listener.ask({ near: [] }))];
    return { state: 'lost', title: 'What was shown here is gone', text: view.loss, more };
  }
  return view.isWhole
    ? { state: 'empty', title: 'No cycles found', text: view.summary, more: [hint] }
    : { state: 'lost', title: 'No cycles in what could be read', text: view.summary, more: [hint] };
}
