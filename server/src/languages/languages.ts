import { lazy } from '../common/lazy';
import { memoize } from '../common/memoize';
import { DECLARATION_FILE, SOURCE_FILE } from './javascript/dialect';
import type { Language } from './language';

const javascriptModule = lazy<typeof import('./javascript/language')>(() => require('./javascript/language'));
const pythonModule = lazy<typeof import('./python/python')>(() => require('./python/python'));
const jvmModule = lazy<typeof import('./jvm/jvm')>(() => require('./jvm/jvm'));
const goModule = lazy<typeof import('./go/go')>(() => require('./go/go'));
const cModule = lazy<typeof import('./c/c')>(() => require('./c/c'));

/** The graphs that source files are read into. */
export type SourceGraphId = 'modules' | 'namespaces';

export interface LanguageEntry {
  readonly files: RegExp;
  /** Files that hold nothing but types, and are read only when `type` edges count. */
  readonly onlyTypes?: RegExp;
  /** By default, `modules`. */
  readonly graph?: SourceGraphId;
  /**
   * Present if its files are often guests in a project of another language, whose build they must not fail.
   * By a name for the `languages` setting: the source and configuration files that the name stands for.
   */
  readonly guests?: Readonly<Record<string, RegExp>>;
  /** Where a project keeps others' code in this language, which is always a guest. */
  readonly vendored?: RegExp;
  /** Any of these marks the folder that holds all of a project: its entry points and its tests. */
  readonly projectFiles?: readonly string[];
  /** The folders in which its tools keep packages and caches. They are never read. */
  readonly toolFolders?: readonly string[];
  /** A file that marks its folder as an installation of the language, which is not walked. */
  readonly environmentMarker?: string;
  /** How many times as long as most its files take to scan. */
  readonly scanCost?: number;
  readonly load: () => Language;
}

/** Each is loaded when its first file is read. */
export const LANGUAGES: LanguageEntry[] = [
  {
    files: SOURCE_FILE,
    onlyTypes: DECLARATION_FILE,
    projectFiles: ['package.json'],
    toolFolders: ['node_modules', 'bower_components', '.yarn'],
    load: () => javascriptModule().javascript as Language,
  },
  {
    files: /\.py[iw]?$/,
    onlyTypes: /\.pyi$/,
    projectFiles: ['pyproject.toml', 'setup.py', 'setup.cfg', 'requirements.txt'],
    toolFolders: ['site-packages', '__pycache__'],
    environmentMarker: 'pyvenv.cfg',
    load: () => pythonModule().python as Language,
  },
  {
    files: /\.(java|kt)$/,
    graph: 'namespaces',
    guests: { java: /\.java$/, kotlin: /\.kt$/ },
    vendored: /^(vendor|third[-_]?party)\//,
    scanCost: 3,
    load: () => jvmModule().jvm as Language,
  },
  {
    files: /\.go$/,
    graph: 'namespaces',
    guests: { go: /\.go$|\/go\.(mod|work)$/ },
    vendored: /(^|\/)vendor\//,
    load: () => goModule().go as Language,
  },
  {
    files: /\.([ch](pp|xx|\+\+)?|cc|hh|[it]pp|tcc|inl)$/,
    guests: {
      c: /\.([ch]|inl)$|\/compile_commands\.json$/,
      cpp: /\.(h|[ch](pp|xx|\+\+)|cc|hh|[it]pp|tcc|inl)$|\/compile_commands\.json$/,
    },
    vendored: /(^|\/)(vendor(ed|s)?|(third|3rd)[-_]?party|extern(als?)?|_?deps|Pods|subprojects)\//i,
    load: () => cModule().c as Language,
  },
];

export function languageOf(file: string): LanguageEntry | undefined {
  for (const entry of LANGUAGES) if (entry.files.test(file)) return entry;
  return undefined;
}

/** What `languages` may list. The languages that are never guests need no naming, but may be named. */
export const LANGUAGE_NAMES = [
  ...LANGUAGES.flatMap(({ guests = {} }) => Object.keys(guests)),
  'javascript',
  'typescript',
  'python',
];

/** As people write them: `Java`, `C++`. */
export const languageName = (written: string): string => written.toLowerCase().replace('++', 'pp');

export const loaded = memoize((entry: LanguageEntry) => entry.load());
