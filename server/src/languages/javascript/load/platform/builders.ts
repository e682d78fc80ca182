// The one table of well-known functions, nearly all of which only build a value: the language's own, Node's, and those of packages.
import type { BuiltIn } from '../../../platform';
import { keysAndValues } from './methods';
import { computes, tableOf, wraps } from './tables';

const readsWorld: BuiltIn = (call) => {
  computes(call);
  call.on.readWorld();
};

const LANGUAGE: Record<string, BuiltIn> = {
  [`String Number BigInt Symbol Symbol.for parseInt parseFloat isNaN isFinite encodeURI encodeURIComponent decodeURI
    decodeURIComponent String.fromCharCode String.fromCodePoint String.raw Number.parseInt Number.parseFloat
    Math.abs Math.acos Math.asin Math.atan Math.atan2 Math.cbrt Math.ceil Math.cos Math.exp Math.floor Math.hypot
    Math.log Math.log2 Math.log10 Math.max Math.min Math.pow Math.round Math.sign Math.sin Math.sqrt Math.tan Math.trunc
    Date.UTC`]: computes,
  'Boolean Array.isArray Object.is Number.isInteger Number.isFinite Number.isNaN Number.isSafeInteger': () =>
    undefined,
  'Math.random Date.now performance.now': readsWorld,
  Date: (call) => (readsWorld(call), call.on.newObject()),
  'URL URLSearchParams TextEncoder TextDecoder': (call) => (computes(call), call.on.newValue([])),
  RegExp: (call) => (computes(call), call.on.newList([], 'stateful pattern')),
  'ArrayBuffer Int8Array Uint8Array Uint8ClampedArray Int16Array Uint16Array Int32Array Uint32Array Float32Array Float64Array':
    ({ on, args }) => {
      on.coerce(args);
      // An array that is made from another's buffer shares its memory, so it may be that array.
      const array = on.newList([]);
      on.set(array, 'buffer', array);
      return [...array, ...on.listsAmong(args)];
    },
  'Error TypeError RangeError SyntaxError ReferenceError'({ on, arg, args }) {
    on.coerce(arg(0));
    return on.newValue(args);
  },
  'Array Array.of': ({ on, args }) => on.newList(args),
  'Array.from'({ on, arg }) {
    const items = [...on.items(arg(0)), ...on.get(arg(0))];
    return on.newList(arg(1).length > 0 ? on.call(arg(1), [items], arg(2)) : items);
  },
  'Set WeakSet': ({ on, args }) => on.newList(on.items(args)),
  'Map WeakMap': (call) => call.on.newList(call.on.newList(keysAndValues(call, call.args), 'pair'), 'Map'),
  'Object.keys Object.getOwnPropertyNames Reflect.ownKeys'({ on, args }) {
    on.inspect(args);
    return on.newList([]);
  },
  'Object.hasOwn Object.prototype.hasOwnProperty.call Object.isFrozen'({ on, arg }) {
    on.inspect(arg(0));
    on.coerce(arg(1));
  },
  'Object.values': ({ on, args }) => on.newList(on.get(args)),
  'Object.entries': ({ on, args }) => on.newList(on.newList(on.get(args), 'pair')),
  'Object.fromEntries'(call) {
    const object = call.on.newObject();
    call.on.set(object, undefined, keysAndValues(call, call.args));
    return object;
  },
  'Object.freeze Object.seal Object.preventExtensions'({ on, args }) {
    on.set(args, undefined, []);
    return args;
  },
  'Object.assign'({ on, arg, count }) {
    for (let index = 1; index < count; index++) on.copyProperties(arg(0), arg(index));
    return arg(0);
  },
  'Object.create': ({ on, args }) => (args.length > 0 ? on.runUnknown(args) : on.newObject()),
  'JSON.stringify'({ on, arg }) {
    on.coerce(arg(0), true);
    if (arg(1).length > 0) on.runUnknown([...arg(0), ...arg(1)]);
  },
  'JSON.parse'({ on, arg }) {
    on.coerce(arg(0));
    return arg(1).length > 0 ? on.runUnknown(arg(1)) : on.newData();
  },
  'Promise.resolve': ({ on, args }) => (args.length > 0 ? on.runUnknown(args) : on.newValue([])),
  'console.log console.info console.debug console.warn console.error'({ on, args }) {
    on.coerce(args, true);
    on.print();
  },
  'process.cwd': readsWorld,
};

