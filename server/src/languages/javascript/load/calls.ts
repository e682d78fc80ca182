// Compiles calls.
import type { Instruction } from '../../load-program';
import { constantText, dottedName, nodesIn } from '../outline/nodes';
import { variableOf } from '../outline/scope';
import type { Call, Member, Node } from '../outline/syntax';
import { apply, type Emitter, isSpread, load, propertyKey } from './emitter';
import { defineProperty, objectAssign } from './objects';

const READS_ALL = /^(Object\.(keys|values|entries)|JSON\.stringify)$/;
const ONLY_LOOKS =
  /^(console\.\w+|Object\.(keys|values|entries|getPrototypeOf|hasOwn)|JSON\.stringify|Array\.isArray|String|Boolean)$/;
/** The array methods that call their argument on the spot. */
const CALLS_BACK = /^(forEach|map|flatMap|filter|reduce|some|every|find|findIndex|from)$/;
const PURE_ANNOTATION = /[#@]__PURE__\s*\*\/\s*$/;

type Details = Partial<Extract<Instruction, { op: 'call' }>>;

export function compileCall(emitter: Emitter, node: Call): void {
  const { out, text } = emitter;
  const { callee, args, constructs, isOptional, start } = node;
  const owner = callee.type === 'member' ? callee.object : callee;
  const name =
    owner.type === 'name' && variableOf(owner.name, owner.scope).hops < 0 ? dottedName(callee) : '';
  const method = callee.type === 'member' ? callee.key.name : undefined;
  const specifier = dottedName(callee) === 'require' ? constantText(args[0]) : undefined;
  const spreads = args.some(isSpread);

  if (specifier !== undefined) return out.add({ op: 'require', specifier, at: args[0] });
  if (name === 'Object.assign' && args.length > 0 && !isSpread(args[0])) return objectAssign(emitter, args);
  if (name === 'Object.defineProperty' && args.length === 3 && !spreads) return defineProperty(emitter, args);

  const isPure = PURE_ANNOTATION.test(text.slice(Math.max(0, start - 30), start));
  if (callee.type === 'member' && owner.type === 'function' && (method === 'call' || method === 'apply'))
    if (!spreads && !isOptional) return callLiteral(emitter, callee, args, isPure);

  const hasElement = owner.type === 'array' && owner.items.length > 0 && !isSpread(owner.items[0]);
  const callsBack = name === 'Promise' || CALLS_BACK.test(method ?? '');
  const callback = !callsBack ? undefined : hasElement && method !== 'reduce' ? 'surely' : 'maybe';
  const details = {
    constructs,
    callback,
    onlyLooks: ONLY_LOOKS.test(name),
    spreads,
    isOptional,
    isPure,
  } as const;
  invoke(emitter, callee, () => writeArguments(emitter, node, READS_ALL.test(name)), details);
  if (name === 'process.exit') out.add({ op: 'exit' });
  // A path that is computed may be that of any module.
  else if (name === 'require' && !namesJson(args)) out.add({ op: 'bindAnything', mayImport: true });
}

const namesJson = (args: readonly Node[]): boolean =>
  nodesIn(args, ({ type }) => type !== 'function').some((node) => constantText(node)?.endsWith('.json'));

/** Gives their number. */
function writeArguments(emitter: Emitter, { args, end }: Call, readsAllOfFirst: boolean): number {
  const [first] = args;
  // A tag is given a list of the template's texts, and then its holes as they are.
  if (first?.type === 'template' && first.end === end) {
    apply(emitter, 'list', 0, first);
    for (const hole of first.holes) emitter.value(hole);
    return 1 + first.holes.length;
  }
  for (const argument of args) {
    emitter.value(argument);
    if (readsAllOfFirst && argument === first) emitter.out.add({ op: 'dup' }, { op: 'enumerate', at: first });
  }
  return args.length;
}

/** Calls `callee`, with the object it is a property of as the receiver. `writeArgs` gives their number. */
export function invoke(emitter: Emitter, callee: Node, writeArgs: () => number, details: Details = {}): void {
  const { out } = emitter;
  const probes = details.isOptional === true;
  const owner = callee.type === 'member' ? callee.object : callee;
  if (owner.type === 'name' && owner.name === 'super') {
    load(emitter, 'this', owner.scope, owner);
    if (callee.type === 'member') emitter.value(callee, probes);
    else load(emitter, 'super', owner.scope, owner);
  } else if (callee.type === 'member') {
    emitter.value(owner);
    out.add({ op: 'dup' });
    const key = propertyKey(emitter, callee.key);
    out.add({ op: 'get', key, at: callee, probes, optional: callee.isOptional, as: 'method' });
  } else {
    out.add({ op: 'constant' });
    emitter.value(callee, probes);
  }

  let count = 0;
  if (probes) out.branch(() => (count = writeArgs()));
  else count = writeArgs();
  const at = callee.type === 'binary' && callee.operator === ',' ? callee.right : callee;
  const method = callee.type === 'member' ? callee.key.name : undefined;
  const instance =
    callee.type === 'name' && callee.name === 'super' ? variableOf('this', callee.scope) : undefined;
  out.add({ op: 'call', count, at, method, instance, ...details });
}

/** `(function () {}).call(receiver, a, b)`, and the same with `apply`. */
function callLiteral(emitter: Emitter, callee: Member, args: readonly Node[], isPure: boolean): void {
  const { out } = emitter;
  const [receiver, ...passed] = args;
  const spreads = callee.key.name === 'apply';
  if (receiver) emitter.value(receiver);
  else out.add({ op: 'constant' });
  emitter.value(callee.object);
  for (const argument of passed) {
    emitter.value(argument);
    if (spreads) out.add({ op: 'get', at: argument, optional: true, as: 'items' });
  }
  out.add({ op: 'call', count: passed.length, at: callee.key, spreads, isPure });
}
