import { lineStartBefore } from '../../fix';
import { linesAt, type Sketch, SKETCH_PREFIX, type WantedImport } from '../../sketch';
import type { PythonModules } from '../modules';
import { lineEndAfter } from './lines';
import { specifierFor } from './specifiers';

/** `from a import b` reads `b` at once, so only `import a` puts that off. Nothing if the file does not parse. */
export function sketchImport(
  { file, target, names, kind }: WantedImport,
  modules: PythonModules,
): Sketch | undefined {
  const top = modules.topLevel(file);
  if (!top) return undefined;
  const { text, pieces } = top;
  const codeStart =
    pieces.find((piece) => piece.kind === 'class' || piece.kind === 'function')?.start ?? text.length;
  const leading = top.imports.filter(({ isConditional, start }) => !isConditional && start < codeStart);
  const first = leading.find(({ specifier }) => specifier !== '__future__');
  const last = leading.at(-1);
  const at =
    kind === 'first' && first
      ? lineStartBefore(text, first.start)
      : last
        ? lineEndAfter(text, last.end)
        : (pieces.find((piece) => piece.names.length > 0)?.start ?? text.length);

  const module = specifierFor(file, target, (each) => each, false, modules);
  const takesNames = kind === 'used-at-load' && names.length > 0;
  const values = names.map((name) => (takesNames ? SKETCH_PREFIX + name : `sketched.${name}`));
  const lines = [
    takesNames
      ? `from ${module} import ${names.map((name, index) => `${name} as ${values[index]}`).join(', ')}`
      : `import ${module} as sketched`,
    `def sketched_use(): return [__name__, ${values.join(', ')}]`,
  ];
  return {
    insertion: linesAt(at, lines),
    words: takesNames
      ? `it is written "from ${module} import ${names.length === 1 ? names[0] : '…'}"`
      : `it is written "import ${module}", and used only inside functions`,
  };
}
