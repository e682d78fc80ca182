// The names of the module that some statements mention, by Python's rules of scope.
import type { Range } from '../../../common/range';
import { type Mention, membersAfter } from '../../top-level';
import { dottedNameOf, namesBoundBy, type Node } from '../outline/syntax';
import { annotationAround, isTypeInString, mayBeEvaluated } from './annotation-uses';
import { scopeOf, type Visit } from './walk';

export interface PythonMention extends Mention {
  /** The annotation that it is in, if Python evaluates that unless it is quoted or put off. */
  readonly annotation?: Range;
  /** It is in the annotation of a class's variable. */
  readonly isField?: boolean;
  /** It is read in a class body that binds the name too, and so may mean either. */
  readonly isAmbiguous?: boolean;
  readonly visit: Visit;
}

export interface Spelling {
  readonly text: string;
  /** The `a.b` of each `import a.b`. A mention that starts with one takes all of it for its name. */
  readonly dottedImports: ReadonlySet<string>;
  readonly postponesAnnotations: boolean;
}

const NAME = /(?<![\w.\x80-\uffff])[A-Za-z_\x80-\uffff][\w\x80-\uffff]*/g;

/** In the order of the text. */
export function mentionsIn(visits: readonly Visit[], spelling: Spelling): PythonMention[] {
  const assigned = new Set<Node>(visits.flatMap(({ node }) => namesBoundBy(node)));
  // `a += 1` has one node for both the read and the write.
  const byStart = new Map<number, PythonMention>();
  for (const visit of visits) {
    const { node, scope } = visit;
    for (const found of namesAt(visit, spelling.text)) {
      const owner = scopeOf(found.name, scope);
      const isAmbiguous = owner?.isClass === true && !assigned.has(node);
      if (owner && !isAmbiguous) continue;
      byStart.set(found.start, {
        ...withDottedImport(found, spelling),
        ...useOf(visit, spelling),
        changes: assigned.has(node) ? 'variable' : changesContents(visit) ? 'contents' : undefined,
        isAmbiguous,
        visit,
      });
    }
  }
  return [...byStart.values()].sort((a, b) => a.start - b.start);
}

type Named = Range & { readonly name: string };

function namesAt(visit: Visit, text: string): Named[] {
  const { node } = visit;
  if (node.type === 'name') return [{ name: node.name, start: node.start, end: node.end }];
  if (!isTypeInString(visit, text)) return [];
  const type = text
    .slice(node.start, node.end)
    .replace(/(?<=\bLiteral\[)[^\]]*/g, (values) => ' '.repeat(values.length));
  return Array.from(type.matchAll(NAME), ({ 0: name, index }) => ({
    name,
    start: node.start + index,
    end: node.start + index + name.length,
  }));
}

function withDottedImport(found: Named, { text, dottedImports }: Spelling): Named {
  const members = dottedImports.size > 0 ? membersAfter(text, found) : [];
  for (let count = members.length; count > 0; count--) {
    const name = [found.name, ...members.slice(0, count)].join('.');
    if (dottedImports.has(name) && text.startsWith(name, found.start))
      return { name, start: found.start, end: found.start + name.length };
  }
  return found;
}

function useOf(
  visit: Visit,
  spelling: Spelling,
): Pick<PythonMention, 'as' | 'isAtLoad' | 'annotation' | 'isField'> {
  const isInString = visit.node.type !== 'name';
  const holder = annotationAround(visit);
  if (!holder) return { as: 'value', isAtLoad: !visit.isLater && !isInString };
  const isOfVariable = holder.parent?.node.type !== 'function' && holder.parent?.node.type !== 'unrun';
  // A function's own variables are never annotated at run time.
  const isLocal = isOfVariable && holder.scope?.parameters !== undefined;
  const isRun = !isInString && !isLocal && !spelling.postponesAnnotations;
  return {
    as: !isLocal && mayBeEvaluated(holder, spelling.text) ? 'value' : 'type',
    isAtLoad: isRun && !visit.isLater,
    annotation: isRun ? holder.node : undefined,
    isField: isOfVariable && holder.scope?.isClass,
  };
}

/** `a.b = 1`, `a[0] = 1`, or a call of one of its methods that is a statement of its own. */
function changesContents(visit: Visit): boolean {
  let whole = visit;
  while (whole.parent?.node.type === 'member' && whole.parent.node.object === whole.node)
    whole = whole.parent;
  const holder = whole.parent?.node;
  if (whole === visit || !holder) return false;
  if (holder.type === 'assignment') return holder.targets.includes(whole.node);
  return (
    holder.type === 'call' &&
    holder.callee === whole.node &&
    !whole.parent?.parent &&
    !!dottedNameOf(whole.node)
  );
}
