// Putting a `require` into the functions that use it.
import { groupBy } from '../../../common/group-by';
import { Lines } from '../../../common/lines';
import type { Range } from '../../../common/range';
import type { Edit } from '../../../common/source-change';
import { commentLines } from '../../comment-lines';
import { indentAt, lineEndOf } from '../../fix';
import type { TopLevels } from '../../language';
import type { Repairer, Retiming } from '../../repairer';
import type { Mention } from '../../top-level';
import { hidesUses, isOutermost } from '../declarations/mentions';
import { dottedName, namesDeclaredBy } from '../outline/nodes';
import type { ScriptOutline } from '../outline/outline';
import type { Body, Code, Node, Variables } from '../outline/syntax';
import { removalOf, statementAt } from './statement-edits';

/** A use of the required module, with the bodies of the functions around it, outermost first. */
interface Use {
  readonly mention: Mention;
  readonly bodies: readonly Body[];
}

/** The outermost function may itself run at load, as a mixin does, so those inside it are tried too. */
const MAX_DEPTH = 3;
/** What a block begins with that must stay first: a comment on the line of its brace, and directives. */
const PROLOGUE = /(?:[ \t]*\/\/.*)?(?:\s*(['"])use [\w ]+\1;?(?:[ \t]*\/\/.*)?)*/y;

export function defer({ file, statement, why }: Retiming, sources: TopLevels): ReturnType<Repairer['defer']> {
  const outline = sources.outline(file) as ScriptOutline;
  const { text, parts } = outline;
  const placed = statementAt(outline, statement.start);
  if (!placed || outline.clauses.some(({ start }) => start === placed.statement.start)) return undefined;
  const { node, heading } = placed.statement;
  if (!isRequire(node) || heading.exportsAs) return 'it does more than fill a variable';
  if (hidesUses(outline)) return 'its file uses eval';

  const names = namesDeclaredBy(node).map(({ name }) => name);
  const uses = (sources.topLevel(file)?.pieces ?? [])
    .flatMap((piece) => piece.mentions())
    .filter(({ name, start }) => names.includes(name) && (start < node.start || start >= node.end))
    // In JavaScript a type is only a comment.
    .filter(({ as }) => as === 'value' || outline.isTypeScript)
    .map((mention): Use => ({
      mention,
      bodies: parts.flatMap(({ code }) => bodiesAround(code, mention)),
    }));
  if (uses.length === 0) return 'nothing uses it, so it is there for its effects';
  for (const use of uses) {
    const obstacle = obstacleTo(use);
    if (obstacle)
      return `${use.mention.name} ${obstacle}, on line ${new Lines(text).lineOf(use.mention.start) + 1}`;
  }

  const semicolon = text[placed.statement.end - 1] === ';' ? ';' : '';
  const depths = Math.min(MAX_DEPTH, Math.max(...uses.map(({ bodies }) => bodies.length)));
  return Array.from({ length: depths }, (_, depth) => {
    const byBody = [...groupBy(uses, (use) => homeOf(use, uses, depth))].sort(
      ([a], [b]) => a.start - b.start,
    );
    const edits = [
      removalOf(text, placed),
      ...byBody.flatMap(([body, own], index) => {
        const declaration = declarationOf(text, node, new Set(own.map(({ mention }) => mention.name)));
        return prepended(text, body, index === 0 ? commentLines('//', why) : [], declaration, semicolon);
      }),
    ];
    return { edits };
  });
}

/** `const a = require('a')`, also with a list of names or with members after the call. */
function isRequire(node: Node | undefined): node is Variables {
  if (node?.type !== 'variables' || node.declarators.length !== 1) return false;
  const [{ target }] = node.declarators;
  const isSimple =
    target.type === 'object'
      ? target.properties.every(({ key, value }) => key?.name && value.type === 'name')
      : target.type === 'name';
  let [{ value }] = node.declarators;
  while (value?.type === 'member' && !value.key.computed) value = value.object;
  return isSimple && value?.type === 'call' && dottedName(value.callee) === 'require';
}

function bodiesAround({ bodies }: Code, at: Range): Body[] {
  const body = bodies.find(({ start, end }) => start <= at.start && at.end <= end);
  return body ? [body, ...bodiesAround(body.read(), at)] : [];
}

function obstacleTo({ mention, bodies }: Use): string | undefined {
  if (bodies.length === 0) return "is used outside any function's body";
  if (mention.as !== 'value') return 'is used as a type';
  if (mention.changes === 'variable') return 'is assigned';
  if (bodies.some((body) => body.read().hasErrors)) return 'is used in a function that does not parse';
  return bodies.every(({ scope }) => isOutermost('require', scope))
    ? undefined
    : 'is used where require means something else';
}

/** The body at a depth around a use, or one further out that needs the variable itself. */
function homeOf({ bodies }: Use, uses: readonly Use[], depth: number): Body {
  const needsIt = (body: Body): boolean => uses.some((use) => use.bodies.at(-1) === body);
  return bodies.find((body, index) => index === depth || needsIt(body)) as Body;
}

/** As it is written, less the properties of a pattern that a function does not use. */
function declarationOf(text: string, node: Variables, used: ReadonlySet<string>): string {
  const [{ target, value }] = node.declarators;
  const source = ({ start, end }: Range): string => text.slice(start, end);
  if (target.type !== 'object') return `${node.keyword} ${text.slice(target.start, (value as Node).end)}`;
  const kept = target.properties.filter((each) => used.has(dottedName(each.value)));
  const padding = /^\{\s/.test(source(target)) ? ' ' : '';
  return `${node.keyword} {${padding}${kept.map(source).join(', ')}${padding}} = ${source(value as Node)}`;
}

/** An arrow function's expression becomes a block. */
function prepended(
  text: string,
  body: Body,
  comments: readonly string[],
  declaration: string,
  semicolon: string,
): Edit[] {
  const lineEnd = lineEndOf(text);
  const opening = body.isBlock ? body.start + 1 : text.lastIndexOf('=>', body.start) + 2;
  const outer = indentAt(text, opening);
  const inner = outer + (/^[ \t]+(?=[^\s*])/m.exec(text)?.[0] ?? '  ');
  const lines = (indent: string, ending: string): string =>
    [...comments, declaration + ending].map((line) => lineEnd + indent + line).join('');
  if (!body.isBlock) {
    const gap = text.slice(opening, body.start).trim();
    const note = gap === '' ? '' : lineEnd + inner + gap;
    return [
      {
        start: opening,
        end: body.start,
        text: ` {${lines(inner, semicolon)}${note}${lineEnd}${inner}return `,
      },
      { start: body.end, end: body.end, text: `${semicolon}${lineEnd}${outer}}` },
    ];
  }

  PROLOGUE.lastIndex = opening;
  const at = opening + (PROLOGUE.exec(text)?.[0].length ?? 0);
  const rest = text.slice(at, body.end - 1);
  const first = body.read().statements.find(({ start }) => start >= at);
  const ending = /^\s*[([`+\-/]/.test(rest.replace(/^(?:\s|\/\/.*|\/\*[^]*?\*\/)*/, '')) ? ';' : semicolon;
  if (/^[ \t]*[\r\n]/.test(rest))
    return [{ start: at, end: at, text: lines(first ? indentAt(text, first.start) : inner, ending) }];
  // A body that was on one line is spread over several.
  const [codeStart, codeEnd] = [at + rest.length - rest.trimStart().length, at + rest.trimEnd().length];
  return [
    { start: at, end: codeStart, text: lines(inner, ending) + lineEnd + inner },
    { start: codeEnd, end: body.end - 1, text: lineEnd + outer },
  ];
}
