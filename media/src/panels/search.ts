import { matchesIn } from '../../../server/src/analysis/spanner-view/matches';
import type { Match, Matches, SpannerView } from '../../../server/src/protocol/spanner';
import { element, fill, note, span } from '../dom';
import { count, numeral, WORDS } from '../words';

export interface SearchListener {
  /** The answer comes to `showMatches`. */
  search(text: string): void;
  /** Selects a vertex, in whichever tangle it is. */
  goTo(name: string, adding: boolean): void;
}

/** Finds names in the whole graph, not only in the tangle on screen. */
export class Search {
  readonly input = element('input', {
    id: 'search',
    type: 'text',
    role: 'combobox',
    autocomplete: 'off',
    spellcheck: false,
    hidden: true,
  });
  private readonly list = element('div', { id: 'results', role: 'listbox', hidden: true });
  readonly root = element('div', { className: 'search' }, this.input, this.list);
  private view?: SpannerView;
  private matches?: Matches;
  private active = 0;
  /** Until the whole graph's matches come, those of the tangle on screen are listed. */
  private isWhole = false;
  /** Enter was pressed before they came. */
  private pending?: { adding: boolean };

  constructor(
    private readonly listener: SearchListener,
    /** An HTML file knows only what lies on a cycle. */
    private readonly knowsAll: boolean,
  ) {
    this.input.setAttribute('aria-controls', this.list.id);
    this.input.oninput = () => {
      this.pending = undefined;
      if (this.text) this.search();
      else this.close();
    };
    this.input.onblur = () => this.close();
    this.input.onkeydown = (event) => {
      if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
        this.suggest(this.active + (event.key === 'ArrowDown' ? 1 : -1));
      } else if (event.key === 'Enter' && this.text) {
        if (this.isSure) this.accept(this.active, event.shiftKey);
        else this.pending = { adding: event.shiftKey };
      } else if (event.key === 'Escape' && this.text) this.close();
      else return;
      event.preventDefault();
    };
  }

  show(view: SpannerView): void {
    this.view = view;
    this.input.hidden = false;
    this.input.ariaLabel = this.input.placeholder = `Find a ${WORDS[view.graph.subject].vertex[0]}`;
  }

  showMatches(matches: Matches): void {
    if (matches.text !== this.text) return;
    const { pending } = this;
    const chosen = this.active > 0 ? this.matches?.listed[this.active].name : undefined;
    [this.matches, this.pending, this.isWhole] = [matches, undefined, true];
    this.suggest(
      Math.max(
        0,
        matches.listed.findIndex(({ name }) => name === chosen),
      ),
    );
    if (pending) this.accept(0, pending.adding);
  }

  private get text(): string {
    return this.input.value.trim();
  }

  /** Whether no match that is yet to come could be the one that is meant. */
  private get isSure(): boolean {
    const { name, shortName } = this.matches?.listed.at(0) ?? {};
    return this.isWhole || this.active > 0 || this.text === name || this.text === shortName;
  }

  private search(): void {
    const { names = [], shortNames = names } = this.view?.tangle ?? {};
    this.matches = matchesIn(
      { names, shortName: (vertex) => shortNames[vertex], tangleSizeOf: () => names.length },
      this.text,
    );
    this.isWhole = false;
    this.suggest(0);
    this.listener.search(this.text);
  }

  private close(): void {
    this.input.value = '';
    this.matches = this.pending = undefined;
    this.suggest(0);
  }

  /** What is on no cycle has no picture, so the list stays and says so. */
  private accept(index: number, adding: boolean): void {
    const match = this.matches?.listed.at(index);
    if (!match?.tangleSize) return;
    this.close();
    this.listener.goTo(match.name, adding);
  }

  private whereIs({ name, tangleSize }: Match): string {
    const { tangle, graph } = this.view!;
    if (tangle?.names.includes(name)) return '';
    return tangleSize > 0
      ? `in a tangle of ${count(tangleSize, WORDS[graph.subject].vertex)}`
      : 'on no cycle';
  }

  private suggest(active: number): void {
    const { listed = [], total = 0 } = this.matches ?? {};
    this.active = (active + listed.length) % listed.length || 0;
    const rows = listed.map((match, index) => {
      const { name, shortName, tangleSize } = match;
      const row = element(
        'div',
        {
          id: `result-${index}`,
          role: 'option',
          ariaSelected: String(index === this.active),
          ariaDisabled: String(tangleSize === 0),
        },
        span('name', shortName),
        span('aside', this.whereIs(match)),
        shortName !== name && span('name aside path', name),
      );
      // On the press, since the input's blur closes the list before a click could land.
      row.onmousedown = (event) => {
        event.preventDefault();
        this.accept(index, event.shiftKey);
      };
      return row;
    });
    fill(
      this.list,
      ...rows,
      total > listed.length && note(`and ${numeral(total - listed.length)} more`),
      !this.isWhole && note('Looking in the rest of the graph…'),
      this.isWhole &&
        total === 0 &&
        note(`No name ${this.knowsAll ? 'in this graph' : 'on a cycle'} has “${this.text}” in it.`),
    );
    this.list.hidden = !this.matches;
    this.input.ariaExpanded = String(!this.list.hidden);
    this.input.setAttribute('aria-activedescendant', rows.at(this.active)?.id ?? '');
  }
}
