// A package that imports each of its own modules:
//
//     for info in pkgutil.iter_modules(__path__):
//         importlib.import_module(f"{__name__}.{info.name}")

/** The specifier of such an import. No module can have this name. */
export const EACH_MODULE = '.*';

const REACH = 400;
const WALK = /\bfor\b[^\n]*\b(?:iter_modules|walk_packages)\(\s*(?:path\s*=\s*)?__path__\b([^\n]*)/;
/** A name that starts with the package's and ends with a variable, or a relative one. */
const IN_PACKAGE =
  /^\(\s*(?:f["'](?:\{__(?:name|package)__\})?\.\{[\w.[\]]+\}["']|(?:__(?:name|package)__\s*\+\s*)?["']\.["']\s*\+\s*[\w.[\]]+|["']%s\.%s["']\s*%\s*\(__(?:name|package)__,[^)]*\)|["']\{\}\.\{\}["']\.format\(__(?:name|package)__,[^)]*\))\s*[,)]/;
const VARIABLE = /^\(\s*[\w.[\]]+\s*\)/;

/** `slice` gives a part of the file, and `bracket` is where the arguments of a call that imports start. */
export function importsEachModule(slice: (start: number, end: number) => string, bracket: number): boolean {
  const after = slice(bracket, bracket + REACH);
  // In a comprehension, the loop comes after the call.
  const around = slice(Math.max(0, bracket - REACH), bracket) + after.replace(/\n(?![ \t]*for\b)[^]*/, '');
  const loop = WALK.exec(around);
  if (!loop) return false;
  const yieldsWholeNames = /__(name|package)__/.test(loop[1]);
  return (yieldsWholeNames ? VARIABLE : IN_PACKAGE).test(after);
}
