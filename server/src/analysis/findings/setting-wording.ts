// Advice names the settings file that is in use, as a new roundtrip.json would hide the table in a manifest.
import type { SuggestedSetting } from '../../languages/language';
import type { ConfigName } from '../../workspace/config-files';

const PLACES: Record<ConfigName, string> = {
  'roundtrip.json': 'roundtrip.json',
  'pyproject.toml': '[tool.roundtrip] in pyproject.toml',
  'package.json': '"roundtrip" in package.json',
};

export const settingsPlace = (name: ConfigName): string => PLACES[name];

/** As it is written in that file. TOML reads JSON's strings. */
export function settingText({ key, value }: SuggestedSetting, name: ConfigName): string {
  const isToml = name === 'pyproject.toml';
  const sign = isToml ? ' = ' : ': ';
  const quoted = (text: string): string => JSON.stringify(text);
  const written = Array.isArray(value)
    ? `[${value.map(quoted).join(', ')}]`
    : `{ ${Object.entries(value)
        .map((entry) => entry.map(quoted).join(sign))
        .join(', ')} }`;
  return `${isToml ? key : quoted(key)}${sign}${written}`;
}

export const settingAdvice = (setting: SuggestedSetting, name: ConfigName): string =>
  `Try ${settingText(setting, name)} ${name === 'roundtrip.json' ? 'in' : 'under'} ${settingsPlace(name)}`;
