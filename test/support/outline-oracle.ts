// Where a script's function bodies are, by our outline and by the TypeScript compiler. Nothing if there is a syntax error.
import ts from 'typescript';
import { ScriptOutline } from '../../server/src/languages/javascript/outline/outline';

export function functionsInOutline(text: string, file: string) {
  const { parts, hasErrors } = new ScriptOutline(text, file);
  const bodies = parts.flatMap(({ code }) => code.bodies);
  for (const body of bodies) for (const inner of body.read().bodies) bodies.push(inner);
  const isWhole = !hasErrors && !parts[0].state.isHalfTyped && bodies.every((body) => !body.read().hasErrors);
  return isWhole ? bodies.map(({ start, end }) => `${start}-${end}`).sort() : undefined;
}

export function functionsByCompiler(text: string, file: string) {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
  const nodes: ts.Node[] = [source];
  for (const node of nodes) node.forEachChild((child) => void nodes.push(child));
  const bodies = nodes.flatMap((node) => (ts.isFunctionLike(node) && 'body' in node && node.body) || []);
  return source['parseDiagnostics'].length > 0
    ? undefined
    : bodies.map((body) => `${body.getStart()}-${body.end}`).sort();
}
