// Ways to evaluate the expression EXPR that an analyser may not follow, and places where a file does so as it loads.
// `$a`, `$b` and `$c` become new names.

/** An expression that evaluates EXPR, and then the statements that it needs, which stay in one file. */
export type Disguise = [trigger: string, ...declare: string[]];

/** Their value depends on that of EXPR, so they can hide a read as well as a write. */
export const DISGUISES: Disguise[] = [
  ['$a()', 'function $a() {\n  return EXPR;\n}'],
  ['$a()', 'const $a = () => EXPR;'],
  // Getters and proxies
  ['$a.x', 'const $a = { get x() { return EXPR; } };'],
  ['$a.x', 'class $a {\n  static get x() { return EXPR; }\n}'],
  ['$b.x', 'class $a {\n  get x() { return EXPR; }\n}', 'const $b = new $a();'],
  ['$b.x', 'const $a = { get x() { return EXPR; } };', 'const $b = { __proto__: $a };'],
  ['$b.x', 'const $a = { get x() { return EXPR; } };', 'const $b = Object.create($a);'],
  ['({ ...$a }).x', 'const $a = { get x() { return EXPR; } };'],
  ['(({ x }) => x)($a)', 'const $a = { get x() { return EXPR; } };'],
  ['Object.assign({}, $a).x', 'const $a = { get x() { return EXPR; } };'],
  ['Object.entries($a)[0][1]', 'const $a = { get x() { return EXPR; } };'],
  ['$a.x', "const $a = Object.defineProperty({}, 'x', { get: () => EXPR });"],
  ['$a.x', 'const $a = { x: 0 };', "Object.defineProperty($a, 'x', { get: () => EXPR });"],
  ['$a.x', 'const $a = Object.create(null, { x: { get: () => EXPR } });'],
  ['$a.x', 'const $a = Object.freeze({ get x() { return EXPR; } });'],
  ['$a.x', 'const $a = {};', "$a.__defineGetter__('x', () => EXPR);"],
  ['$a.x', 'const $a = new Proxy({ x: 0 }, { get: () => EXPR });'],
  ['$a()', 'const $a = new Proxy(() => 0, { apply: () => EXPR });'],
  ['$a.x', 'const $a = {};', 'Object.setPrototypeOf($a, new Proxy({}, { get: () => EXPR }));'],
  // Conversions and iteration
  ['(+$a)', 'const $a = { valueOf: () => Number(EXPR) };'],
  ['($a * 2)', 'const $a = { valueOf() { return Number(EXPR); } };'],
  ['Math.abs($a)', 'const $a = { valueOf: () => Number(EXPR) };'],
  ['`${$a}`', 'const $a = { toString: () => String(EXPR) };'],
  ['String($a)', 'class $a {\n  static toString() { return String(EXPR); }\n}'],
  ['[$a].join()', 'const $a = { toString: () => String(EXPR) };'],
  ['Object.keys({ [$a]: 0 })[0]', 'const $a = { toString: () => String(EXPR) };'],
  ['new Error($a).message', 'const $a = { toString: () => String(EXPR) };'],
  ["($a + '')", 'const $a = { [Symbol.toPrimitive]: () => String(EXPR) };'],
  ['JSON.stringify($a)', 'const $a = { toJSON: () => EXPR };'],
  ['[...$a][0]', 'const $a = { *[Symbol.iterator]() { yield EXPR; } };'],
  ['(([first]) => first)($a)', 'const $a = { *[Symbol.iterator]() { yield EXPR; } };'],
  ['[...new Set($a)][0]', 'const $a = { [Symbol.iterator]: () => [EXPR].values() };'],
  ['$a().next().value', 'function* $a() {\n  yield EXPR;\n}'],
  ['Array.from($b)[0]', 'function* $a() {\n  yield EXPR;\n}', 'const $b = $a();'],
  ["'text'.replace($a, '')", 'const $a = { [Symbol.replace]: () => EXPR };'],
  // Callbacks
  ['[0].map(() => EXPR)[0]'],
  ['[0].map($a)[0]', 'const $a = () => EXPR;'],
  ['[0].reduce(() => EXPR, 0)'],
  ['Array.from({ length: 1 }, $a)[0]', 'function $a() {\n  return EXPR;\n}'],
  ["'a'.replace(/a/, () => EXPR)"],
  ["JSON.parse('0', () => EXPR)"],
  ['JSON.stringify(0, $a)', 'const $a = () => EXPR;'],
  ['compute(() => EXPR)'],
  ['build($a)', 'const $a = { setup: () => EXPR };'],
  ['$a()', 'const $a = wrap(() => EXPR);'],
  ["valueFor('$a')", "const $a = hook('$a', () => EXPR);"],
  // Indirect calls
  ['$a`text`', 'const $a = () => EXPR;'],
  ['$a`text ${() => EXPR}`', 'const $a = (strings, part) => part();'],
  ['$a.call(null)', 'function $a() {\n  return EXPR;\n}'],
  ['$a.apply(null, [() => EXPR])', 'const $a = (callback) => callback();'],
  ['$b()', 'function $a() {\n  return this.run();\n}', 'const $b = $a.bind({ run: () => EXPR });'],
  ['Reflect.apply($a, null, [])', 'const $a = () => EXPR;'],
  ['Reflect.construct($a, []).x', 'class $a {\n  x = EXPR;\n}'],
  ['$a?.()', 'const $a = () => EXPR;'],
  ["$a['r' + 'un']()", 'const $a = { run: () => EXPR, other: () => 0 };'],
  ['$a[$a.length - 1]()', 'const $a = [() => 0, () => EXPR];'],
  ["$a.get('run')()", "const $a = new Map([['run', () => EXPR]]);"],
  ['$a(0, () => EXPR)', 'function $a() {\n  return arguments[1]();\n}'],
  ['$a(...[0, () => EXPR])', 'const $a = (first, second = () => 0) => second();'],
  ['$a(0, () => EXPR)', 'const $a = (...all) => all.pop()();'],
  ['$a()', 'function $a(value = EXPR) {\n  return value;\n}'],
  ['$a({})', 'const $a = ({ value = EXPR }) => value;'],
  ['$a(2)', 'function $a(depth) {\n  return depth > 0 ? $a(depth - 1) : EXPR;\n}'],
  ['$a()', 'const $a = Math.PI < 3 ? () => 0 : () => EXPR;'],
  ['$a()', 'function $a() {\n  try {\n    null.x;\n  } catch {\n    return EXPR;\n  }\n}'],
  ['$a()', 'function $a() {\n  try {\n    return 0;\n  } finally {\n    return EXPR;\n  }\n}'],
  ['$a(1)', 'function $a(key) {\n  switch (key) {\n    case 1:\n    case 2:\n      return EXPR;\n  }\n}'],
  ['$a()', 'function $a() {\n  return inner();\n  function inner() {\n    return EXPR;\n  }\n}'],
  // Functions that are replaced
  ['$a()', 'let $a = () => 0;', '[0].forEach(() => { $a = () => EXPR; });'],
  ['$a()', 'let $a = () => 0;', 'compute(() => { $a = () => EXPR; });'],
  ['$a()', 'function $a() {\n  return 0;\n}', '[$a] = [() => EXPR];'],
  ['$a.run()', 'const $a = { run: () => 0 };', 'Object.assign($a, { run: () => EXPR });'],
  ['$a.run()', 'const $a = { run: () => 0 };', '[$a].forEach((each) => { each.run = () => EXPR; });'],
  ['$a.run()', 'const $a = { run: () => 0, ...{ run: () => EXPR } };'],
  ['$a.run()', "const $a = { run: () => 0, ['r' + 'un']: () => EXPR };"],
  ['$a.map(Number)', 'const $a = [1];', '$a.map = () => EXPR;'],
  [
    '$a()',
    'function $a() {\n  let run = () => 0, result;\n  for (let turn = 0; turn < 2; turn++) {\n    result = run();\n    run = () => EXPR;\n  }\n  return result;\n}',
  ],
  [
    '$a()',
    'function $a() {\n  let first = () => 0, second = first, third = () => EXPR, turn = 0;\n  while (turn++ < 2) {\n    first = second;\n    second = third;\n  }\n  return first();\n}',
  ],
  ['$a({ keys: () => EXPR })', 'const $a = (Object) => Object.keys({});'],
  // Classes
  ['new $a().x', 'class $a {\n  x = EXPR;\n}'],
  ['new $a().x', 'function $a() {\n  this.x = EXPR;\n}'],
  ['new $b().x', 'class $a {\n  constructor() { this.x = EXPR; }\n}', 'class $b extends $a {}'],
  [
    'new $b().x',
    'class $a {\n  constructor() { this.x = this.make(); }\n  make() { return 0; }\n}',
    'class $b extends $a {\n  make() { return EXPR; }\n}',
  ],
  [
    'new $b().run()',
    'class $a {\n  run() { return EXPR; }\n}',
    'class $b extends $a {\n  run() { return super.run(); }\n}',
  ],
  [
    '$b.run()',
    'class $a {\n  static get x() { return EXPR; }\n}',
    'class $b extends $a {\n  static run() { return super.x; }\n}',
  ],
  [
    'new $b().x',
    'class $a {\n  constructor() { this.x = new.target.make(); }\n}',
    'class $b extends $a {\n  static make() { return EXPR; }\n}',
  ],
  ['new $a().run()', 'class $a {\n  #hidden() { return EXPR; }\n  run() { return this.#hidden(); }\n}'],
  ['(class { static x = EXPR; }).x'],
];

