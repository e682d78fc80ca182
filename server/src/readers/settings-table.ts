// Finds Roundtrip's settings in the text of each file that may hold them. Whether they are valid is judged elsewhere.
import type { Problem, Span } from '../common/edge';
import { lazy } from '../common/lazy';
import { Lines } from '../common/lines';
import { isObject, type JsonObject, objectOr, parseJsonObject, spanOfValue } from './jsonc';
import { attempt } from './refusal';

const tomlModule = lazy<typeof import('./data/toml')>(() => require('./data/toml'));

export interface SettingsTable {
  readonly values: JsonObject;
  /** Why they could not be read, or not all of them. */
  readonly problem?: Problem;
  /** Where the value of a key is written. */
  spanOf(key: string): Span;
}

/** A manifest without this is not parsed. The name of the package, `roundtrip-cycles`, does not count. */
const MENTION = /roundtrip(?![\w-])/;
/** In a broken manifest, these tell the settings from a script or a dependency of the same name. */
const LOOKS_LIKE_JSON_TABLE = /"roundtrip"\s*:?\s*\{/;
const LOOKS_LIKE_TOML_TABLE =
  /^[ \t[]*tool["' \t]*\.["' \t]*roundtrip(?![\w-])|^[ \t]*roundtrip[ \t]*(\.|=[ \t]*\{)/m;

export const unreadTable = (problem: Problem): SettingsTable => ({
  values: {},
  problem,
  spanOf: () => problem.span,
});

export function tableOfWholeFile(text: string): SettingsTable {
  const { value, problem } = parseJsonObject(text);
  return { values: value, problem, spanOf: (key) => spanOfValue(text, [key]) };
}

/** The value of `roundtrip`, if there is one. */
export function tableInPackageJson(text: string): SettingsTable | undefined {
  if (!MENTION.test(text)) return undefined;
  const { value, problem } = parseJsonObject(text);
  const values = value.roundtrip;
  if (values === undefined)
    return problem && LOOKS_LIKE_JSON_TABLE.test(text) ? unreadTable(problem) : undefined;
  if (isObject(values)) return { values, problem, spanOf: (key) => spanOfValue(text, ['roundtrip', key]) };
  return unreadTable(
    problem ?? {
      message: '"roundtrip" must be an object of settings',
      span: spanOfValue(text, ['roundtrip']),
    },
  );
}

/** `[tool.roundtrip]`, if there is one. */
export function tableInPyproject(text: string): SettingsTable | undefined {
  if (!MENTION.test(text)) return undefined;
  const { parseToml, parseTomlValues } = tomlModule();
  const parsed = attempt(text, () => ({ value: parseTomlValues(text), places: parseToml(text) }));
  if ('problem' in parsed) return LOOKS_LIKE_TOML_TABLE.test(text) ? unreadTable(parsed.problem) : undefined;

  const values = objectOr(objectOr(parsed.value).tool).roundtrip;
  if (values === undefined) return undefined;
  const spanOf = (...keys: string[]): Span => {
    const { start, end } = parsed.places.get('tool', 'roundtrip', ...keys);
    return new Lines(text).span(start, end);
  };
  return isObject(values)
    ? { values, spanOf }
    : unreadTable({ message: 'tool.roundtrip must be a table of settings', span: spanOf() });
}
