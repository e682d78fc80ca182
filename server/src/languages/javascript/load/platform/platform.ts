import { isBuiltin } from 'node:module';
import { memoize, once } from '../../../../common/memoize';
import type { TopLevels } from '../../../language';
import type { BuiltIn, Nature, OutsiderKind, Platform } from '../../../platform';
import { isJavaScriptSource } from '../../dialect';
import { DEFAULT_EXPORT } from '../../outline/syntax';
import { BUILDERS, WELL_KNOWN_PACKAGES } from './builders';
import { METHODS, READING_METHODS } from './methods';
import { type Operator, OPERATORS } from './operators';

/** The first that matches a name counts. */
const NATURES: readonly [Nature, RegExp][] = [
  ['globals', /^(globalThis|window|self|global)$/],
  ['constant', /^(undefined|NaN|Infinity|(Math|Number)\.[A-Z_\d]+|Symbol\.(?!for$|keyFor$|prototype$)\w+)$/],
  [
    'constant',
    /^(import\.meta\.(url|dirname|filename|main)|__dirname|__filename|path#(sep|delimiter)|os#EOL)$/,
  ],
  ['setting', /^(process|import\.meta)\.env\.[^.]+$/],
  [
    'setting',
    /^(process\.(platform|arch|version|pid|versions\.\w+)|location\.(href|origin|host|hostname|pathname))$/,
  ],
  ['setting', /^navigator\.(userAgent|platform|vendor|language|maxTouchPoints)$/],
  [
    'plain',
    /^(process|import|navigator|location|document|performance|console|Intl|Reflect|JSON|Math|Promise)\b(?!#)/,
  ],
  [
    'plain',
    /^(Object|Function|Array|String|Number|Boolean|Symbol|Date|RegExp|\w*Error|(Weak)?(Map|Set))(\.|$)/,
  ],
  [
    'plain',
    /^(path|url|os|util|module|fs|fs\/promises|crypto|events|stream|child_process|react|preact(\/compat)?)#/,
  ],
  // Sets of components, as in `Dialog.Root` and `animated.div`.
  ['plain', /^(radix-ui#|@radix-ui\/react-[\w-]+#|(react-spring|@react-spring\/web)#animated)/],
];

const STYLE_SHEET = /\.(css|s[ac]ss|less|styl|stylus|pcss|postcss)$/;
const DATA =
  /\.(json[5c]?|svg|png|jpe?g|gif|webp|avif|ico|woff2?|ttf|otf|eot|mp[34]|webm|wav|txt|md|html|ya?ml)$/;
/** With these queries a bundler gives a file's text or address, and does not load it. */
const AS_TEXT = /\?(.*&)?(raw|url|inline)\b/;

/** Each match sets these globals. Hardly any code reads them. */
const LAST_MATCH = /\bRegExp\s*(\[|\.\s*(\$|last|input|leftContext|rightContext))/;
const MATCHES = /^(test|exec|match(All)?|replace(All)?|search|split)$/;

/** `buildsMarkup` says whether a file's JSX is known to do no more than build elements. */
export function scriptPlatform(
  sources: Pick<TopLevels, 'files' | 'text'>,
  buildsMarkup: (file: string) => boolean,
): Platform {
  const readsLastMatch = once(() =>
    sources.files.some((file) => isJavaScriptSource(file) && LAST_MATCH.test(sources.text(file))),
  );
  const plainName = (name: string): string => name.replace(/^node:/, '');
  return {
    operator: (name, file): BuiltIn =>
      name === 'markup' && !buildsMarkup(file) ? OPERATORS.unknown : OPERATORS[name as Operator],
    builder: memoize((name) => BUILDERS.get(plainName(name))),
    method(name, type): BuiltIn | undefined {
      const method = METHODS.get(`${type}.${name}`) ?? METHODS.get(name);
      if (!method || !MATCHES.test(name) || !readsLastMatch()) return method;
      return (call) => {
        call.on.writeWorld();
        return method(call);
      };
    },
    onlyReads: (method) => READING_METHODS.has(method),
    natureOf: memoize((name) => NATURES.find(([, names]) => names.test(plainName(name)))?.[0]),
    conversions: ['valueOf', 'toString', 'toJSON'],
    sizeKeys: ['length', 'size'],
    evaluator: 'eval',
    mainExport: DEFAULT_EXPORT,
    classKeys: { prototype: 'prototype', constructor: 'constructor', inherited: '__proto__' },
    isBuiltIn: isBuiltin,
    loadsQuietly: (specifier) => WELL_KNOWN_PACKAGES.includes(specifier),
    packageOf: (specifier) => /^(@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? specifier,
    outsiderKind(specifier): OutsiderKind {
      const path = specifier.replace(/\?.*/, '');
      if (AS_TEXT.test(specifier) || DATA.test(path)) return 'data';
      if (STYLE_SHEET.test(path)) return 'styles';
      return /^[./]/.test(specifier) ? 'code' : 'package';
    },
  };
}
