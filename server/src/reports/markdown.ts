// Markdown in which a name from the workspace stays text, on GitHub and on GitLab.
import { plain } from './text';

const MOST_CHARACTERS = 600;

export function clipped(text: string, most = MOST_CHARACTERS): string {
  const characters = [...text.slice(0, 2 * most + 1)];
  return characters.length > most ? `${characters.slice(0, most - 1).join('')}…` : text;
}

/** More backticks than any run of them in `text`. */
function fenceFor(text: string, least: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length), 0);
  return '`'.repeat(Math.max(least, longest + 1));
}

export function codeSpan(text: string): string {
  const shown = plain(clipped(text));
  const fence = fenceFor(shown, 1);
  const padding = fence.length > 1 ? ' ' : '';
  return `${fence}${padding}${shown}${padding}${fence}`;
}

export function codeBlock(language: string, text: string): string {
  const fence = fenceFor(text, 3);
  return `${fence}${language}\n${text.trimEnd()}\n${fence}`;
}

/** A word, or code that a message has put in backticks, between the punctuation around it. */
const WORD = /(?<=^| )([("]*)(`[^`]+`|[^ ]+?)([)".,:;]*)(?= |$)/g;
const HARMLESS = /^(\p{L}+(['-]\p{L}+)*'?|\d+(,\d{3})*|[→…])$/u;

/**
 * A sentence that may hold any name. Each word that is not a plain one becomes code. Backslashes would not do: both
 * hosts look for `@user`, `#12`, `:smile:` and addresses after they have read the Markdown, everywhere but in code.
 */
export const prose = (sentence: string): string =>
  plain(clipped(sentence)).replace(WORD, (whole, before: string, word: string, after: string) =>
    HARMLESS.test(word) ? whole : `${before}${codeSpan(/^`([^`]+)`$/.exec(word)?.[1] ?? word)}${after}`,
  );