const joinsClasses: BuiltIn = ({ on, args }) => on.coerce(args, true);

const makesLogger: BuiltIn = (call) => (readsWorld(call), call.on.newValue([]));

/** It reads its options, and keeps a function to call later. */
const wrapsWithOptions: BuiltIn = (call) => {
  call.on.coerce(call.on.get([...call.arg(1), ...call.arg(2)]));
  call.on.coerce(call.arg(1));
  return wraps(call);
};

/** It calls a function for the first state, and gives that the means to change it. */
const makesStore: BuiltIn = ({ on, args }) => {
  const store = on.newValue(args);
  return on.newValue(on.call(on.functionsAmong(args), [store, store, store]));
};

const LODASH = { 'debounce throttle': wrapsWithOptions, 'memoize once': wraps };

/** Each of its functions is also a file and a package of its own. */
const LODASH_PARTS = tableOf(LODASH).flatMap(([name, builtIn]) =>
  [`lodash/${name}`, `lodash/${name}.js`, `lodash-es/${name}`, `lodash.${name}`].map(
    (specifier) => [specifier, tableOf({ default: builtIn })] as const,
  ),
);

const REACT = tableOf({ 'createContext memo forwardRef lazy createRef': wraps });

const PACKAGES: Record<string, [string, BuiltIn][]> = {
  path: tableOf({
    'join dirname basename extname normalize isAbsolute posix.join posix.dirname posix.normalize': computes,
    'resolve relative posix.resolve posix.relative': readsWorld,
  }),
  url: tableOf({
    fileURLToPath: computes,
    'URL pathToFileURL': (call) => (readsWorld(call), call.on.newValue([])),
  }),
  os: tableOf({ 'platform homedir tmpdir': readsWorld }),
  events: tableOf({ 'default EventEmitter': wraps }),
  async_hooks: tableOf({ AsyncLocalStorage: wraps }),
  util: tableOf({ promisify: wraps }),
  module: tableOf({ createRequire: wraps }),
  clsx: tableOf({ 'default clsx': joinsClasses }),
  classnames: tableOf({ default: joinsClasses }),
  'class-variance-authority': tableOf({ cva: wraps }),
  debug: tableOf({ default: makesLogger }),
  obug: tableOf({ 'default createDebug': makesLogger }),
  lodash: tableOf(LODASH),
  'lodash-es': tableOf(LODASH),
  ...Object.fromEntries(LODASH_PARTS),
  'react-intl': tableOf({ 'defineMessage defineMessages': ({ args }) => args }),
  rxjs: tableOf({ 'Subject BehaviorSubject': wraps }),
  'svelte/store': tableOf({ 'writable readable': wraps }),
  zustand: tableOf({ 'create createStore': makesStore }),
  react: REACT,
  preact: REACT,
  'preact/compat': REACT,
};

/** These set globals as they load, so a program must go on loading them. */
const FRAMEWORKS: typeof PACKAGES = {
  '@angular/core': tableOf({ InjectionToken: wraps }),
  vue: tableOf({ defineAsyncComponent: wraps }),
};

export const WELL_KNOWN_PACKAGES = Object.keys(PACKAGES);

export const BUILDERS = new Map([
  ...tableOf(LANGUAGE),
  ...Object.entries({ ...PACKAGES, ...FRAMEWORKS }).flatMap(([specifier, exports]) =>
    exports.map(([name, builtIn]): [string, BuiltIn] => [`${specifier}#${name}`, builtIn]),
  ),
]);
