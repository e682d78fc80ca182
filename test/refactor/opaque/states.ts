// State that a random program can hold, and the ways to write and read it.
//
// In these templates `$a`, `$b` and `$c` become new names, `$s` is the state or an alias of it, and VALUE is a number
// that no other write uses. No order of the writes and reads throws.

export interface State {
  /** Statements that stay in one file. They declare the state as `$s`. */
  declare: string[];
  writes: string[];
  reads: string[];
  /** `$s` is an object that is never replaced, so it can be reached through an alias. */
  isObject?: boolean;
}

const PROPERTY_WRITES = [
  '($s.n = VALUE)',
  '($s.n += VALUE)',
  '$s.n++',
  '($s.n ||= VALUE)',
  "($s['n'] = VALUE)",
  "($s[['n'][0]] = VALUE)",
  '([$s.n] = [VALUE])[0]',
  '([$s.n = VALUE] = []).length',
  '([...$s.n] = [VALUE]).length',
  '({ key: $s.n } = { key: VALUE }).key',
  '({ key: { inner: $s.n } } = { key: { inner: VALUE } }, 0)',
  '(delete $s.n)',
  '(Object.assign($s, { n: VALUE }), 0)',
  "(Object.defineProperty($s, 'n', { value: VALUE, writable: true, configurable: true }), 0)",
  "Reflect.set($s, 'n', VALUE)",
  "Reflect.set({}, 'n', VALUE, $s)",
  "Reflect.deleteProperty($s, 'n')",
  '(() => { for ($s.n of [VALUE]); return 0; })()',
  '(() => { for ($s.n in { VALUE: 0 }); return 0; })()',
  '((target) => (target.n = VALUE))($s)',
  '((...all) => (all[0].n = VALUE))($s)',
  '(({ target }) => (target.n = VALUE))({ target: $s })',
  '((target = $s) => (target.n = VALUE))()',
  '(function () { return (arguments[0].n = VALUE); })($s)',
  '(function () { return (this.n = VALUE); }).call($s)',
  '[$s].map((each) => (each.n = VALUE))[0]',
  '(() => { try { throw $s; } catch (caught) { return (caught.n = VALUE); } })()',
  '(new (class extends (function () { return $s; }) { n = VALUE; })(), 0)',
  'stamp($s, VALUE)',
];

const PROPERTY_READS = [
  '$s.n',
  '$s.n',
  '$s?.n',
  '({ ...$s }).n',
  '`${$s.n}`',
  '(({ n }) => n)($s)',
  '(({ other, ...rest }) => rest.n)($s)',
  'JSON.stringify($s)',
  'Object.values($s).join()',
  'Object.assign({}, $s).n',
  'Object.create($s).n',
  "Reflect.get($s, 'n')",
  "Object.getOwnPropertyDescriptor($s, 'n')?.value",
  'inspect($s)',
];

const object = (declare: string, writes: string[], reads: string[]): State => ({
  declare: [declare],
  writes,
  reads,
  isObject: true,
});

/** A variable, with the only function that can assign to it. */
const variable = (assignment: string, keyword = 'let'): State => ({
  declare: [`${keyword} $s = 0;`, `function $a(value) {\n  ${assignment};\n  return 0;\n}`],
  writes: ['$a(VALUE)'],
  reads: ['$s', '$s', '[$s][0]', '`${$s}`'],
});

const outside = (writes: string[], reads: string[]): State => ({ declare: [], writes, reads });

const PLAIN_OBJECT = object('const $s = { n: 0 };', PROPERTY_WRITES, PROPERTY_READS);
const OUTPUT = outside(['log(VALUE)', 'console.log(VALUE)'], ['log(VALUE)']);

