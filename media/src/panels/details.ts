// The side panel: the story of the tangle, of one vertex, of two, or of a bundle of edges.
import type { HazardView } from '../../../server/src/protocol/spanner';
import { button, element, note, section, span, type Child } from '../dom';
import { sum } from '../model/numbers';
import type { Presentation } from '../model/presentation';
import type { Cut, Tangle } from '../model/tangle';
import type { Subject } from '../surface';
import { capitalised, count, factor, kindName, numeral } from '../words';
import { firstCutContent, foldedList, placeRow, type PlanListener, planSection } from './plan';

export interface DetailsListener extends PlanListener {
  select(vertex: number, adding: boolean): void;
  clearSelection(): void;
  /** Opens the edge's line, where there is an editor, or lists the imports that it stands for. */
  pickEdge(edge: number): void;
  /** Opens one of those. Absent where there is no editor. */
  openSite?: (edge: number, site: number) => void;
  /** Absent where there is no editor. */
  openVertex?: (vertex: number) => void;
  centerOn(vertex: number): void;
  previewCut(on: boolean): void;
}

const MOST_ROWS = 200;
const MOST_HAZARDS = 2;

export class Details {
  private readonly tangle: Tangle;
  private readonly cut?: Cut;

  constructor(
    private readonly presentation: Presentation,
    private readonly hazards: readonly HazardView[],
    private readonly listener: DetailsListener,
    /** Called when the pointer or the focus enters a row, and with nothing when it leaves. */
    private readonly point: (subject?: Subject) => void,
  ) {
    this.tangle = presentation.tangle;
    this.cut = presentation.cut;
  }

  content(): Child[] {
    const { bundle, selection, routes, removed } = this.presentation;
    if (bundle) return this.bundle(bundle);
    if (selection.length === 2) return this.comparison(selection, routes[0], routes[1]);
    return selection.length === 1
      ? this.vertex(selection[0], routes[0])
      : this.overview(removed !== undefined);
  }

  private overview(previewing: boolean): Child[] {
    const { cycle } = this.tangle.view;
    const { plan, step } = this.presentation;
    if (plan && step) return [planSection(plan, step, this.listener)];
    const advice = [plan && planSection(plan, undefined, this.listener), this.removeFirst()];
    // Whichever frees more comes first.
    if ((this.cut?.first?.at(0)?.freed ?? 0) > (plan?.offers.at(0)?.filesFreed ?? 0)) advice.reverse();
    return [
      ...(previewing ? [] : [this.hazardList(), ...advice]),
      !previewing && this.keys(),
      !previewing && cycle.length > 0 && this.route('cycle', 'Shortest cycle', cycle, 0),
      this.suggestedCut(previewing),
    ];
  }

  private vertex(vertex: number, cycle: readonly number[]): Child[] {
    const { view, words } = this.tangle;
    const { listener } = this;
    const [out, into] = (['from', 'to'] as const).map((end) =>
      view.edges.flatMap((edge, id) => (edge[end] === vertex ? [id] : [])),
    );
    const list = (id: string, title: string, edges: number[]): HTMLElement =>
      element(
        'details',
        { id },
        element('summary', {}, `${capitalised(title)} ${numeral(edges.length)} in this tangle`),
        this.edgeList(edges),
      );
    return [
      this.selection(
        [vertex],
        span(
          'actions',
          listener.openVertex && button('Open', () => listener.openVertex?.(vertex)),
          view.partOf && button('Centre here', () => listener.centerOn(vertex)),
        ),
      ),
      cycle.length > 0 && this.route('cycle', 'Its shortest cycle', cycle, 0),
      element(
        'section',
        {},
        list('outgoing', words.degrees[0], out),
        list('incoming', words.degrees[1], into),
      ),
      note(`Shift-click another ${words.vertex[0]} to compare their roundtrip.`),
    ];
  }

