// Which annotations only a type checker reads, as far as their own file tells.
import { dottedNameOf, type Node } from '../outline/syntax';
import { ancestorsOf, definitionsAround, type Visit } from './walk';

/** Decorators that do not look at the annotations of what they are given. */
const BLIND =
  /^(staticmethod|classmethod|property|[gs]etter|deleter|abstract(class|static)?method|abstractproperty|overload|override|final|cached_property|(async)?contextmanager|wraps|lru_cache|cache|total_ordering|runtime_checkable|dataclass|unique|deprecated)$/;
/** What is in `Annotated`, or is a call, is there for a program to read. */
const FOR_A_PROGRAM = /\bAnnotated\b|\w\(/;
const FOR_DATACLASSES = /\b(InitVar|ClassVar|KW_ONLY)\b/;
/** What takes a type in quotes, outside an annotation. */
const TAKES_TYPES = /^(cast|TypeVar|ForwardRef|list|dict|set|frozenset|tuple|type|[A-Z]\w*[a-z]\w*)$/;
const TYPE_STRING = /^(["'])[\w\x80-\uffff.,|[\] ]+\1$/;

const lastWordOf = (node: Node): string =>
  dottedNameOf(node.type === 'call' ? node.callee : node)?.at(-1) ?? '';

/** The annotation that a node is part of. */
export function annotationAround(visit: Visit): Visit | undefined {
  for (let each: Visit | undefined = visit; each; each = each.parent) {
    if (each.node.type === 'annotation') return each;
    if (each.node.type === 'function' || each.node.type === 'definition') return undefined;
  }
  return undefined;
}

/** Whether a decorator, or the base of an inner class, may evaluate an annotation, as FastAPI's and Pydantic's do. */
export function mayBeEvaluated(annotation: Visit, text: string): boolean {
  const { node, scope, parent } = annotation;
  const written = text.slice(node.start, node.end);
  if (FOR_A_PROGRAM.test(written) || (FOR_DATACLASSES.test(written) && isInDataclass(annotation)))
    return true;
  const [holder, ...outer] = definitionsAround(annotation);
  if (!holder) return false;
  // The bases of a class at the top level may be in other files, and are looked at from there.
  const isField = scope?.isClass === true && parent?.node.type !== 'function';
  const hasBases =
    holder.value.type === 'class' && holder.value.positional.length + holder.value.others.length > 0;
  const decorators = [holder, ...outer].flatMap((each) => each.decorators);
  return (
    (isField && hasBases && outer.length > 0) || decorators.some((each) => !BLIND.test(lastWordOf(each)))
  );
}

const isInDataclass = (visit: Visit): boolean =>
  definitionsAround(visit)
    .at(0)
    ?.decorators.some((each) => lastWordOf(each) === 'dataclass') === true;

/** Whether a node is a string that holds a type: in an annotation, or as in `cast("Room", x)` and `List["Room"]`. */
export function isTypeInString(visit: Visit, text: string): boolean {
  const { node } = visit;
  if (node.type !== 'parts' || node.first.length > 0 || !`"'`.includes(text[node.start])) return false;
  const holder = ancestorsOf(visit.parent).find((each) => each.node.type !== 'sequence')?.node;
  const taker =
    holder?.type === 'member' ? lastWordOf(holder.object) : holder?.type === 'call' ? lastWordOf(holder) : '';
  if (taker === 'Literal') return false;
  if (annotationAround(visit)) return holder?.type !== 'call';
  const isTaken =
    TAKES_TYPES.test(taker) && (holder?.type === 'member' || /^(cast|TypeVar|ForwardRef)$/.test(taker));
  return isTaken && TYPE_STRING.test(text.slice(node.start, node.end));
}
