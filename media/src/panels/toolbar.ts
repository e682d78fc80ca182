import type { SpannerQuery, SpannerView, Stretch, Thinning } from '../../../server/src/protocol/spanner';
import { element, fill, span } from '../dom';
import type { Grouping } from '../model/groups';
import type { Presentation } from '../model/presentation';
import type { Picture, ViewerState } from '../state';
import { capitalised, count, numeral, shorten, WORDS } from '../words';
import { Overflow } from './overflow';
import { StretchControl } from './stretch';

export interface ToolbarListener {
  ask(change: Partial<SpannerQuery>): void;
  slide(stretch: Stretch): void;
  change(change: Partial<ViewerState>): void;
}

const option = (value: string, label: string): HTMLOptionElement => element('option', { value }, label);
const field = (title: string, ...children: (Node | string)[]): HTMLElement =>
  element('label', { title }, ...children);
const checkbox = (id: string): HTMLInputElement => element('input', { id, type: 'checkbox' });

/** One row, with only the controls that change the picture. They are made once and then updated, so that they keep the focus. */
export class Toolbar {
  readonly root = element('nav', { ariaLabel: 'View options', hidden: true });
  private readonly graph = element('select', { id: 'graph', ariaLabel: 'Graph' });
  private readonly tangle = element('select', { id: 'tangle', ariaLabel: 'Tangle' });
  private readonly picture = element('select', { id: 'picture', ariaLabel: 'Picture' });
  private readonly stretch: StretchControl;
  private readonly dropped = checkbox('dropped');
  private readonly crowded = checkbox('crowded');
  private readonly kinds = { lazy: checkbox('lazy'), type: checkbox('type') };
  private readonly grouping = element('select', { id: 'grouping', ariaLabel: 'Colour and group by' });
  private readonly fields = {
    dropped: field('Show faintly what the spanner leaves out', this.dropped, 'Dropped'),
    crowded: field('Also draw the lines that would cross others', this.crowded, 'All lines'),
    lazy: field('', this.kinds.lazy, span('')),
    type: field('', this.kinds.type, span('')),
  };
  private readonly overflow: Overflow;

  constructor(listener: ToolbarListener) {
    const { graph, tangle, picture, grouping } = this;
    const { dropped, crowded, lazy, type } = this.fields;
    this.stretch = new StretchControl((stretch) => listener.slide(stretch));
    this.overflow = new Overflow(
      this.root,
      [graph, tangle, picture, this.stretch.root, dropped, crowded, lazy, type, grouping],
      [grouping, dropped, type, lazy, graph, crowded, tangle, picture],
    );
    fill(grouping, option('folder', 'Colour by folder'), option('ball', 'Colour by ball'));
    grouping.title = 'A ball of the roundtrip cover holds what is a short roundtrip away from its centre';
    graph.onchange = () => listener.ask({ graph: graph.value, near: [] });
    tangle.onchange = () => listener.ask({ near: [tangle.value] });
    dropped.onchange = () => listener.change({ showDropped: this.dropped.checked });
    crowded.onchange = () => listener.change({ showCrowded: this.crowded.checked });
    picture.onchange = () => listener.change({ picture: picture.value as Picture });
    grouping.onchange = () => listener.change({ grouping: grouping.value as Grouping });
    lazy.onchange = type.onchange = () =>
      listener.ask({ include: (['lazy', 'type'] as const).filter((kind) => this.kinds[kind].checked) });
  }

  showView({ graphs, graph, tangles, tangleCount, chosen, include, tangle }: SpannerView): void {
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
        element('option', { disabled: true }, `and ${numeral(unlisted)} more: search for a name`),
    );
    this.tangle.selectedIndex = chosen;
    this.tangle.hidden = tangles.length === 0;
    for (const kind of ['lazy', 'type'] as const) {
      const [name = '', meaning] = kinds[kind] ?? [];
      this.kinds[kind].checked = name !== '' && include.includes(kind);
      this.kinds[kind].nextSibling!.textContent = capitalised(name);
      Object.assign(this.fields[kind], { hidden: !name, title: `Also count ${meaning}` });
    }
    if (!tangle)
      for (const control of [
        this.picture,
        this.stretch.root,
        this.fields.dropped,
        this.fields.crowded,
        this.grouping,
      ])
        control.hidden = true;
    this.overflow.fit();
  }

  /** `known` are the spanners that have been computed. */
  showOptions(
    { tangle, groups, removed, picture, pictures }: Presentation,
    state: ViewerState,
    known: readonly Thinning[],
  ): void {
    fill(this.picture, ...pictures.map((each) => option(each, capitalised(each))));
    this.picture.value = picture;
    this.picture.hidden = false;
    this.stretch.showStretch(state.query?.stretch ?? tangle.view.spanner.asked);
    this.stretch.showCurve(tangle, known);
    // With the cut applied there is no roundtrip to stretch.
    this.stretch.root.hidden = picture === 'layers' || removed !== undefined;
    this.dropped.checked = state.showDropped;
    this.crowded.checked = state.showCrowded === true;
    this.fields.dropped.hidden = picture !== 'spanner';
    this.fields.crowded.hidden = picture !== 'layers';
    this.grouping.hidden = picture === 'matrix' || !tangle.hasFolders;
    this.grouping.value = groups.grouping;
    this.overflow.fit();
  }
}