export const STATES: State[] = [
  ...Array<State>(8).fill(PLAIN_OBJECT),
  ...Array<State>(5).fill(OUTPUT),
  object('class $s {\n  static n = 0;\n}', PROPERTY_WRITES, ['$s.n', '(class extends $s {}).n']),
  object('function $s() {}', PROPERTY_WRITES, ['$s.n']),
  object('const $s = {};', ['($s.kVALUE = 1)'], ['Object.keys($s).join()', 'Object.keys({ ...$s })[0]']),
  object('const $s = {};', ['($s.n = VALUE)'], ["('n' in $s)", "Object.hasOwn($s, 'n')"]),
  object('const $s = {};', ['(Object.setPrototypeOf($s, { n: VALUE }), 0)'], ['$s.n']),
  object('const $s = {};', ['(Object.freeze($s), 0)'], ['Object.isFrozen($s)', 'Object.isExtensible($s)']),
  object(
    'const $s = { inner: { n: 0 } };',
    ['($s.inner.n = VALUE)', '(({ ...$s }).inner.n = VALUE)'],
    ['$s.inner.n', 'JSON.stringify($s)'],
  ),
  object('const $s = Object.freeze({ list: [] });', ['$s.list.push(VALUE)'], ['$s.list.length']),
  object('const $s = { size() { return 0; } };', ['($s.size = () => VALUE, 0)'], ['$s.size()']),
  object(
    'class $s {\n  size() { return 0; }\n}',
    ['($s.prototype.size = () => VALUE, 0)'],
    ['new $s().size()'],
  ),
  object(
    'const $s = [3, 1, 2];',
    [
      '$s.push(VALUE)',
      '$s.shift()',
      '$s.sort()[0]',
      '$s.reverse()[0]',
      '$s.fill(VALUE).length',
      '($s.length = 1)',
      '($s[3] = VALUE)',
      'Array.prototype.push.call($s, VALUE)',
      '[].unshift.apply($s, [VALUE])',
    ],
    [
      '$s.join()',
      '[...$s].join()',
      '`${$s}`',
      "($s + '')",
      'Math.max(...$s)',
      'Array.from($s).join()',
      '[].concat($s).join()',
      '(([first]) => first)($s)',
      '[...new Set($s)].join()',
    ],
  ),
  object(
    'const $s = new Map();',
    ["$s.set('key', VALUE).size"],
    ["$s.get('key')", '$s.size', 'new Map($s).size', 'Object.fromEntries($s).key'],
  ),
  object('const $s = new Set();', ['$s.add(VALUE).size'], ['$s.size', '[...$s].join()']),
  object('const $s = new WeakMap();', ['($s.set(Math, VALUE), 0)'], ['$s.get(Math)']),
  object('const $s = new Date(0);', ['$s.setTime(VALUE)'], ['(+$s)', '$s.getTime()', 'Number($s)']),
  object(
    'const $s = new Uint16Array(1);',
    ['($s[0] = VALUE)', '(new Uint16Array($s.buffer)[0] = VALUE)'],
    ['$s[0]'],
  ),
  object(
    'const $s = /\\w/g;',
    ["$s.test('abcdef')", "$s.exec('abcdef')?.[0]"],
    ['$s.lastIndex', "$s.exec('abcdef')?.[0]"],
  ),
  object(
    'const $s = [1, 2, 3, 4].values();',
    ['$s.next().value', '[...$s].length', '(([first]) => first)($s)'],
    ['$s.next().value', 'Array.from($s).length'],
  ),
  object(
    'const $s = (function* () {\n  for (let n = 0; ; ) yield n++;\n})();',
    ['$s.next().value'],
    ['$s.next().value'],
  ),
  object('const $s = ((n) => () => ++n)(0);', ['$s()'], ['$s()']),
  object('class $s {\n  static #made = 0;\n  id = ++$s.#made;\n}', ['new $s().id'], ['new $s().id']),
  object(
    'const $s = new (class {\n  #n = 0;\n  get n() { return this.#n; }\n  set n(value) { this.#n = value; }\n})();',
    ['($s.n = VALUE)', '(Object.assign($s, { n: VALUE }), 0)'],
    ['$s.n'],
  ),
  object('const $s = createStore();', ['$s.with(VALUE)', '($s.value = VALUE)'], ['$s.value']),
  {
    declare: ['let $b;', 'function $s(value) {\n  return ($b ??= value);\n}'],
    writes: ['$s(VALUE)'],
    reads: ['$s(VALUE)'],
  },
  {
    declare: ['const $b = (strings) => strings;', 'const $s = () => $b`site`;', 'const $a = new WeakSet();'],
    writes: ['($a.add($s()), 0)'],
    reads: ['$a.has($s())'],
  },
  variable('$s = value'),
  variable('$s = value', 'var'),
  variable('[$s] = [value]'),
  variable('({ value: $s } = { value })'),
  variable('for ($s of [value])'),
  variable('[value].forEach((each) => { $s = each; })'),
  variable('compute(() => { $s += value; })'),
  variable("eval('$s = value')"),
  outside(
    ['(globalThis.shared = VALUE)', '(Object.assign(globalThis, { shared: VALUE }), 0)'],
    ['globalThis.shared', '(typeof shared)', "('shared' in globalThis)"],
  ),
  outside(["(globalThis[Symbol.for('shared')] = VALUE)"], ["globalThis[Symbol.for('shared')]"]),
  outside(['(process.env.MODE = VALUE)'], ['process.env.MODE']),
  outside(['(Array.prototype.extra = VALUE)', '(Object.getPrototypeOf([]).extra = VALUE)'], ['[].extra']),
  outside(['(String.prototype.method = () => VALUE, 0)'], ["'text'.method?.()"]),
  outside(
    [
      "(Object.defineProperty(Object.prototype, 'extra', { value: VALUE, configurable: true, writable: true }), 0)",
    ],
    ['({}).extra', '(({ extra = 0 }) => extra)({})'],
  ),
  outside(['(Math.sign = () => VALUE, 0)'], ['Math.sign(2)']),
  outside(["(/(\\d+)/.test('VALUE'))"], ['RegExp.lastParen']),
  outside(
    ['makeId()', 'new Widget().id', 'css`color: red`', 'ticket.next'],
    ['makeId()', 'ticket.next', 'lastId'],
  ),
  outside(['makeId()', 'new (class extends Widget {})().id'], ['lastId', 'ticket.last']),
  outside(
    ['theme(VALUE)', '(options.theme = VALUE)'],
    ['theme()', 'options.theme', '({ ...options }).theme'],
  ),
];

