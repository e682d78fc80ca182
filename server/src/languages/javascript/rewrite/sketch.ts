import { folderOf } from '../../../common/paths';
import { linesAt, type Sketch, SKETCH_PREFIX, type WantedImport } from '../../sketch';
import { commonJsOf } from '../commonjs/module';
import { endOfLine } from '../declarations/comments';
import type { ScriptOutline } from '../outline/outline';
import { placeForAdditions } from './existing-file';
import { relativeSpellings } from './specifiers';

/** Nothing for a file without code. */
export function sketchImport(
  { file, target, names, kind }: WantedImport,
  outline: ScriptOutline,
): Sketch | undefined {
  const first = outline.parts.at(0)?.parser.outermost.at(0) ?? outline.clauses.at(0);
  if (!first) return undefined;
  const specifier = JSON.stringify(relativeSpellings(folderOf(file), target)[0]);
  const plain = names.filter((name) => /^[\w$]+$/.test(name));
  const { declaration, values } = isCommonJs(outline)
    ? {
        declaration: `const sketched = require(${specifier});`,
        values: plain.map((name) => `sketched.${name}`),
      }
    : {
        declaration:
          plain.length > 0
            ? `import { ${plain.map((name) => `${name} as ${SKETCH_PREFIX}${name}`).join(', ')} } from ${specifier};`
            : `import ${specifier};`,
        values: plain.map((name) => SKETCH_PREFIX + name),
      };
  const list = `[${values.join(', ')}]`;
  const lines = [
    declaration,
    `function sketchedUse() { return [__filename, ${list}]; }`,
    ...(kind === 'used-at-load' ? [`const sketchedRead = ${list};`] : []),
  ];
  // A re-export loads a file just as an import does.
  const lastSource = outline.clauses.findLast(({ from }) => from);
  const at =
    kind === 'first'
      ? Math.min(first.start, outline.clauses.at(0)?.start ?? Infinity)
      : Math.max(placeForAdditions(outline), lastSource ? endOfLine(outline.text, lastSource.end) : 0);
  return {
    insertion: linesAt(at, lines),
    words: `its names are used ${kind === 'used-at-load' ? 'while the importer loads' : 'only inside functions'}`,
  };
}

function isCommonJs(outline: ScriptOutline): boolean {
  const module = commonJsOf(outline);
  return module !== undefined && module.requirings.length + module.statements.length > 0;
}
