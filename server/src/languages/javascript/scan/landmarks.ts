// No import can be written without one of a few words before its specifier, so a scan may stop after the last.
// Finding those natively, and ruling out the ones in prose, spares most files the lexer.
import { IGNORE_MARK } from '../../language';

/** A comment, or a quoted name that is not the glue of `'from "' + name + '"'`. */
const SPECIFIER = String.raw`\s*(?:/[/*]|["'\x60][^\s"'\x60+,;(){}])`;

/** Each is searched for from its rarest letter, which the engine finds fastest. */
const WORDS = {
  import: {
    rare: 'mport',
    before: 1,
    whole: new RegExp(String.raw`\bimport(?:(?:\s*\()?${SPECIFIER}|\s*\.\s*meta\s*\.\s*glob)`, 'y'),
  },
  require: {
    rare: 'quire',
    before: 2,
    whole: new RegExp(
      String.raw`\brequire(?:\s*\((?:${SPECIFIER}|\s*\[|[\s\w.(\x60$\{]{0,40}__dirname)|\s*/[/*]|\s*\.\s*context\b)`,
      'y',
    ),
  },
  from: { rare: 'from', before: 0, whole: new RegExp(String.raw`\bfrom${SPECIFIER}`, 'y') },
  define: {
    rare: 'fine',
    before: 2,
    whole:
      /(?<![\w$.])define\s*\(\s*(?:["'][^"'\r\n]*["']\s*,\s*)?(?:\[|\/[/*]|(?:function[\w\s]{0,80})?\(?\s*require\b)/y,
  },
  ignore: { rare: 'p-ignore', before: 8, whole: new RegExp(IGNORE_MARK, 'y') },
};

/** Matches where the line so far is plainly a comment: `//`, `/*`, or the `*` of a doc comment's next line. */
const COMMENT_LINE = /(?<=\n[ \t]{0,80}(\/\/|\/?\*(?!\/))(?:(?!\*\/|\$\{).){0,400})/y;

/** The offsets from `start` on where a word stands in its role. */
export function landmarks(text: string, start: number, word: keyof typeof WORDS): number[] {
  const { rare, before, whole } = WORDS[word];
  const found: number[] = [];
  for (let at = text.indexOf(rare, start + before); at >= 0; at = text.indexOf(rare, at + 1)) {
    whole.lastIndex = at - before;
    if (whole.test(text) && (word === 'ignore' || !isInComment(text, at))) found.push(at - before);
  }
  return found;
}

export const hasLandmark = (text: string, start: number): boolean =>
  (Object.keys(WORDS) as (keyof typeof WORDS)[]).some((word) => landmarks(text, start, word).length > 0) ||
  madeRequires(text).some((at) => at >= start);

const MAKER_NAME = /\bcreateRequire\s*(?:\sas\s|:)\s*([\w$]+)/g;
/** With another file as its base, the function would read paths from there. */
const OWN_BASE = String.raw`\s*\((?:[\w$. ]{0,40}\((?:['"]\.\/?['"],)?)?\s*(?:import\.meta\.(?:url|filename)|__filename)\s*\)?[\s,]*\)`;

/** Where the tokens start that stand for `require` in a call: a name for what `createRequire` gave, or that call's end. */
export function madeRequires(text: string): number[] {
  let at = text.indexOf('quire');
  while (at >= 0 && !text.startsWith('createRequire', at - 'createRe'.length))
    at = text.indexOf('quire', at + 1);
  if (at < 0) return [];
  const anyOf = (names: readonly string[]): string =>
    `(?:${[...new Set(names)].slice(0, 20).join('|').replaceAll('$', '\\$')})`;
  const makers = anyOf(['createRequire', ...Array.from(text.matchAll(MAKER_NAME), ([, name]) => name)]);
  const calls = [...text.matchAll(new RegExp(`(?<![\\w$])${makers}${OWN_BASE}`, 'g'))];
  const names = calls
    .flatMap(
      ({ index }) =>
        /([\w$]+)\s*(?::\s*[\w.]+\s*)?(?:\?\?|\|\|)?=\s*(?:\/\*[^*]*\*\/\s*)?(?:[\w$]+\.)?$/.exec(
          text.slice(Math.max(0, index - 120), index),
        )?.[1] ?? [],
    )
    .filter((name) => name !== 'require');
  const uses =
    names.length > 0
      ? text.matchAll(new RegExp(`(?<![\\w$.])${anyOf(names)}(?=\\s*\\(${SPECIFIER})`, 'g'))
      : [];
  const ends = calls.map(({ 0: call, index }) => index + call.length).filter((end) => text[end] === '(');
  return [...Array.from(uses, ({ index }) => index), ...ends.map((end) => end - 1)];
}

function isInComment(text: string, at: number): boolean {
  COMMENT_LINE.lastIndex = at;
  const opener = COMMENT_LINE.exec(text)?.[1];
  if (opener !== '*') return opener !== undefined;
  // A line may also start with a multiplication.
  const before = text.slice(Math.max(0, at - 20_000), at);
  const opened = before.lastIndexOf('/*');
  return opened >= 0 && !before.includes('*/', opened + 2) && /\s/.test(before[opened - 1] ?? '');
}
