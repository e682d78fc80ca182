// An import statement as plain data, its text, and isort's order.
import type { Import } from '../outline/syntax';
import type { Style } from './style';

export interface Written {
  readonly name: string;
  readonly alias?: string;
}

export interface ImportText {
  /** Absent for `import a`. */
  readonly from?: string;
  readonly names: readonly Written[];
  /** With its `#`. */
  readonly comment?: string;
  /** Each name is to have a line, even if all would fit on one. */
  readonly isSpread?: boolean;
}

const spelled = ({ name, alias }: Written): string => (alias === undefined ? name : `${name} as ${alias}`);

/** Its lines, without the indentation of the first and the break of the last. */
export function render({ from, names, comment, isSpread }: ImportText, indent: string, style: Style): string {
  const { lineEnd, width } = style;
  const words = names.map(spelled);
  const note = comment ? `  ${comment}` : '';
  if (from === undefined) return `import ${words.join(', ')}${note}`;
  const heading = `from ${from} import `;
  const line = heading + words.join(', ');
  if (!isSpread && (indent.length + line.length <= width || (style.isSingleLine && words.length === 1)))
    return line + note;
  if (!style.isGrid || isSpread)
    return [
      `${heading}(${note}`,
      ...words.map((word) => `${indent}${style.indent}${word},`),
      `${indent})`,
    ].join(lineEnd);

  const lines = [`${indent}${heading}(${words[0]}`];
  for (const word of words.slice(1)) {
    const longer = `${lines[lines.length - 1]}, ${word}`;
    lines.splice(
      -1,
      1,
      ...(longer.length < width
        ? [longer]
        : [`${lines[lines.length - 1]},`, ' '.repeat(indent.length + heading.length + 1) + word]),
    );
  }
  return `${lines.join(lineEnd).slice(indent.length)})${note}`;
}

/** The rest of the line on which a statement ends, if that is a comment, or else the comment after its bracket. */
export function commentOf(node: Import, text: string): string | undefined {
  const after = /^[ \t]*(#.*)/.exec(text.slice(node.end, node.end + 500));
  return (after ?? /^.*\([ \t]*(#.*)/.exec(text.slice(node.start, node.end)))?.[1].trimEnd();
}

/** Whether comments stand among its names, which `render` would lose. */
export const hasInnerComments = ({ start, end }: Import, text: string): boolean =>
  text
    .slice(start, end)
    .replace(/^.*\([ \t]*#.*/, '')
    .includes('#');

export function asWritten(node: Import, text: string): ImportText {
  const isSpread =
    /,\s*\)$/.test(text.slice(node.start, node.end)) && /[\r\n]/.test(text.slice(node.start, node.end));
  return { from: node.from?.name, names: node.names, comment: commentOf(node, text), isSpread };
}

/** As the style wants them: perhaps one for each name, or for each name with an alias. */
export function split(statement: ImportText, { isSingleLine, combinesAliases }: Style): ImportText[] {
  const isAlone = ({ alias }: Written): boolean =>
    isSingleLine || !statement.from || (alias !== undefined && !combinesAliases);
  const together = statement.names.filter((name) => !isAlone(name));
  return [
    ...(together.length > 0 ? [together] : []),
    ...statement.names.filter(isAlone).map((name) => [name]),
  ].map((names) => ({ ...statement, names }));
}

/** Without case, and with numbers by their value. */
const natural = (text: string): string =>
  text.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(12, '0'));
const compare = (a: string, b: string): number => Number(a > b) - Number(a < b);

export function byName({ ordersByType }: Style): (a: Written, b: Written) => number {
  const rank = ({ name }: Written): number =>
    !ordersByType ? 0 : /^[A-Z\d_]{2,}$/.test(name) && /[A-Z]/.test(name) ? 0 : /^[A-Z]/.test(name) ? 1 : 2;
  return (a, b) =>
    rank(a) - rank(b) ||
    compare(natural(a.name), natural(b.name)) ||
    compare(a.name, b.name) ||
    compare(a.alias ?? '', b.alias ?? '');
}

/** Within one section. */
export function byModule(style: Style): (a: ImportText, b: ImportText) => number {
  const moduleOf = ({ from, names }: ImportText): string => from ?? names[0].name;
  const dotsIn = (statement: ImportText): number => /^\.*/.exec(moduleOf(statement))?.[0].length ?? 0;
  const byForm = (a: ImportText, b: ImportText): number =>
    Number(a.from !== undefined) - Number(b.from !== undefined);
  return (a, b) =>
    (style.mixesForms ? 0 : byForm(a, b)) ||
    dotsIn(b) - dotsIn(a) ||
    compare(natural(moduleOf(a)), natural(moduleOf(b))) ||
    byForm(a, b) ||
    byName(style)(a.names[0], b.names[0]);
}
