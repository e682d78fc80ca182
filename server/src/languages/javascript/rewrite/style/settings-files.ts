// A formatter's configuration as data, whatever it is written in. Nothing is executed.
import { lazy } from '../../../../common/lazy';
import { nameOf } from '../../../../common/paths';
import { type JsonObject, objectOr, parseJsonObject } from '../../../../readers/jsonc';
import { isSafeGlob } from '../../../../readers/packages/glob';
import { nodesIn } from '../../outline/nodes';
import { ScriptOutline } from '../../outline/outline';
import type { Node } from '../../outline/syntax';

const picomatchModule = lazy<typeof import('picomatch')>(() => require('picomatch'));
const yamlModule = lazy<typeof import('yaml')>(() => require('yaml'));
const tomlModule = lazy<typeof import('smol-toml')>(() => require('smol-toml'));

/** A glob without a slash is for a file's name, in any folder. */
export function matchesGlob(path: string, glob: string): boolean {
  if (glob === '' || !isSafeGlob(glob)) return false;
  const subject = glob.includes('/') ? path : nameOf(path);
  return picomatchModule().isMatch(subject, glob.replace(/^\.?\/(?=.)/, ''), { dot: true });
}

/** Empty if it cannot be read. A Prettier configuration may be only a string, which is given as `extends`. */
export function settingsIn(file: string, text: string): JsonObject {
  if (/\.[cm]?[jt]s$/.test(file)) return literalIn(text, file);
  if (file.endsWith('.json5')) return literalIn(`(${text}\n)`, 'settings.js');
  if (/^\s*[{/]/.test(text)) return parseJsonObject(text).value;
  try {
    const value: unknown = file.endsWith('.toml')
      ? tomlModule().parse(text)
      : yamlModule().parse(text, { logLevel: 'error' });
    return typeof value === 'string' ? { extends: value } : objectOr(value);
  } catch {
    return {};
  }
}

/** The largest object in a script, as far as it is written out. One that spreads another `extends` something unknown. */
function literalIn(text: string, file: string): JsonObject {
  const objects = nodesIn(new ScriptOutline(text, file).atLoad).filter(({ type }) => type === 'object');
  const largest = objects.sort((a, b) => b.end - b.start - (a.end - a.start)).at(0);
  return largest ? objectOr(valueOf(largest)) : { extends: true };
}

function valueOf(node: Node): unknown {
  if (node.type === 'literal') return node.value;
  if (node.type === 'array') return node.items.map(valueOf);
  if (node.type !== 'object') return undefined;
  return Object.fromEntries(
    node.properties.map(({ key, value }) => (key ? [key.name, valueOf(value)] : ['extends', true])),
  );
}
