import { type Stretch, STRETCHES, type Thinning } from '../../../server/src/protocol/spanner';
import { element, fill, span } from '../dom';
import type { Tangle } from '../model/tangle';
import { count, numeral } from '../words';

const nameOf = (stretch: Stretch): string => (stretch === 'none' ? 'any' : `${numeral(stretch)}×`);

/** The slider, and beside it a bar for the edges kept at each of its stops. */
export class StretchControl {
  private readonly slider = element('input', {
    id: 'stretch',
    type: 'range',
    min: '0',
    ariaLabel: 'Stretch',
  });
  private readonly readout = span('readout');
  private readonly plot = element('span', { id: 'plot', role: 'img' });
  private readonly tally = span('aside roomy');
  readonly root = span(
    'stretch',
    element(
      'label',
      { title: 'How much longer a roundtrip may get. More stretch, fewer lines.' },
      span('roomy', 'Stretch'),
      this.slider,
      this.readout,
    ),
    this.plot,
    this.tally,
  );
  private stops: readonly Stretch[] = STRETCHES;

  constructor(private readonly slide: (stretch: Stretch) => void) {
    this.slider.oninput = () => this.moveTo(this.stops[this.slider.valueAsNumber]);
  }

  showStretch(stretch: Stretch): void {
    // The command line may have asked for one between the usual stops.
    const size = (stop: Stretch): number => (stop === 'none' ? Number.MAX_VALUE : stop);
    if (!this.stops.includes(stretch)) this.stops = [...STRETCHES, stretch].sort((a, b) => size(a) - size(b));
    this.slider.max = String(this.stops.length - 1);
    this.slider.valueAsNumber = this.stops.indexOf(stretch);
    this.slider.ariaValueText = this.readout.textContent = nameOf(stretch);
  }

  /** A stop that is not `known` yet has no bar. */
  showCurve({ view, words }: Tangle, known: readonly Thinning[]): void {
    const bars = this.stops.map((stop) => {
      const kept = known.find(({ asked }) => asked === stop)?.kept.length;
      const title = `Stretch ${nameOf(stop)}: ${kept === undefined ? 'not computed yet' : count(kept, words.edge)}`;
      const bar = element('span', {
        title,
        className: stop === view.spanner.asked ? 'current' : '',
        onclick: () => this.moveTo(stop),
      });
      bar.style.setProperty('--kept', String((kept ?? 0) / view.edges.length));
      return bar;
    });
    fill(this.plot, ...bars);
    this.plot.ariaLabel = bars.map(({ title }) => title).join('. ');
    this.tally.textContent = `${words.edge[1]} kept`;
  }

  private moveTo(stretch: Stretch): void {
    this.showStretch(stretch);
    this.slide(stretch);
  }
}
