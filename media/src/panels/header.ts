import type { SpannerView } from '../../../server/src/protocol/spanner';
import { element, fill, type Child } from '../dom';
import type { Layers } from '../model/layers';
import { sum } from '../model/numbers';
import type { Presentation } from '../model/presentation';
import { count, factor, numeral } from '../words';

const strong = (text: string): HTMLElement => element('strong', {}, text);

/** The facts of the headline, each of which stays on one line. */
function facts({ tangle, kept, cut, removed, step, layers }: Presentation): Child[][] {
  const { words, view } = tangle;
  const size = [strong(count(view.names.length, words.vertex))];
  const total = view.edges.length - (removed?.size ?? 0);
  const shown = [
    layers ? 'spanner: ' : 'showing ',
    strong(numeral(kept.size)),
    ` of ${count(total, words.edge)}`,
  ];
  if (step) {
    const left = view.names.length - step.filesFreed;
    return [
      size,
      [strong(numeral(step.filesFreed)), ' freed'],
      [strong(left > 0 ? `${numeral(left)} left on cycles` : 'no cycle left')],
    ];
  }
  if (cut && removed)
    return [
      size,
      [strong(count(cut.size, words.cause ?? words.edge)), ' cut'],
      [strong('no cycle left')],
      ...(layers ? [] : [shown]),
    ];
  const { max, exact } = view.stretch;
  const roundtrip = exact ? 'no roundtrip' : 'no sampled roundtrip';
  if (view.cycle.length === 0) return [size, shown, ['no whole cycle fits in view']];
  return [
    size,
    shown,
    max > 1 + 1e-9
      ? [`${roundtrip} more than `, strong(factor(max)), ' longer']
      : [`${roundtrip} any longer`],
    ['shortest cycle ', strong(numeral(tangle.lengthOf(view.cycle)))],
  ];
}

/** Which way it runs, and how little runs back. */
function direction({ tangle: { view, words }, picture }: Presentation, { against }: Layers): Child[] {
  const importsIn = (isAgainst: boolean): number =>
    sum(view.edges.map(({ imports = 1 }, edge) => (against.has(edge) === isAgainst ? imports : 0)));
  const [usual, back] = [
    strong(count(importsIn(false), words.cause ?? words.edge)),
    strong(numeral(importsIn(true))),
  ];
  return picture === 'matrix'
    ? [
        'A row leads to the columns that it marks. Above the diagonal: ',
        usual,
        '. Below it, in red, running back: ',
        back,
        '.',
      ]
    : [
        'Running down or along the layers: ',
        usual,
        '. Back up, in red: ',
        back,
        `. Point at a ${words.vertex[0]} to see its other lines.`,
      ];
}

function explanation(presentation: Presentation): Child[] {
  const { tangle, layers, removed, step } = presentation;
  return layers && !(removed ?? step ?? tangle.view.partOf)
    ? direction(presentation, layers)
    : [remark(presentation)];
}

function remark({ tangle: { words, view, labels }, removed, step, layers }: Presentation): string {
  const [vertex, edges] = [words.vertex[0], words.edge[1]];
  if (view.partOf) {
    const { size, center } = view.partOf;
    return `This tangle has ${count(size, words.vertex)} and is too large to draw. This is the neighbourhood of ${labels[center]}, and all figures are measured inside it. Search for a full name to go elsewhere.`;
  }
  if (step) return `A preview of “${step.title}”; no file has changed. What would leave the tangle is faint.`;
  if (removed)
    return `A preview with the suggested cut applied; no file has changed. ${layers ? 'Nothing runs back any more.' : `It leaves out ${edges} that others imply.`}`;
  return `Every ${vertex} here leads to every other through ${edges}. A roundtrip is the way from one to another and back.`;
}

/** Says in plain words what is on screen. */
export class Header {
  private readonly headline = element('h1', { id: 'headline', ariaLive: 'polite' });
  private readonly subline = element('p', { id: 'subline' });
  readonly root = element('header', {}, this.headline, this.subline);

  show(view: SpannerView, presentation?: Presentation): void {
    const parts = presentation ? facts(presentation) : [[strong(view.graph.label)]];
    const separated = parts.flatMap((part, index) => [index > 0 && ' · ', element('span', {}, ...part)]);
    fill(this.headline, ...separated);
    fill(this.subline, ...(presentation ? explanation(presentation) : []));
    this.subline.classList.toggle('notice', view.tangle?.partOf !== undefined);
  }
}
