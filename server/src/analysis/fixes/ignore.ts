import { IGNORE_MARK } from '../../readers/languages/javascript/scan/landmarks';
import { type Fix, indentAt, lineEndOf, lineStartBefore, type Site } from './fix';

export function ignoreFix({ sources, module, link, offset, target }: Site): Fix {
  const text = sources.text(module);
  const after = offset + link.span.length;
  const [rest] = /.*/.exec(text.slice(after, after + 1000)) ?? [''];
  const insert = (at: number, inserted: string): Fix => ({
    kind: 'ignore',
    title: `Ignore this import (${IGNORE_MARK})`,
    edits: [{ start: at, end: at, text: inserted }],
    loads: [target],
  });

  if (module.language.name === 'javascript') {
    // Anything more on the line could be a template or markup, which a line comment would become part of.
    return /^[\s);,]*(\/\/.*)?$/.test(rest)
      ? insert(after + rest.trimEnd().length, ` // ${IGNORE_MARK}`)
      : insert(after, ` /* ${IGNORE_MARK} */`);
  }
  // Nothing may follow a backslash, so a continued line gets its comment above the statement.
  if (!rest.endsWith('\\')) return insert(after + rest.trimEnd().length, `  # ${IGNORE_MARK}`);
  let start = lineStartBefore(text, offset);
  while (/\\\r?\n$/.test(text.slice(Math.max(0, start - 3), start))) start = lineStartBefore(text, start - 2);
  return insert(
    start,
    `${indentAt(text, text.slice(start).search(/\S/) + start)}# ${IGNORE_MARK}${lineEndOf(text)}`,
  );
}
