// The `package` and `import` lines of a Java or Kotlin file. Annotations may stand above them, and any may be half typed.
import { nameOf } from '../../../common/paths';
import type { Range } from '../../../common/range';
import { isWord, type Tokens } from './tokens';

export interface ImportLine extends Range {
  readonly specifier: string;
  /** The simple name that it brings in. Absent for a wildcard. */
  readonly name?: string;
}

export interface Header {
  readonly packageName: string;
  readonly imports: readonly ImportLine[];
  /** What `@file:JvmName` calls the file's class. */
  readonly className?: string;
}

/** At the start of a line, these end a name that is half typed. */
const STARTS_DECLARATION =
  /^(import|public|private|internal|final|abstract|sealed|open|data|class|interface|enum|record|object|fun|val|var)$/;

/** It blanks the tokens of those lines, so that what is left is code. */
export function readHeader(tokens: Tokens): Header {
  const { texts } = tokens;
  const endsName = (at: number): boolean =>
    !isWord(texts[at]) || (STARTS_DECLARATION.test(texts[at]) && tokens.startsLine(at));
  const imports: ImportLine[] = [];
  let packageName = '';
  let className: string | undefined;
  let isOfFile = false;

  for (let at = 0; at < texts.length && texts[at] !== '{'; at++) {
    const keyword = texts[at];
    // The name may stand in a list: `@file:[JvmName("Tools") JvmMultifileClass]`.
    if (keyword === '@') isOfFile = texts[at + 1] === 'file';
    if (keyword === 'JvmName' && isOfFile) className = tokens.stringAt(at + (texts[at + 3] === '=' ? 4 : 2));
    if (keyword === '(') at = tokens.closerOf(at);
    if (keyword !== 'package' && keyword !== 'import') continue;

    const first = at + (texts[at + 1] === 'static' && isWord(texts[at + 2]) ? 2 : 1);
    let last = endsName(first) ? first - 1 : first;
    while (last >= first && texts[last + 1] === '.' && !endsName(last + 2)) last += 2;
    const specifier = texts.slice(first, last + 1).join('');
    const isWildcard = texts[last + 1] === '.' && texts[last + 2] === '*';
    const isRenamed = texts[last + 1] === 'as' && isWord(texts[last + 2]);
    const end = isWildcard || isRenamed ? last + 2 : texts[last + 1] === '.' ? last + 1 : last;
    if (keyword === 'package') packageName = specifier;
    else if (specifier !== '') {
      const name = isWildcard ? undefined : texts[isRenamed ? end : last];
      imports.push({
        specifier,
        name,
        start: tokens.starts[first],
        end: tokens.endOf(isWildcard ? end : last),
      });
    }
    texts.fill(';', at, end + 1);
    isOfFile = false;
    at = end;
  }
  return { packageName, imports, className };
}

/** The class in which Java finds a Kotlin file's top-level functions. */
export function facadeOf(file: string, { className }: Header): string {
  const stem = nameOf(file).slice(0, -'.kt'.length);
  return className ?? `${stem.charAt(0).toUpperCase()}${stem.slice(1).replace(/\W/g, '_')}Kt`;
}
