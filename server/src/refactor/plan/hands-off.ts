// The files that no command rewrites.
import { relativePath } from '../../common/paths';

const GENERATED =
  /@generated\b|\bdo not (edit|modify)\b|\b(auto-?generated|automatically generated|generated (by|from|automatically|file))\b/i;
/** How far into a file it says that it is generated. */
const HEADER = /^(?:\s|\/\/.*|#.*|\/\*[^]*?\*\/|"""[^]*?""")*/;

const FIXTURE =
  /(^|\/)(_*(test-?)?fixtures?_*|testdata|playgrounds?)\/|(^|\/)_*(tests?|specs?|e2e)_*\/(.*\/)?_*(samples|cases|snapshots|expected)_*\/|\.fixtures?\.\w+$/;
const NAMED_FOR_CYCLE = /(^|\/)_*(tests?|specs?|e2e)_*\/(.*[^a-zA-Z])?(circular|cyclic|cycles?\b)/;

/** Files that tests take as their input. A cycle among them is likely there to be tested. */
export const isFixture = (root: string, file: string): boolean =>
  [FIXTURE, NAMED_FOR_CYCLE].some((pattern) => pattern.test(relativePath(root, file)));

export const isGenerated = (root: string, file: string, text: string): boolean =>
  GENERATED.test(HEADER.exec(text.slice(0, 2000))?.[0] ?? '') ||
  /(^|\/)_*generated_*\/|[._-](generated|gen)\.\w+$/.test(relativePath(root, file));