  private comparison(
    pair: readonly number[],
    inGraph: readonly number[],
    inSpanner: readonly number[],
  ): Child[] {
    if (inGraph.length === 0)
      return [this.selection(pair, note('No roundtrip joins these two in this view.'))];
    const [shortest, kept] = [inGraph, inSpanner].map((route) => this.tangle.lengthOf(route));
    const verdict = kept > shortest * (1 + 1e-9) ? `${factor(kept / shortest)} longer` : 'just as short';
    return [
      this.selection(
        pair,
        element(
          'p',
          { id: 'verdict' },
          `Their roundtrip is ${numeral(shortest)} in the graph and ${numeral(kept)} in the spanner: `,
          element('strong', {}, verdict),
          '.',
        ),
      ),
      this.route('in-graph', 'In the graph', inGraph, 0),
      this.route('in-spanner', 'In the spanner', inSpanner, 1),
    ];
  }

  private bundle(edges: readonly number[]): Child[] {
    const { view, words, labels } = this.tangle;
    const { from, to, imports = 1, sites } = view.edges[edges[0]];
    if (edges.length > 1 || !sites)
      return [section('bundle', [count(edges.length, words.edge), this.backButton()], this.edgeList(edges))];
    const { openSite } = this.listener;
    const rows = sites.map(([file, line], site) => {
      const row = element(
        openSite ? 'button' : 'div',
        { className: 'row' },
        span('path', file),
        span('aside', `line ${line}`),
      );
      row.onclick = () => openSite?.(edges[0], site);
      return element('li', {}, row);
    });
    return [
      section(
        'bundle',
        [count(imports, words.cause ?? words.edge), this.backButton()],
        element('h3', {}, `${labels[from]} → ${labels[to]}`),
        element('ol', {}, ...rows),
        imports > rows.length && note(`and ${numeral(imports - rows.length)} more`),
      ),
    ];
  }

  private hazardList(): Child {
    const rows = this.hazards.map(({ file, line, isCrash, message }) =>
      placeRow(
        file,
        line,
        [
          span('step', message),
          span(
            'onward',
            span('name', `${file}:${line}`),
            span(isCrash ? 'tag cut' : 'tag', isCrash ? 'crash' : 'warning'),
          ),
        ],
        this.listener,
      ),
    );
    const others = rows.splice(MOST_HAZARDS);
    return (
      rows.length > 0 &&
      section(
        'hazards',
        ['What goes wrong at load'],
        element('ol', {}, ...rows),
        others.length > 0 && foldedList('more-hazards', others),
      )
    );
  }

  private backButton(): HTMLElement {
    return Object.assign(
      button('Back', () => this.listener.clearSelection(), 'Escape'),
      { id: 'back' },
    );
  }

  private selection(vertices: readonly number[], ...content: Child[]): HTMLElement {
    const { labels, view } = this.tangle;
    const names = vertices.flatMap((vertex) => [
      element('h3', {}, labels[vertex]),
      labels[vertex] !== view.names[vertex] && note(view.names[vertex]),
    ]);
    return section('selection', ['Selected', this.backButton()], ...names, ...content);
  }

  private removeFirst(): Child {
    const { first = [], moves = [] } = this.cut ?? {};
    const { view, vertexOf, words } = this.tangle;
    const rows = first.flatMap((cut) => {
      const edge = view.edges.findIndex(
        ({ from, to }) => from === vertexOf.get(cut.from) && to === vertexOf.get(cut.to),
      );
      if (edge < 0) return [];
      const row = this.row({ edge }, `${cut.from} → ${cut.to}`, firstCutContent(cut));
      row.onclick = () => this.listener.pickEdge(edge);
      return element('li', {}, row);
    });
    const lead =
      rows.length > 0
        ? `In this order, each frees the most ${words.vertex[1]}:`
        : `No one ${words.edge[0]} frees a ${words.vertex[0]}.`;
    return (
      this.cut?.first &&
      section(
        'first',
        ['Remove first'],
        ...moves.map(({ title, detail }) => note(`${title}. ${detail}.`)),
        note(lead),
        element('ol', {}, ...rows),
      )
    );
  }