/** These drop the value of EXPR, or evaluate it later, so they only hide a write. */
export const DISGUISES_OF_WRITES: Disguise[] = [
  ['($a.x = 1)', 'const $a = { set x(value) { EXPR; } };'],
  ['(new $a().x = 1)', 'class $a {\n  set x(value) { EXPR; }\n}'],
  [
    '(new $b(), 0)',
    'class $a {\n  set x(value) { EXPR; }\n}',
    'class $b extends $a {\n  constructor() { super(); this.x = 1; }\n}',
  ],
  ["('x' in $a)", 'const $a = new Proxy({}, { has: () => (EXPR, true) });'],
  ['Object.keys($a).length', 'const $a = new Proxy({}, { ownKeys: () => (EXPR, []) });'],
  [
    '(class extends $a {}, 0)',
    'const $a = new Proxy(class {}, { get: (target, key) => (EXPR, target[key]) });',
  ],
  ['({} instanceof $a)', 'class $a {\n  static [Symbol.hasInstance]() { return EXPR; }\n}'],
  ['($a == 1)', 'const $a = { valueOf: () => (EXPR, 1) };'],
  ['($a < 2)', 'const $a = { valueOf: () => (EXPR, 1) };'],
  ['({})[$a]', "const $a = { toString: () => (EXPR, 'key') };"],
  ['new Map($a).size', 'const $a = { *[Symbol.iterator]() { EXPR; } };'],
  ['new $a([1]).size', 'class $a extends Set {\n  add() { EXPR; }\n}'],
  ['[2, 1].sort(() => (EXPR, 0)).length'],
  ['[0].filter($a).length', 'const $a = () => (EXPR, true);'],
  ['new Map([[0, 0]]).forEach(() => EXPR)'],
  ['(new Promise(() => EXPR), 0)'],
  ['($a(), 0)', 'async function $a() {\n  EXPR;\n}'],
  ['($a(), 0)', 'async function $a() {\n  await 0;\n  EXPR;\n}'],
  ['(Promise.resolve().then(() => EXPR), 0)'],
  ['(Promise.resolve($a), 0)', 'const $a = { then() { EXPR; } };'],
  ['queueMicrotask(() => EXPR)'],
  ['(setTimeout(() => EXPR), 0)'],
  ['soon(() => EXPR)'],
];

