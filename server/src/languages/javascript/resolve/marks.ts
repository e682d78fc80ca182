// Specifiers with more in them than a name: `./my%20file.js`, `./a.js?v=2#top`, `file:///a.js`, `babel-loader!./a`.
// Each of these marks may also be part of a file's name, so the files that are there decide.
import { fileURLToPath } from 'node:url';
import { OUTSIDE, type Resolution, UNKNOWN_LOADER } from './resolution';

const MARKS = /[!?%\0]|.#|^(file:|node:|\/\/|~icons\/)/;
/** With these queries the import gives the file's text or address, or runs it elsewhere. The rest are never files. */
const NOT_LOADED = /[?&](raw|url|inline|(shared)?worker)\b|^(node:|~icons\/|\/\/|\0)/;
/** The loaders of webpack and AMD that do not run their file here, and those that do. */
const GIVES_DATA =
  /\b(raw|text|file|url|(shared-?)?worker|worklet|comlink|css|style|json|i18n|image|svg|html|tpl|hbs|domReady)\b/;
const COMPILES =
  /^(babel|ts|swc|esbuild|source-map|imports|exports|expose|thread|cache)(-loader)?(\?|$)|^(es6|cjs|jsx)$/;

type Resolve = (specifier: string) => Resolution;

export const hasMarks = (specifier: string): boolean => MARKS.test(specifier);

/** A query or a fragment makes another instance of a module, and a `!` names a loader. */
export const hasQuery = (specifier: string): boolean => /[?!]|.#/.test(specifier);

/** Node reads such a path as a URL and a bundler does not, so no spelling of it is sure to work. */
export const needsEncoding = (path: string): boolean => /[?%]|.#/.test(path);

/** `isUrl`: it stands in an ES import, which Node and browsers decode. */
export function resolveMarked(written: string, isUrl: boolean, resolve: Resolve): Resolution {
  if (NOT_LOADED.test(written)) return OUTSIDE;
  const whole = written.replace(/\?.*/, '');
  const paths = [whole, whole.replace(/(?<=[^/])#[^/]*$/, '')];
  const spellings = new Set([...paths.flatMap((path) => [(isUrl && decoded(path)) || path, path]), written]);
  const results = Array.from(spellings, resolve);
  const file = results.find((found) => typeof found === 'string');
  return file ?? (written.includes('!') ? throughLoaders(written, resolve) : results[0]);
}

function decoded(path: string): string | undefined {
  try {
    return path.startsWith('file:') ? fileURLToPath(path).replaceAll('\\', '/') : decodeURIComponent(path);
  } catch {
    return undefined;
  }
}

function throughLoaders(written: string, resolve: Resolve): Resolution {
  const parts = written.replace(/^-?!+/, '').split('!');
  const [resource, loaders] = [parts[parts.length - 1], parts.slice(0, -1)];
  // `./!core/a.js` has a folder of that name in it, and no loader.
  if (loaders.some((loader) => loader.endsWith('/'))) return undefined;
  if (resource === '' || loaders.some((loader) => GIVES_DATA.test(loader))) return OUTSIDE;
  const found = resolveMarked(resource, false, resolve);
  return typeof found !== 'string' || loaders.every((loader) => COMPILES.test(loader))
    ? found
    : UNKNOWN_LOADER;
}
