import { fencesIn } from '../../readers/fences';
import { type Dialect, dialectOf, isComponent, JAVASCRIPT, TSX, TYPESCRIPT } from './dialect';

/** A stretch of a file that is code: all of a plain file, or one block of a component. */
export interface Script {
  readonly start: number;
  readonly end: number;
  readonly dialect: Dialect;
  /** Runs in the browser later, not when the component loads: an Astro `<script>`. */
  readonly deferred?: boolean;
  /** Its statements run when the module loads, rather than for each instance of the component. */
  readonly runsAtLoad: boolean;
  /** Where the value of its `src` attribute is, quotes included. */
  readonly source?: { readonly start: number; readonly end: number };
}

const LANGUAGES: Record<string, Dialect | undefined> = { ts: TYPESCRIPT, typescript: TYPESCRIPT, tsx: TSX };

/** Matches the text before a line that continues no paragraph: that is blank, a rule, a heading, a tag or a comment. */
const STARTS_PARAGRAPH =
  /^$|(?:^|[\r\n](?!\n$(?<=\r\n)))(?:[ \t]*|[-`~]{3,}[ \t]*|#.*|.*[>}][ \t]*)(?:\r\n|[\r\n])$/;

export function scriptsOf(text: string, file: string): Script[] {
  if (!isComponent(file)) return [{ start: 0, end: text.length, dialect: dialectOf(file), runsAtLoad: true }];
  if (file.endsWith('.mdx')) return mdxBlocks(text);
  if (!file.endsWith('.astro')) return scriptBlocks(text, file, 0, JAVASCRIPT);

  const frontmatter = frontmatterOf(text);
  const blocks = scriptBlocks(text, file, frontmatter[0]?.end ?? 0, TYPESCRIPT);
  return [...frontmatter, ...blocks.map((block) => ({ ...block, deferred: true }))];
}

/** MDX takes a paragraph for code if it starts with `import` or `export`, and reads on while a bracket is open. */
function mdxBlocks(text: string): Script[] {
  const scripts: Script[] = [];
  const fences = fencesIn(text).toReversed();
  const opener = /^(?:import|export)[ {*]/gm;
  const blankLine = /(?:\r\n|\r(?!\n)|\n)[ \t]*[\r\n]|$/g;
  opener.lastIndex = frontmatterOf(text)[0]?.end ?? 0;
  for (let found; (found = opener.exec(text));) {
    const start = found.index;
    while (fences.length > 0 && fences[fences.length - 1].content.end <= start) fences.pop();
    if (
      (fences.at(-1)?.content.start ?? Infinity) <= start ||
      !STARTS_PARAGRAPH.test(text.slice(Math.max(0, start - 300), start))
    )
      continue;
    let [end, open] = [start, 0];
    do {
      blankLine.lastIndex = end + 1;
      const next = blankLine.exec(text)?.index ?? text.length;
      for (const [mark] of text.slice(end, next).matchAll(/[()[\]{}]/g))
        open += '([{'.includes(mark) ? 1 : -1;
      end = next;
    } while (open > 0 && end < text.length);
    scripts.push({ start, end: (opener.lastIndex = end), dialect: JAVASCRIPT, runsAtLoad: true });
  }
  return scripts;
}

function frontmatterOf(text: string): Script[] {
  const start = /^\s*---/.exec(text)?.[0].length;
  if (start === undefined) return [];
  const length = text.slice(start).search(/[\r\n]---|$/);
  return [{ start, end: start + length, dialect: TYPESCRIPT, runsAtLoad: false }];
}

function scriptBlocks(text: string, file: string, from: number, fallback: Dialect): Script[] {
  const scripts: Script[] = [];
  // A tag after a quote or inside braces is text in the markup; one in <svelte:head> is the page's, not the component's.
  const landmark = /<!--|<svelte:head>|(?<=(?:^|>)[ \t]{0,80})<script(?=[\s>])/gm;
  const skipPast = (closer: string, start: number): number => {
    const end = text.indexOf(closer, start);
    return (landmark.lastIndex = end < 0 ? text.length : end);
  };

  landmark.lastIndex = from;
  for (let found; (found = landmark.exec(text));) {
    if (found[0] !== '<script') {
      skipPast(found[0] === '<!--' ? '-->' : '</svelte:head>', found.index);
      continue;
    }
    const start = endOfTag(text, found.index);
    const tag = text.slice(found.index, start);
    const end = tag.endsWith('/>') ? (landmark.lastIndex = start) : skipPast('</script', start);
    if (/\stype=(?!["']?(module|(text|application)\/(java|type)script))/.test(tag)) continue;

    const source = /(?<=\ssrc=)("[^"]*"|'[^']*')/.exec(tag);
    const sourceStart = found.index + (source?.index ?? 0);
    scripts.push({
      start,
      end,
      dialect: LANGUAGES[/\slang=["']?(tsx?|typescript)\b/.exec(tag)?.[1] ?? ''] ?? fallback,
      runsAtLoad: file.endsWith('.vue') ? !/\ssetup\b/.test(tag) : /\s(context=["']?)?module\b/.test(tag),
      source: source ? { start: sourceStart, end: sourceStart + source[0].length } : undefined,
    });
  }
  return scripts;
}

/** Attribute values may hold `>`, as in Vue's `generic="T extends Map<K, V>"`. */
function endOfTag(text: string, start: number): number {
  let quote = '';
  for (let at = start; at < text.length; at++) {
    const char = text[at];
    if (quote) quote = char === quote ? '' : quote;
    else if (char === '"' || char === "'") quote = char;
    else if (char === '>') return at + 1;
  }
  return text.length;
}

/** Every name that a component's markup could be using, `<my-card>` as `MyCard` and `$store` as `store` included. */
export function namesInMarkup(text: string, scripts: readonly Script[]): Set<string> {
  const gaps = [...scripts, { start: text.length }].map(({ start }, index) =>
    text.slice(scripts[index - 1]?.end ?? 0, start),
  );
  const markup = gaps.join('\n').replace(/<!--[^]*?(-->|$)|<script\b("[^"]*"|[^">])*/g, '');
  const names = new Set<string>();
  for (const [word] of markup.matchAll(/[\w$\u0080-\uffff-]+/g)) {
    const camel = word.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
    names.add(camel).add(camel[0].toUpperCase() + camel.slice(1));
    for (const part of word.split('-')) names.add(part).add(part.replace(/^\$/, ''));
  }
  return names;
}

/** A Svelte component reads a store as `$name`, in its scripts too. */
export function storesIn(file: string, text: string): string[] {
  return file.endsWith('.svelte') ? Array.from(text.matchAll(/\$(\w+)/g), ([, store]) => store) : [];
}
