import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

/** The nodes of one of Roundtrip's own files that pass a test, as TypeScript parses them. */
export function nodesIn<Found extends ts.Node>(
  file: string,
  isWanted: (node: ts.Node) => node is Found,
): Found[] {
  const text = fs.readFileSync(path.join(__dirname, '../..', file), 'utf8');
  const nodes: ts.Node[] = [ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true)];
  for (const node of nodes)
    if (!ts.isImportDeclaration(node)) node.forEachChild((child) => void nodes.push(child));
  return nodes.filter(isWanted);
}

/** Strings, the fixed parts of templates, and regular expressions with their slashes. */
export const literalsIn = (file: string) =>
  nodesIn(
    file,
    (node): node is ts.LiteralLikeNode =>
      ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node) || ts.isRegularExpressionLiteral(node),
  ).map(({ text }) => text);

/** Each call of `require`, and whether it is written `lazy<typeof import('x')>(() => require('x'))`. */
export function requiresIn(file: string) {
  const isRequire = (node: ts.Node): node is ts.CallExpression =>
    ts.isCallExpression(node) && node.expression.getText() === 'require';
  return nodesIn(file, isRequire).map((call) => {
    const specifier = call.arguments[0].getText();
    const written = call.parent.parent.getText().replace(/\s|,(?=\s*\))/g, '');
    return { specifier, isLazy: written === `lazy<typeofimport(${specifier})>(()=>require(${specifier}))` };
  });
}