export const TYPESCRIPT_DISGUISES: Disguise[] = [
  ['new $a().x', 'class $a {\n  constructor(public x: unknown = EXPR) {}\n}'],
  ['new $a(() => EXPR).run()', 'class $a {\n  constructor(readonly run: () => unknown) {}\n}'],
  ['$a.run()', 'namespace $a {\n  export const run = () => EXPR;\n}'],
  ['($a as any)!.x', 'const $a = { get x() { return EXPR; } } satisfies object;'],
  ['$a<number>()', 'const $a = <Item,>(): Item => EXPR as Item;'],
  [
    'new $b().run()',
    'const $a = (target: unknown, key: string) => ({ value: () => EXPR });',
    'class $b {\n  @$a run() { return 0; }\n}',
  ],
];

/** An expression that gives the value which the statements keep, if they keep it, and then the statements. */
export type Site = [use: string | undefined, ...statements: string[]];

export const SITES: Site[] = [
  ...Array<Site>(10).fill(['$a', 'const $a = EXPR;']),
  ['$a', 'var $a = EXPR;'],
  ['$a.x', 'const $a = { x: EXPR };'],
  ['$a[0]', 'const $a = Object.freeze([EXPR]);'],
  ['$a', 'const [$a] = [EXPR];'],
  ['$a', 'const { missing: $a = EXPR } = {};'],
  ['$a', 'const $b = 1, $a = $b && EXPR;'],
  ['$a', 'let $a;', '$a = EXPR;'],
  ['$a', 'let $a;', 'for (const each of [0]) $a = EXPR;'],
  ['$a', 'let $a;', 'if (Math.PI > 3) $a = EXPR;'],
  ['$a.x', 'function $a() {}', '$a.x = EXPR;'],
  ['$a()', 'const $a = ((value) => () => value)(EXPR);'],
  ['$a.x', 'class $a {\n  static x = EXPR;\n}'],
  ['$a.x', 'class $a {\n  static {\n    this.x = EXPR;\n  }\n}'],
  ['$a.x()', 'class $a {\n  static #x = EXPR;\n  static x() { return $a.#x; }\n}'],
  ['Object.keys(new $a())', 'class $a {\n  [EXPR] = 0;\n}'],
  ['Object.keys($a)', 'const $a = { [EXPR]() {} };'],
  ['new $a().x', 'const $b = (x) => class { x = x; };', 'class $a extends $b(EXPR) {}'],
  ['$a', 'const $a = await EXPR;'],
];

