// The operations that the compiler emits as `apply` instructions.
import type { BuiltIn } from '../../../platform';

export const OPERATORS = {
  /** `a || b`, `c ? a : b` */
  either: ({ args }) => args,
  /** Its operands are only compared. */
  test: () => undefined,
  /** `a + b`, `${a}` */
  coerce: ({ on, args }) => on.coerce(args),
  list: ({ on, args }) => on.newList(args),
  object: ({ on }) => on.newObject(),
  /** `/a/` */
  pattern: ({ on }) => on.newList([], 'pattern'),
  /** `/a/g` */
  statefulPattern: ({ on }) => on.newList([], 'stateful pattern'),
  /** `for (key in a)` */
  keys: ({ on, args }) => on.inspect(args),
  in({ on, arg }) {
    on.coerce(arg(0));
    on.inspect(arg(1));
  },
  instanceof({ on, arg }) {
    on.inspect(arg(0));
    // A class may have a static `[Symbol.hasInstance]`, which is looked for as a conversion is.
    on.coerce(arg(1));
  },
  /** `delete a.b`, `a.b = undefined` */
  clear: ({ on, arg }) => on.set(arg(0), undefined, []),
  /** `{ ...b }`, `Object.assign(a, b)` */
  copy: ({ on, arg }) => on.copyProperties(arg(0), arg(1)),
  /** `const { ...rest } = a` */
  rest({ on, args }) {
    const rest = on.newObject();
    on.copyProperties(rest, args);
    return rest;
  },
  /** `Object.defineProperty(a, key, descriptor)`. Gives the property's value. */
  define({ on, arg }) {
    on.coerce(arg(1));
    on.defineAccessors(arg(0), [...on.get(arg(2), 'get'), ...on.get(arg(2), 'set')]);
    return on.get(arg(2), 'value');
  },
  /** A JSX element, where React builds it. A spread among its attributes reads all of an object. */
  markup({ on, args }) {
    const functions = on.functionsAmong(args);
    on.get(args.filter((each) => !functions.includes(each)));
    return on.newValue(args);
  },
  escape: ({ on, args }) => on.escape(args),
  unknown: ({ on, args }) => on.runUnknown(args),
} satisfies Record<string, BuiltIn>;

export type Operator = keyof typeof OPERATORS;
