import { EDGE_KINDS, type EdgeKind, type Problem } from '../common/edge';
import { childOf } from '../common/paths';
import { LANGUAGE_NAMES, languageName } from '../languages/languages';
import { type Code, CODES, SEVERITIES, type Severity } from '../protocol/codes';
import { isObject } from '../readers/jsonc';
import { CONFIG_FILE, configFileIn, type ConfigName, nearestWhere } from './config-files';
import type { Buffers } from './contents';
import { kindAt } from './disk';

export const BASELINE_FILE = 'roundtrip-baseline.json';

export const LAZY_REFERENCES = 'lazy-references';

/** A project's settings. Paths and globs are relative to the folder of the file that holds them. */
export interface Config {
  /** Edge kinds that count besides `load`. */
  readonly include: readonly EdgeKind[];
  readonly exclude: readonly string[];
  readonly shortCycle: number;
  /** The kinds of tangles that are only information. */
  readonly allow: readonly (typeof LAZY_REFERENCES)[];
  readonly aliases: Readonly<Record<string, string>>;
  readonly entries: readonly string[];
  /** Packages, and exports such as `jotai#atom`, whose calls only build a value. */
  readonly pure: readonly string[];
  readonly pythonPaths: readonly string[];
  readonly graphFiles: readonly string[];
  /** A git ref. Only what is new since its merge base is reported. Empty for none. */
  readonly since: string;
  readonly hazards: boolean;
  /** Whether cycles between folders get diagnostics. */
  readonly folders: boolean;
  /** Those whose cycles can fail a build even where most files are in others. */
  readonly languages: readonly string[];
  readonly severity: Readonly<Partial<Record<Code, Severity | 'off'>>>;
  /** What an editor shows of closed files. */
  readonly problems: 'focused' | 'all';
}

export const DEFAULTS: Config = {
  include: [],
  exclude: [],
  shortCycle: 6,
  allow: [],
  aliases: {},
  entries: [],
  pure: [],
  pythonPaths: [],
  graphFiles: [],
  since: '',
  hazards: true,
  folders: false,
  languages: [],
  severity: {},
  problems: 'all',
};

/** Without those that are undefined, which would hide the value in the settings file. */
export const given = (settings: Partial<Config>): Partial<Config> =>
  Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));

type Rule = readonly [expected: string, accepts: (value: unknown) => boolean];

const isText = (value: unknown): boolean =>
  typeof value === 'string' && value !== '' && value !== '!' && value.length < 4096;
const listOf = (what: string, accepts = isText): Rule => [
  `a list of ${what}`,
  (value) => Array.isArray(value) && value.every(accepts),
];
const SWITCH: Rule = ['true or false', (value) => typeof value === 'boolean'];
const RULES: Record<keyof Config, Rule> = {
  include: listOf('edge kinds ("lazy", "type", "parent")', (kind) => EDGE_KINDS.includes(kind as EdgeKind)),
  exclude: listOf('globs'),
  shortCycle: ['a whole number, 0 or more', (value) => Number.isInteger(value) && Number(value) >= 0],
  allow: listOf(`kinds of tangles ("${LAZY_REFERENCES}")`, (kind) => kind === LAZY_REFERENCES),
  aliases: [
    'an object from import prefixes to paths',
    (value) => isObject(value) && Object.values(value).every(isText),
  ],
  entries: listOf('paths or globs'),
  pure: listOf('packages, or exports such as "jotai#atom"'),
  pythonPaths: listOf('folders'),
  graphFiles: listOf('globs'),
  since: ['a git ref, such as "origin/main"', (value) => value === '' || isText(value)],
  hazards: SWITCH,
  folders: SWITCH,
  languages: listOf(
    `languages (${LANGUAGE_NAMES.join(', ')})`,
    (name) => typeof name === 'string' && LANGUAGE_NAMES.includes(languageName(name)),
  ),
  severity: [
    `an object from codes (${CODES.join(', ')}) to ${SEVERITIES.join(', ')} or off`,
    (value) =>
      isObject(value) &&
      Object.entries(value).every(
        ([code, level]) => CODES.includes(code as Code) && [...SEVERITIES, 'off'].includes(level as string),
      ),
  ],
  problems: ['"focused" or "all"', (value) => value === 'focused' || value === 'all'],
};

/** Python's tools write keys as `python-paths` or `python_paths`. */
function insteadOf(unknown: string): string {
  const keys = Object.keys(RULES);
  const meant = keys.find((key) => key.toLowerCase() === unknown.replace(/[-_]/g, '').toLowerCase());
  return meant ? `it is written "${meant}"` : `the settings are ${keys.join(', ')}`;
}

/** The settings in `values` that are valid, and what is wrong with the first that is not. */
export function validSettings(values: object): {
  settings: Partial<Config>;
  fault?: { key: string; message: string };
} {
  const faultOf = ([key, value]: [string, unknown]): string | undefined => {
    if (!Object.hasOwn(RULES, key)) return `There is no setting ${JSON.stringify(key)}; ${insteadOf(key)}`;
    const [expected, accepts] = RULES[key as keyof Config];
    return accepts(value) ? undefined : `"${key}" must be ${expected}`;
  };
  const entries = Object.entries(values).filter(([key]) => key !== '$schema');
  const [fault] = entries
    .flatMap((entry) => ({ key: entry[0], message: faultOf(entry) ?? '' }))
    .filter(({ message }) => message);
  return { settings: Object.fromEntries(entries.filter((entry) => !faultOf(entry))), fault };
}

export interface StoredConfig {
  /** The file in use. Without one, it is the one to create. */
  readonly name: ConfigName;
  readonly config: Partial<Config>;
  readonly problem?: Problem;
}

/** What the settings file in `root` gives. Without `readsDisk`, only the files in `buffers` count. */
export function loadConfig(root: string, buffers: Buffers, readsDisk = true): StoredConfig {
  const file = configFileIn(root, buffers, readsDisk);
  if (!file) return { name: CONFIG_FILE, config: {} };
  const { name, table } = file;
  const { settings, fault } = validSettings(table.values);
  return {
    name,
    config: settings,
    problem: table.problem ?? (fault && { message: fault.message, span: table.spanOf(fault.key) }),
  };
}

/** The nearest folder at or above `folder` that holds `name`. The search ends with the repository. */
export const nearestHolding = (name: string, folder: string): string | undefined =>
  nearestWhere(folder, (each) => kindAt(childOf(each, name)) !== undefined);
