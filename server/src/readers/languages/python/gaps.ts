// Parsing is the slow part, and most of a Python file is comments, docstrings and functions that do not run at load.

const STRING =
  /"""(?:[^"\\]+|\\[^]|"(?!""))*"""|'''(?:[^'\\]+|\\[^]|'(?!''))*'''|"(?:[^"\\\n]+|\\[^])*"|'(?:[^'\\\n]+|\\[^])*'/;
/** Strings, comments, brackets, line breaks with the indentation after them, empty lines, and the float `1.`, which the parser rejects. */
const LANDMARK = new RegExp(
  `${STRING.source}|${/#.*|\\\r?\n|[([{)\]}]|\n[ \t]*(?=[^\s#])|\n[ \t\f]*(?:#.*)?\r?(?=\n)|(?<=\b\d{1,20})\.(?![\d_a-zA-Z])/.source}`,
  'g',
);
const DEFINITION = /(async[ \t]+)?def[ \t]/y;
/** Text that the parser is not given. A function body leaves the statement `0`. */
export interface Gap {
  readonly from: number;
  readonly to: number;
  readonly isBody?: boolean;
}

export function gapsIn(text: string, start: number, end: number): Gap[] {
  const gaps: Gap[] = [];
  let definition: { indent: number; body?: number } | undefined;
  let depth = 0;
  const startLine = (lineBreak: number, indent: number): void => {
    if (definition && indent > definition.indent) return void (definition.body ??= lineBreak + 1 + indent);
    if (definition?.body !== undefined) gaps.push({ from: definition.body, to: lineBreak, isBody: true });
    DEFINITION.lastIndex = lineBreak + 1 + indent;
    definition = DEFINITION.test(text) ? { indent } : undefined;
  };

  if (start === 0) startLine(-1, 0);
  LANDMARK.lastIndex = start;
  for (let found; (found = LANDMARK.exec(text)) && found.index < end;) {
    const [[mark], { index }, { length }] = [found[0], found, found[0]];
    if ('([{'.includes(mark)) depth++;
    else if (')]}'.includes(mark)) depth = Math.max(0, depth - 1);
    else if (mark === '\n' && text[index + length] !== '\n')
      void (depth === 0 && startLine(index, length - 1));
    else if (definition?.body !== undefined) continue;
    else if ('#.\n'.includes(mark)) gaps.push({ from: index, to: index + length });
    else if (
      length > 6 &&
      text.startsWith(mark.repeat(3), index) &&
      !/[fF]/.test(text.slice(Math.max(0, index - 2), index))
    )
      gaps.push({ from: index + 3, to: index + length - 3 });
  }
  startLine(end, -1);
  return gaps;
}
