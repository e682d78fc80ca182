import { button, element } from '../dom';

/** Keeps controls to one row. Those that have no room go into a menu at its end. */
export class Overflow {
  private readonly menu = element('div', { id: 'menu', hidden: true });
  private readonly opener = Object.assign(
    button('⋯', () => this.open(this.menu.hidden === true), 'More options'),
    { id: 'more', ariaLabel: 'More options', ariaExpanded: 'false' },
  );
  /** What the controls were last fitted to. Moving one takes the focus from it, so it is done only when needed. */
  private fitted = '';

  constructor(
    private readonly row: HTMLElement,
    private readonly controls: readonly HTMLElement[],
    /** Those that may go into the menu, in the order in which they do. */
    private readonly spare: readonly HTMLElement[],
  ) {
    row.append(...controls, this.opener, this.menu);
    new ResizeObserver(() => this.fit()).observe(row);
    addEventListener(
      'pointerdown',
      ({ target }) => {
        if (![this.menu, this.opener].some((part) => part.contains(target as Node))) this.open(false);
      },
      true,
    );
    row.addEventListener('keydown', (event) => {
      if (event.key !== 'Escape' || this.menu.hidden) return;
      event.preventDefault();
      this.open(false);
      this.opener.focus();
    });
  }

  /** To be called when a control has been shown, hidden or given other text. */
  fit(): void {
    const { row, menu, opener, controls, spare } = this;
    const layout = JSON.stringify([
      row.clientWidth,
      controls.map((control) => control.hidden || (spare.includes(control) && control.textContent)),
    ]);
    if (layout === this.fitted) return;
    this.fitted = layout;
    const focused = document.hasFocus() ? document.activeElement : null;
    const wasOpen = !menu.hidden;
    menu.hidden = opener.hidden = true;
    opener.before(...controls);
    const isTooWide = (): boolean => row.scrollWidth > row.clientWidth;
    for (const control of spare.filter(({ hidden }) => !hidden)) {
      if (!isTooWide()) break;
      menu.prepend(control);
      opener.hidden = false;
    }
    this.open(wasOpen && !opener.hidden);
    if (focused instanceof HTMLElement && row.contains(focused)) focused.focus();
  }

  private open(isOpen: boolean): void {
    this.menu.hidden = !isOpen;
    this.opener.ariaExpanded = String(isOpen);
  }
}
