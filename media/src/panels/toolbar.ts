import type { SpannerQuery, SpannerView, Stretch } from '../../../server/src/protocol/spanner';
import { element, fill, span } from '../dom';
import type { Grouping } from '../model/groups';
import type { Presentation } from '../model/presentation';
import type { Picture, ViewerState } from '../state';
import { capitalised, count, numeral, shorten, WORDS } from '../words';

export interface ToolbarListener {
  ask(change: Partial<SpannerQuery>): void;
  change(change: Partial<ViewerState>): void;
}

const STRETCHES = [1, 1.5, 2, 3, 4, 5, 7, 10];
/** Dragging across several stops asks only for the one it rests on. */
const SLIDER_PAUSE = 120;

const option = (value: string, label: string): HTMLOptionElement => element('option', { value }, label);
const field = (title: string, ...children: (Node | string)[]): HTMLElement =>
  element('label', { title }, ...children);
const checkbox = (id: string): HTMLInputElement => element('input', { id, type: 'checkbox' });

/** The controls are made once and then updated, so that they keep the focus. */
export class Toolbar {
  private readonly graph = element('select', { id: 'graph', ariaLabel: 'Graph' });
  private readonly tangle = element('select', { id: 'tangle', ariaLabel: 'Tangle' });
  private readonly slider = element('input', { id: 'stretch', type: 'range', min: '0' });
  private readonly readout = span('readout');
  private readonly dropped = checkbox('dropped');
  private readonly crowded = checkbox('crowded');
  private readonly picture = element('select', { id: 'picture', ariaLabel: 'Picture' });
  private readonly kinds = { lazy: checkbox('lazy'), type: checkbox('type') };
  private readonly grouping = element('select', { id: 'grouping', ariaLabel: 'Colour and group by' });
  private readonly kindFields = span(
    'cluster',
    field('', this.kinds.lazy, span('')),
    field('', this.kinds.type, span('')),
  );
  private readonly tangleFields = span(
    'cluster',
    this.tangle,
    this.picture,
    field(
      'How much longer a roundtrip may get. More stretch, fewer lines.',
      'Stretch',
      this.slider,
      this.readout,
    ),
    field('Show faintly what the spanner leaves out', this.dropped, 'Dropped'),
    field('Also draw the lines that would cross others', this.crowded, 'All lines'),
  );
  readonly root = element(
    'nav',
    { ariaLabel: 'View options', hidden: true },
    this.graph,
    this.tangleFields,
    this.kindFields,
    this.grouping,
  );
  private stops: Stretch[] = [];
  private sliding?: number;

  constructor(listener: ToolbarListener) {
    fill(this.grouping, option('folder', 'Colour by folder'), option('ball', 'Colour by ball'));
    this.grouping.title =
      'A ball of the roundtrip cover holds what is a short roundtrip away from its centre';
    this.graph.onchange = () => listener.ask({ graph: this.graph.value, near: [] });
    this.tangle.onchange = () => listener.ask({ near: [this.tangle.value] });
    this.dropped.onchange = () => listener.change({ showDropped: this.dropped.checked });
    this.crowded.onchange = () => listener.change({ showCrowded: this.crowded.checked });
    this.picture.onchange = () => listener.change({ picture: this.picture.value as Picture });
    this.grouping.onchange = () => listener.change({ grouping: this.grouping.value as Grouping });
    this.kindFields.onchange = () =>
      listener.ask({ include: (['lazy', 'type'] as const).filter((kind) => this.kinds[kind].checked) });
    this.slider.oninput = () => {
      this.showStretch();
      clearTimeout(this.sliding);
      this.sliding = window.setTimeout(() => {
        this.sliding = undefined;
        listener.ask({ stretch: this.stops[this.slider.valueAsNumber] });
      }, SLIDER_PAUSE);
    };
  }

  showView({ graphs, graph, tangles, tangleCount, chosen, include, query, tangle }: SpannerView): void {
    const { vertex, kinds } = WORDS[graph.subject];
    this.root.hidden = false;
    fill(this.graph, ...graphs.map(({ id, label }) => option(id, shorten(label, 60))));
    this.graph.value = graph.id;
    this.graph.hidden = graphs.length < 2;
    const unlisted = tangleCount - tangles.length;
    fill(
      this.tangle,
      ...tangles.map(({ name, shortName, size }) =>
        option(name, `${count(size, vertex)} · ${shorten(shortName, 48)}`),
      ),
      unlisted > 0 &&
        element('option', { disabled: true }, `and ${numeral(unlisted)} more: search for a full name`),
    );
    this.tangle.selectedIndex = chosen;
    this.tangleFields.hidden = this.grouping.hidden = !tangle;
    for (const kind of ['lazy', 'type'] as const) {
      const [name = '', meaning] = kinds[kind] ?? [];
      this.kinds[kind].checked = name !== '' && include.includes(kind);
      this.kinds[kind].nextSibling!.textContent = capitalised(name);
      Object.assign(this.kinds[kind].parentElement!, { hidden: !name, title: `Also count ${meaning}` });
    }

    if (this.sliding !== undefined) return;
    this.stops = [
      ...[...new Set([...STRETCHES, query.stretch === 'none' ? 1 : query.stretch])].sort((a, b) => a - b),
      'none',
    ];
    this.slider.max = String(this.stops.length - 1);
    this.slider.valueAsNumber = this.stops.indexOf(query.stretch);
    this.showStretch();
  }

  showOptions({ tangle, groups, removed, picture, pictures }: Presentation, state: ViewerState): void {
    fill(this.picture, ...pictures.map((each) => option(each, capitalised(each))));
    this.picture.value = picture;
    this.dropped.checked = state.showDropped;
    this.crowded.checked = state.showCrowded === true;
    this.dropped.parentElement!.hidden = this.grouping.hidden = picture === 'matrix';
    this.crowded.parentElement!.hidden = picture !== 'layers';
    this.grouping.value = groups.grouping;
    this.grouping.options[0].disabled = !tangle.hasFolders;
    // With the cut applied there is no roundtrip to stretch.
    this.slider.disabled = removed !== undefined;
  }

  private showStretch(): void {
    const stretch = this.stops[this.slider.valueAsNumber];
    this.slider.ariaValueText = this.readout.textContent =
      stretch === 'none' ? 'any' : `${numeral(stretch)}×`;
  }
}
