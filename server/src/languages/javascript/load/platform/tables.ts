import type { BuiltIn } from '../../../platform';

/** Each key lists, with spaces between them, the names that share a description. */
export const tableOf = (rows: Readonly<Record<string, BuiltIn>>, prefix = ''): [string, BuiltIn][] =>
  Object.entries(rows).flatMap(([names, builtIn]) =>
    names.split(/\s+/).map((name): [string, BuiltIn] => [prefix + name, builtIn]),
  );

/** It works out a string, a number or a boolean from its receiver and arguments. */
export const computes: BuiltIn = ({ on, receiver, args }) => on.coerce([...receiver, ...args]);

/** It makes a value that holds its arguments, and neither calls nor changes them. */
export const wraps: BuiltIn = ({ on, args }) => on.newValue(args);
