export type Child = Node | string | false | undefined;

/** Strings become text nodes, and nothing in the viewer parses markup: this is why names stay text. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Omit<HTMLElementTagNameMap[Tag], 'style'>> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const created = Object.assign(document.createElement(tag), properties);
  fill(created, ...children);
  return created;
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
}

export const span = (className: string, ...children: Child[]): HTMLElement =>
  element('span', { className }, ...children);

export const note = (...children: Child[]): HTMLElement => element('p', { className: 'note' }, ...children);

export const button = (label: string, onclick: () => void, title = ''): HTMLButtonElement =>
  element('button', { className: 'action', onclick, title }, label);

export const section = (id: string, title: Child[], ...content: Child[]): HTMLElement =>
  element('section', { id }, element('h2', {}, ...title), ...content);
