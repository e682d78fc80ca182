import type { ParserPlugin } from '@babel/parser';
import type { Node, Program } from '@babel/types';
import { MAX_PARSED_SIZE } from '../../language';
import { JAVASCRIPT } from '../dialect';
import { type Script, scriptsOf } from '../scripts';

/** The file's syntax tree, with offsets into `text`; nothing if it has a syntax error, or is too large or too deep for the parser. */
export function parseFile(text: string, file: string): Program | undefined {
  if (text.length > MAX_PARSED_SIZE) return undefined;
  const { parse } = require('@babel/parser') as typeof import('@babel/parser');
  const scripts = scriptsOf(text, file).filter(({ deferred }) => !deferred);
  const { typescript, jsx } = scripts.find(({ dialect }) => dialect.typescript)?.dialect ?? JAVASCRIPT;
  const language: ParserPlugin[] = [typescript ? 'typescript' : 'flow', ...(jsx ? (['jsx'] as const) : [])];
  try {
    return parse(onlyScripts(text, scripts), {
      sourceType: 'module',
      errorRecovery: true,
      attachComment: false,
      allowReturnOutsideFunction: true,
      allowUndeclaredExports: true,
      plugins: [
        ...language,
        'decorators',
        'decoratorAutoAccessors',
        'exportDefaultFrom',
        'deferredImportEvaluation',
        'deprecatedImportAssert',
      ],
    }).program;
  } catch {
    return undefined;
  }
}

/** Blanks a component's markup, so that offsets and lines stay as they are in the file. */
function onlyScripts(text: string, scripts: readonly Script[]): string {
  const blank = (markup: string): string => markup.replace(/[^\r\n]/g, ' ').replace(' ', ';');
  return scripts
    .map(
      ({ start, end }, index) =>
        blank(text.slice(scripts[index - 1]?.end ?? 0, start)) + text.slice(start, end),
    )
    .join('');
}

const TYPE_KEYS = [
  'typeAnnotation',
  'returnType',
  'typeParameters',
  'typeArguments',
  'superTypeParameters',
  'superTypeArguments',
  'implements',
];
const NOT_CODE = new Set(['loc', 'extra', 'label', 'meta', 'exported', 'closingElement', ...TYPE_KEYS]);
const ERASED =
  /^(TS(Interface|TypeAlias)Declaration|TSDeclare|TSIndexSignature|Declare|TypeAlias|OpaqueType|InterfaceDeclaration|ImportDeclaration)/;

/** Whether a node does nothing when the module runs, save for loading its imports. */
export function isErased(node: Node): boolean {
  return (
    ERASED.test(node.type) ||
    ('declare' in node && node.declare === true) ||
    ('exportKind' in node && node.exportKind === 'type')
  );
}

/** The children that are code which can run: no types, and no property names or labels. */
export function codeChildren(node: Node): Node[] {
  const children: Node[] = [];
  const computed = 'computed' in node && node.computed;
  for (const key in node) {
    const value: unknown = node[key as keyof Node];
    if (typeof value !== 'object' || value === null || NOT_CODE.has(key)) continue;
    if (
      !computed &&
      (key === 'key' ||
        key === 'property' ||
        (key === 'right' && node.type === 'TSQualifiedName') ||
        (key === 'name' && node.type === 'JSXAttribute'))
    )
      continue;
    for (const child of (Array.isArray(value) ? value : [value]) as (Node | null)[])
      if (child?.type && !isErased(child)) children.push(child);
  }
  return children;
}

/** Every node of code under `root`, in source order. `enter` may refuse a node's children. */
export function* codeNodes(root: Node, enter: (node: Node) => boolean = () => true): Generator<Node> {
  const stack = [root];
  for (let node; (node = stack.pop());) {
    yield node;
    if (node === root || enter(node)) for (const child of codeChildren(node).reverse()) stack.push(child);
  }
}