/** Each declares `$a` as another way to the object EXPR. */
export const ALIASES: string[][] = [
  ['const $a = EXPR;'],
  ['const [$a] = [EXPR];'],
  ['const { key: $a } = { key: EXPR };'],
  ['const { missing: $a = EXPR } = {};'],
  ['const [, ...$b] = [0, EXPR];', 'const $a = $b[0];'],
  ['const $b = { key: EXPR };', 'const $a = { ...$b }.key;'],
  ['const $a = [EXPR].find(Boolean);'],
  ['const $a = [[EXPR]].flat(1).at(-1);'],
  ["const $a = new Map([['key', EXPR]]).get('key');"],
  ['const $a = Object(EXPR);'],
  ['const $a = Object.assign(EXPR, {});'],
  ['const $a = Object.values({ key: EXPR })[0];'],
  ['const $a = Math.PI > 3 ? EXPR : {};'],
  ['const $a = null ?? EXPR;'],
  ['function $b() {\n  return arguments[1];\n}', 'const $a = $b(0, EXPR);'],
  ['function $b() {\n  return EXPR;\n}', 'const $a = new $b();'],
  ['let $a = {};', 'for (const each of [{}, EXPR]) $a = each;'],
  ['let $a = {};', 'compute(() => { $a = EXPR; });'],
  ['const $a = identity(EXPR);'],
];

/** The one package that programs import. It has state, but does nothing as it loads. */
export const STUB_PACKAGE = `
export let lastId = 0;
export const makeId = () => ++lastId;
export const css = () => ++lastId;
export class Widget { id = ++lastId; }
export const ticket = { get next() { return ++lastId; }, get last() { return lastId; } };
export const options = { theme: 0 };
export const theme = (value) => (options.theme = value ?? options.theme);
export const createStore = () => ({ value: 0, with(value) { return (this.value = value); } });
export const identity = (value) => value;
export const stamp = (target, value) => (target.n = value);
export const inspect = (target) => target.n;
export const compute = (callback) => callback();
export const build = (parts) => parts.setup();
export const wrap = (callback) => () => callback();
export const soon = (callback) => void Promise.resolve().then(callback);
const hooks = {};
export const hook = (name, callback) => void (hooks[name] = callback);
export const valueFor = (name) => hooks[name]?.();
`;