export const SITES_OF_WRITES: Site[] = [
  ...Array<Site>(6).fill([undefined, 'EXPR;']),
  [undefined, 'void EXPR;'],
  [undefined, 'if (EXPR) {\n}'],
  [undefined, 'try {\n  EXPR;\n} catch {}'],
  [undefined, 'do {\n  EXPR;\n} while (false);'],
  [undefined, 'block: {\n  EXPR;\n  break block;\n}'],
  [undefined, 'const $a = EXPR;'],
  [undefined, 'await 0;', 'EXPR;'],
  [undefined, 'for await (const each of [0]) EXPR;'],
];

export const TYPESCRIPT_SITES: Site[] = [
  ['$a.X', 'enum $a {\n  X = Number(EXPR),\n}'],
  ['$a.x', 'namespace $a {\n  export const x = EXPR;\n}'],
  ['$a.x', 'class $a {}', 'namespace $a {\n  export const x = EXPR;\n}'],
  ['$a.x', 'function $b(target: any) {\n  target.x = EXPR;\n}', '@$b\nclass $a {}'],
  [
    '$a.x',
    'const $b = (x: unknown) => (target: any) => void (target.x = x);',
    'class $a {\n  @$b(EXPR) static run() {}\n}',
  ],
  [
    '$a.x',
    'function $b(target: any) {\n  target.x = EXPR;\n}',
    'class $a {\n  constructor(@$b first?: number) {}\n}',
  ],
];

/** They do not throw if EXPR is read before it is initialised, but keep another value. */
export const FORGIVING_SITES: Site[] = [
  ['$a', 'let $a;', "try {\n  $a = EXPR;\n} catch {\n  $a = 'early';\n}"],
  ['$a', "const $a = (() => {\n  try {\n    return EXPR;\n  } catch {\n    return 'early';\n  }\n})();"],
  ['$a.x', 'class $a {\n  static {\n    try {\n      this.x = typeof EXPR;\n    } catch {}\n  }\n}'],
  ['$a', "const $a = (async () => EXPR)().catch(() => 'early');"],
  ['$a', "const $a = new Promise((resolve) => resolve(EXPR)).catch(() => 'early');"],
];
