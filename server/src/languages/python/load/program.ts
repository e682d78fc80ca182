import { memoize, once } from '../../../common/memoize';
import { type Declaration, lazily, type LoadProgram } from '../../load-program';
import { postponesAnnotations } from '../annotations';
import { constantsIn, typeFlagsIn } from '../guards';
import { publicNamesIn, reboundIn } from '../module-names';
import type { PythonOutline } from '../outline/outline';
import { isBuiltIn } from './built-ins';
import type { FileFacts } from './expressions';
import { requestsIn, statementsIn } from './operations';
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
  outline: PythonOutline,
  { isMain, shadows, isPackage, ownModules, oldest }: Run,
): LoadProgram | undefined {
  const { text, entered, top } = outline;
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
    typeFlags: typeFlagsIn(text),
    constants: constantsIn(() => text),
    isMain,
    ownModules,
  };
  const [bound, { stars }] = [new Map(top.bound), top];
  const rebound = reboundIn(text);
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
    statements: once(() => statementsIn(outline)),
    inlineRequests: once(() => requestsIn(outline)),
    declarations: new Map(
      [...bound].map(([name, { start, end }]) => [name, { start, end, before: declaration(name) }]),
    ),
    stars,
    publicNames: publicNamesIn(text),
    shadows,
    isPackage,
  };
}