  private keys(): Child {
    const { view, words, labels } = this.tangle;
    const total = view.names.length;
    const rows = view.keys.map(({ vertex, remaining }, index) => {
      const bar = span('bar', span('freed'), span('left'));
      const before = index === 0 ? total : view.keys[index - 1].remaining;
      bar.style.setProperty('--freed', String(before / total));
      bar.style.setProperty('--left', String(remaining / total));
      const content = [
        span('rank', String(index + 1)),
        span('name', labels[vertex]),
        span('aside', `${numeral(before)} → ${numeral(remaining)}`),
        bar,
      ];
      const row = this.row({ vertex }, view.names[vertex], content);
      row.onclick = (event) => this.listener.select(vertex, event.shiftKey);
      return element('li', {}, row);
    });
    const dense = view.keys.every(({ remaining }) => remaining > 0.9 * total);
    const removal = rows.length === 1 ? 'with it and without' : 'as each is taken out';
    const lead = `${dense ? 'No few do, but these matter most. ' : ''}${capitalised(words.vertex[1])} on a cycle, ${removal}:`;
    return (
      rows.length > 0 && section('keys', ['What holds it together'], note(lead), element('ol', {}, ...rows))
    );
  }

  private suggestedCut(previewing: boolean): Child {
    if (!this.cut) return false;
    const { edges, size, optimal, lowerBound } = this.cut;
    const { words } = this.tangle;
    const toggle = button(previewing ? 'End preview' : 'Preview', () =>
      this.listener.previewCut(!previewing),
    );
    const written = sum([...edges].map((edge) => this.tangle.view.edges[edge].copies ?? 1));
    const what =
      written > edges.size
        ? `${count(written, words.edge)} between ${count(size, ['pair', 'pairs'])} of ${words.vertex[1]}`
        : count(size, words.cause ?? words.edge);
    const proof = optimal ? 'No fewer will do.' : `It takes at least ${numeral(lowerBound)}.`;
    return section(
      'cut',
      [span('line cut'), 'Suggested cut', Object.assign(toggle, { id: 'preview' })],
      note(`Remove ${what} and no cycle is left. ${proof}`),
      this.edgeList([...edges]),
    );
  }

  private route(id: string, title: string, edges: readonly number[], index: number): HTMLElement {
    const length = this.tangle.lengthOf(edges);
    const hops = count(edges.length, ['hop', 'hops']);
    const size = length === edges.length ? hops : `length ${numeral(length)}`;
    return section(
      id,
      [
        this.presentation.routes.length > 0 && span(`line route route-${index} ${this.presentation.medium}`),
        title,
        span('aside', size),
      ],
      this.edgeList(edges, 'hops'),
    );
  }

  private edgeList(edges: readonly number[], className = ''): HTMLElement {
    const { view, labels, weighted, words } = this.tangle;
    const { layers, kept } = this.presentation;
    const rows = edges.slice(0, MOST_ROWS).map((edge) => {
      const { from, to, kind, line, weight, imports, copies } = view.edges[edge];
      const marks = [
        kind !== 'load' && span('tag', kindName(words, kind)),
        weighted && span('tag', numeral(weight)),
        copies !== undefined && span('tag', `written ${numeral(copies)} times`),
        className === 'hops' && !layers && !kept.has(edge) && span('tag', 'dropped'),
        className === 'hops' && this.cut?.edges.has(edge) && span('tag cut', 'cut'),
      ];
      const content = [
        span('name', labels[from]),
        span('aside', imports && words.cause ? count(imports, words.cause) : `line ${line}`),
        span('onward', span('name', `→ ${labels[to]}`), ...marks),
      ];
      const row = this.row({ edge }, `${view.names[from]} → ${view.names[to]}`, content);
      row.onclick = () => this.listener.pickEdge(edge);
      return element('li', {}, row);
    });
    const more = edges.length - rows.length;
    return element(
      'ol',
      { className: `edges ${className}` },
      ...rows,
      more > 0 && element('li', {}, note(`and ${numeral(more)} more`)),
    );
  }

  private row(subject: Subject, title: string, content: Child[]): HTMLButtonElement {
    const row = element('button', { className: 'row', title }, ...content);
    row.onmouseenter = row.onfocus = () => this.point(subject);
    row.onmouseleave = row.onblur = () => this.point();
    return row;
  }
}
