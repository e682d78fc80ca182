import { memoize } from '../../../common/memoize';
import { type Declaration, lazily, type LoadProgram } from '../../load-program';
import { postponesAnnotations } from '../annotations';
import type { PythonOutline } from '../outline/outline';
import { isBuiltIn } from './built-ins';
import type { FileFacts } from './expressions';
import { StatementCompiler } from './statements';

/** How a file is run. */
export interface Run {
  readonly isMain: boolean;
  readonly shadows: boolean;
  readonly isPackage: boolean;
  /** The names of the modules in that package, if it may list them. */
  readonly ownModules: readonly string[];
  /** The minor number of the oldest Python 3 that it is meant for, if that is known. */
  readonly oldest?: number;
}

const DEFERS_ANNOTATIONS = 14;
const HAS_LAZY_IMPORTS = 15;

const programs = new WeakMap<PythonOutline, (run: string) => LoadProgram | undefined>();

/** What a Python file does when it is imported or run; nothing if it does not parse. */
export function programOf(outline: PythonOutline, run: Run): LoadProgram | undefined {
  if (!programs.has(outline))
    programs.set(
      outline,
      memoize((key) => compile(outline, JSON.parse(key) as Run)),
    );
  return programs.get(outline)?.(JSON.stringify(run));
}

function compile(
  { text, entered, top }: PythonOutline,
  { isMain, shadows, isPackage, ownModules, oldest }: Run,
): LoadProgram | undefined {
  if (!top) return undefined;
  const isDeferred = postponesAnnotations(text) || (oldest ?? 0) >= DEFERS_ANNOTATIONS;
  // An older Python ignores the list, and what crashes there is a crash if the project supports it.
  const lazyModules =
    (oldest ?? Infinity) >= HAS_LAZY_IMPORTS
      ? /^__lazy_modules__\b[^=]*=\s*[[({]([^\])}]*)/m.exec(text)?.[1]
      : '';
  const file: FileFacts = {
    text,
    entered,
    annotations: isDeferred ? 'deferred' : oldest === undefined ? 'either' : 'evaluated',
    lazyModules: new Set(lazyModules?.match(/[\w.]+/g)),
    lazyNames: new Map(),
    typeFlags: new Set([
      'TYPE_CHECKING',
      ...Array.from(text.matchAll(/\bTYPE_CHECKING as (\w+)/g), ([, alias]) => alias),
    ]),
    isMain,
    ownModules,
  };
  const [bound, { stars }] = [new Map(top.bound), top];
  // A name that some function declares global may be bound whenever that function runs.
  const rebound = new Set(
    Array.from(text.matchAll(/^[ \t]+global (.+)/gm), ([, names]) => names.split(/\W+/)).flat(),
  );
  for (const name of rebound) if (name && !bound.has(name)) bound.set(name, { start: 0, end: 0 });
  const declaration = (name: string): Declaration['before'] =>
    isBuiltIn(name) || rebound.has(name) ? 'unknown' : 'error';
  return {
    system: 'attributes',
    isBuiltIn,
    main: {
      parameters: [],
      code: lazily((out) => new StatementCompiler(out, file).effects(top.statements)),
    },
    declarations: new Map(
      [...bound].map(([name, { start, end }]) => [name, { start, end, before: declaration(name) }]),
    ),
    stars,
    publicNames: publicNamesIn(text),
    shadows,
    isPackage,
  };
}

function publicNamesIn(text: string): LoadProgram['publicNames'] {
  const mentions = text.match(/^[ \t]*(from .* import .*)?__all__\b/gm)?.length ?? 0;
  if (mentions === 0) return undefined;
  const list = /^__all__\s*(?::[^=\n]*)?=\s*[[(]([^\])]*)[\])]\s*$/m.exec(text.replace(/#.*/g, ''))?.[1];
  return mentions === 1 && list !== undefined && /^[\s,]*$/.test(list.replace(/(["'])\w+\1/g, ''))
    ? (list.match(/\w+/g) ?? [])
    : 'unknown';
}
