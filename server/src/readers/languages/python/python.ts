import type { Language } from '../language';
import type { PythonImport } from './imports';
import { PythonLinker } from './linker';
import { scanPython } from './scan';

/** For `.py`, `.pyw` and `.pyi` files. */
export const python = {
  scan: scanPython,
  linker: (tree, options) => new PythonLinker(tree, options),
} satisfies Language<PythonImport>;
