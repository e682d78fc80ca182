// The comments that hold for more than one statement: pragmas, which cover the file, and switches, which cover a range.
import { memoizeWeakly } from '../../../common/memoize';
import type { Range } from '../../../common/range';
import { nodesIn } from '../outline/nodes';
import type { ScriptOutline } from '../outline/outline';
import type { Node, Outermost } from '../outline/syntax';
import { type Comment, commentsIn, hasBlankLine } from './comments';
import { isInstruction, isLicence, isPragma, MAY_BE_STANDING, type Switch, switchIn } from './tool-comments';

/** Without `switch` it is a pragma. */
export interface StandingComment extends Comment {
  readonly switch?: Switch;
}

/** In the order in which they are written. */
export const standingCommentsOf = memoizeWeakly(findStanding);

function findStanding({ text, parts }: ScriptOutline): readonly StandingComment[] {
  const found: StandingComment[] = [];
  const read = (comments: readonly Comment[], isAboveCode: boolean): void => {
    for (const comment of comments) {
      const toggle = switchIn(comment.words);
      if (toggle || isPragma(comment.words, isAboveCode)) found.push({ ...comment, switch: toggle });
    }
  };
  for (const { script, parser } of parts) {
    let [from, isAboveCode] = [script.start, true];
    for (const statement of parser.outermost) {
      read(commentsIn(text, { start: from, end: statement.start }), isAboveCode);
      if (MAY_BE_STANDING.test(text.slice(statement.start, statement.end)))
        read(commentsInside(text, statement), false);
      // A directive such as 'use client' is not yet code.
      isAboveCode &&= statement.node?.type === 'literal';
      from = statement.end;
    }
    read(commentsIn(text, { start: from, end: script.end }), isAboveCode);
  }
  return found;
}

/** Templates and regular expressions are stepped over, as they may hold anything. */
function commentsInside(text: string, { start, end, node }: Outermost): Comment[] {
  const isText = (each: Node): boolean =>
    each.type === 'template' || (each.type === 'literal' && each.pattern !== undefined);
  const texts = nodesIn(node ? [node] : [], (each) => !isText(each))
    .filter(isText)
    .sort((a, b) => a.start - b.start);
  const starts = [start, ...texts.map((each) => each.end)];
  return starts.flatMap((from, index) =>
    commentsIn(text, { start: from, end: texts.at(index)?.start ?? end }),
  );
}

/** Whether `closer` switches on again all that `opener` switched off. */
export const undoes = (closer: Switch, opener: Switch): boolean =>
  closer.tool === opener.tool &&
  (closer.rules.length === 0 ||
    (opener.rules.length > 0 && opener.rules.every((rule) => closer.rules.includes(rule))));

/** Whether it switches on any of it. */
export const affects = (closer: Switch, opener: Switch): boolean =>
  closer.tool === opener.tool &&
  (closer.rules.length === 0 ||
    opener.rules.length === 0 ||
    opener.rules.some((rule) => closer.rules.includes(rule)));

/** The comments that can take the place of a range of the text: those in it, less the switches that cancel out. */
export function netCommentsIn(outline: ScriptOutline, { start, end }: Range): StandingComment[] {
  const openBefore = start > 0 ? switchesAt(outline, start) : [];
  let net: StandingComment[] = [];
  for (const comment of standingCommentsOf(outline)) {
    if (comment.start < start || comment.start >= end) continue;
    const closer = comment.switch?.opens === false ? comment.switch : undefined;
    if (closer) net = net.filter((each) => !(each.switch?.opens && undoes(closer, each.switch)));
    const stillMatters =
      !closer || [...openBefore, ...net].some((each) => each.switch?.opens && affects(closer, each.switch));
    if (stillMatters) net.push(comment);
  }
  return net;
}

/** The switches that are in force at a place. */
export const switchesAt = (outline: ScriptOutline, at: number): StandingComment[] =>
  netCommentsIn(outline, { start: 0, end: at }).filter((comment) => comment.switch);

/** The comments above a file's first statement. */
export function topCommentsOf({ text, parts }: ScriptOutline): Comment[] {
  const start = /^#!.*/.exec(text)?.[0].length ?? 0;
  return commentsIn(text, { start, end: parts[0]?.parser.outermost[0]?.start ?? text.length });
}

/** The licence at the top of a file: one block comment, or a paragraph of line comments. There may be several. */
export function licencesOf(outline: ScriptOutline): Comment[] {
  const paragraphs: Comment[][] = [];
  for (const comment of topCommentsOf(outline)) {
    const paragraph = paragraphs.at(-1) ?? [];
    const last = paragraph.at(-1);
    const goesOn =
      last?.words.startsWith('//') &&
      comment.words.startsWith('//') &&
      !hasBlankLine(outline.text, last.end, comment.start);
    if (goesOn) paragraph.push(comment);
    else paragraphs.push([comment]);
  }
  return paragraphs
    .filter((paragraph) => paragraph.some(({ words }) => isLicence(words)))
    .flat()
    .filter(({ words }) => isLicence(words) || !(isInstruction(words) || switchIn(words)));
}
