import type { SpannerView } from '../../../server/src/protocol/spanner';
import { button, type Child, element, fill, span } from '../dom';
import type { Layers } from '../model/layers';
import { sum } from '../model/numbers';
import type { Presentation } from '../model/presentation';
import type { Link } from '../model/scene';
import type { Tangle } from '../model/tangle';
import { count, factor, numeral } from '../words';

const strong = (text: string): HTMLElement => element('strong', {}, text);

/** Between folders or packages, imports are counted, not the edges that stand for them. */
const amountOf = ({ view }: Tangle, edges: Iterable<number>): number =>
  sum(Array.from(edges, (edge) => view.edges[edge].imports ?? 1));

function spannerFacts({ tangle, kept }: Presentation): Child[][] {
  const { words, view } = tangle;
  const shown = ['spanner keeps ', strong(numeral(kept.size)), ` of ${count(view.edges.length, words.edge)}`];
  if (view.cycle.length === 0) return [shown, ['no whole cycle fits in view']];
  const { max, exact } = view.spanner.stretch;
  const roundtrip = exact ? 'no roundtrip' : 'no sampled roundtrip';
  return [
    shown,
    max > 1 + 1e-9
      ? [`${roundtrip} more than `, strong(factor(max)), ' longer']
      : [`${roundtrip} any longer`],
    ['shortest cycle ', strong(numeral(tangle.lengthOf(view.cycle)))],
  ];
}

/** `lines` are those in sight, once that is known. */
function layerFacts({ tangle }: Presentation, { against }: Layers, lines?: readonly Link[]): Child[][] {
  const { words, view } = tangle;
  const total = count(amountOf(tangle, view.edges.keys()), words.cause ?? words.edge);
  const drawn = lines ? numeral(sum(lines.map(({ imports }) => imports))) : '…';
  return [
    [strong(numeral(amountOf(tangle, against))), ' running back'],
    [strong(drawn), ` of ${total} drawn`],
  ];
}

/** The facts of the headline, each of which stays on one line. */
function facts(presentation: Presentation, lines?: readonly Link[]): Child[][] {
  const { tangle, cut, removed, step, layers, picture } = presentation;
  const { words, view } = tangle;
  const size = [strong(count(view.names.length, words.vertex))];
  if (step) {
    const left = view.names.length - step.filesFreed;
    return [
      size,
      [strong(numeral(step.filesFreed)), ' would be freed'],
      [strong(left > 0 ? `${numeral(left)} left on cycles` : 'no cycle left')],
    ];
  }
  if (cut && removed)
    return [
      size,
      [strong(count(cut.size, words.cause ?? words.edge)), ' would be cut'],
      [strong('no cycle left')],
    ];
  return [
    size,
    ...(layers && picture === 'layers'
      ? layerFacts(presentation, layers, lines)
      : spannerFacts(presentation)),
  ];
}

function explanation({ tangle, layers, picture }: Presentation): string {
  const { words, view, labels } = tangle;
  const [vertex, edges] = [words.vertex[0], (words.cause ?? words.edge)[1]];
  if (view.partOf) {
    const { size, center } = view.partOf;
    return `This tangle has ${count(size, words.vertex)} and is too large to draw. This is the neighbourhood of ${labels[center]}, and all figures are measured inside it. Search for a name to go elsewhere.`;
  }
  if (!layers)
    return `A spanner keeps just enough ${words.edge[1]} that every roundtrip, from one ${vertex} to another and back, stays short.`;
  return picture === 'matrix'
    ? `A row leads to the columns that it marks. Below the diagonal, in red, running back: ${numeral(amountOf(tangle, layers.against))} of ${numeral(amountOf(tangle, view.edges.keys()))} ${edges}.`
    : `All ${edges} lead down or along, but the red ones. Those inside a group are not drawn, nor lines that would cross: point at a ${vertex} for its own.`;
}

function preview({ tangle, step, medium }: Presentation, end: () => void): Child[] {
  const what = step
    ? `What “${step.title}” would free is faint.`
    : `The suggested cut is taken out, and nothing runs back any more.${medium === 'matrix' ? '' : ` The ${tangle.words.edge[1]} that others imply are not drawn.`}`;
  return [
    span('', strong('Preview: no file has changed. '), span('roomy', what)),
    Object.assign(button('End preview', end, 'Escape'), { id: 'end-preview' }),
  ];
}

/** Says in plain words what is on screen. */
export class Header {
  private readonly headline = element('h1', { id: 'headline', ariaLive: 'polite' });
  private readonly subline = element('p', { id: 'subline' });
  readonly root = element('header', {}, this.headline, this.subline);

  constructor(private readonly endPreview: () => void) {}

  show(view: SpannerView, presentation?: Presentation, lines?: readonly Link[]): void {
    const isPreview = presentation?.isPreview === true;
    const [size, ...rest] = presentation ? facts(presentation, lines) : [[strong(view.graph.label)]];
    const crashes = isPreview ? 0 : view.hazards.filter(({ isCrash }) => isCrash).length;
    const alarm = crashes > 0 ? [[span('alarm', count(crashes, ['crash at load', 'crashes at load']))]] : [];
    const parts = [size, ...alarm, ...rest].map((part, index) =>
      element('span', {}, index > 0 && '· ', ...part),
    );
    fill(this.headline, ...parts.flatMap((part) => [part, ' ']));
    fill(
      this.subline,
      ...(!presentation
        ? []
        : isPreview
          ? preview(presentation, this.endPreview)
          : [explanation(presentation)]),
    );
    this.subline.classList.toggle('notice', isPreview || view.tangle?.partOf !== undefined);
  }
}
