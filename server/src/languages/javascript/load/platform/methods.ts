// The methods of strings, numbers, arrays, sets, maps, regular expressions and functions.
import type { BuiltIn, BuiltInCall, Values } from '../../../platform';
import { computes, tableOf } from './tables';

/** Calls the first argument as `map` does. Gives what that returns. */
const visit = ({ on, receiver, arg }: BuiltInCall): Values => {
  const items = on.items(receiver);
  // A set gives its item again in place of an index.
  return on.call(arg(0), [items, items, receiver], arg(1));
};

/** What `concat` and `flat` add for a value: the value itself, or its items if it is a list. */
const flattened = ({ on }: BuiltInCall, values: Values): Values => [...values, ...on.items(values)];

const READING: Record<string, BuiltIn> = {
  [`charAt charCodeAt codePointAt endsWith startsWith localeCompare normalize padEnd padStart repeat substr substring
    toLowerCase toUpperCase toLocaleLowerCase toLocaleUpperCase trim trimEnd trimStart toFixed toPrecision toString
    toLocaleString join getTime getFullYear getMonth getDate getTimezoneOffset toISOString`]: computes,
  'includes indexOf lastIndexOf has'({ on, receiver, args }) {
    on.items(receiver);
    // A string turns what it looks for into text, while a list only compares.
    if (receiver.length === 0) on.coerce(args);
  },
  'hasOwnProperty propertyIsEnumerable'({ on, receiver, args }) {
    on.inspect(receiver);
    on.coerce(args);
  },
  split(call) {
    computes(call);
    return call.on.newList([]);
  },
  at: ({ on, receiver, args }) => (on.coerce(args), on.items(receiver)),
  'slice toReversed values keys'({ on, receiver, args }) {
    on.coerce(args);
    return on.newList(on.items(receiver));
  },
  entries: ({ on, receiver }) => on.newList(on.newList(on.items(receiver), 'pair')),
  concat(call) {
    const { on, receiver, args } = call;
    if (receiver.length === 0) on.coerce(args);
    return on.newList([...on.items(receiver), ...flattened(call, args)]);
  },
  'forEach some every findIndex findLastIndex': (call) => void visit(call),
  'find findLast': (call) => (visit(call), call.on.items(call.receiver)),
  filter: (call) => (visit(call), call.on.newList(call.on.items(call.receiver))),
  map: (call) => call.on.newList(visit(call)),
  flatMap: (call) => call.on.newList(flattened(call, visit(call))),
  flat(call) {
    const { on, receiver, args } = call;
    const items = new Set(on.items(receiver));
    for (const item of items) for (const inner of on.items([item])) items.add(inner);
    on.coerce(args);
    return on.newList([...items]);
  },
  'reduce reduceRight'({ on, receiver, arg, count }) {
    const items = on.items(receiver);
    // Each result is the next call's first argument. Without a first value, the first item is.
    const results = on.newList(count === 2 ? arg(1) : [...items, ...arg(1)], 'results');
    on.addItems(results, on.call(arg(0), [on.items(results), items, [], receiver]));
    return on.items(results);
  },
  toSorted: (call) => call.on.newList(compared(call)),
};

function compared({ on, receiver, arg }: BuiltInCall): Values {
  const items = on.items(receiver);
  on.coerce(arg(0).length > 0 ? on.call(arg(0), [items, items]) : items);
  return items;
}

/** A regular expression with the flag `g` or `y` remembers where it last matched, so using one changes it. */
function matches({ on }: BuiltInCall, patterns: Values, texts: Values): Values {
  on.coerce([...patterns, ...texts]);
  on.addItems(on.listsAmong(patterns, 'stateful pattern'), []);
  return on.newList([]);
}

const OTHERS: Record<string, BuiltIn> = {
  'push unshift add fill'({ on, receiver, args }) {
    on.addItems(receiver, args);
    return receiver;
  },
  'pop shift': ({ on, receiver }) => (on.addItems(receiver, []), on.items(receiver)),
  'delete clear': ({ on, receiver }) => on.addItems(receiver, []),
  reverse: ({ on, receiver }) => (on.addItems(receiver, []), receiver),
  sort: (call) => (call.on.addItems(call.receiver, compared(call)), call.receiver),
  splice({ on, receiver, args }) {
    on.addItems(receiver, args);
    return on.newList(on.items(receiver));
  },
  'test exec': (call) => matches(call, call.receiver, call.args),
  'match matchAll search': (call) => matches(call, call.args, call.receiver),
  'replace replaceAll'(call) {
    const { on, receiver, arg } = call;
    matches(call, arg(0), [...receiver, ...arg(1)]);
    const replacers = on.functionsAmong(arg(1));
    if (replacers.length > 0) on.coerce(on.call(replacers, []));
  },
  call: ({ on, receiver, arg, count }) =>
    on.call(
      receiver,
      Array.from({ length: count - 1 }, (_, index) => arg(index + 1)),
      arg(0),
    ),
  apply: ({ on, receiver, arg }) => on.callSpreading(receiver, on.items(arg(1)), arg(0)),
  bind: ({ on, receiver, args }) => on.newValue([...receiver, ...args]),
};

/** A map is a list of pairs, and a pair is a list of its key and its value. */
export const keysAndValues = ({ on }: BuiltInCall, maps: Values): Values => on.items(on.items(maps));

const OF_MAPS: Record<string, BuiltIn> = {
  get: (call) => keysAndValues(call, call.receiver),
  set({ on, receiver, args }) {
    on.addItems(receiver, on.newList(args, 'pair'));
    return receiver;
  },
  'keys values': (call) => call.on.newList(keysAndValues(call, call.receiver)),
  entries: ({ on, receiver }) => on.newList(on.items(receiver)),
  forEach(call) {
    const contents = keysAndValues(call, call.receiver);
    call.on.call(call.arg(0), [contents, contents, call.receiver], call.arg(1));
  },
};

export const METHODS = new Map([...tableOf(READING), ...tableOf(OTHERS), ...tableOf(OF_MAPS, 'Map.')]);
export const READING_METHODS = new Set([...tableOf(READING).map(([name]) => name), 'get']);
