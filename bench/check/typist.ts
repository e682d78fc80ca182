// Where a programmer might add a statement, and the keys that do it.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import ts from 'typescript';
import type { Position } from 'vscode-languageserver';
import type { Session } from '../../test/support/session';
import { isScript } from './applications';

/** The gap between two keystrokes of a fast typist. Whatever the server has not finished by then gets in the way. */
export const KEYSTROKE_MS = 100;
/** Nothing closes brackets or quotes for this typist, so most states on the way are syntax errors. */
export const KEYS = [..."\nif (items.length > 0) { log('found', items[0]); }"];

export interface Caret {
  readonly file: string;
  readonly text: string;
  readonly position: Position;
}

/** A function in brackets is likely to be called on the spot, and so to be a module's top level in disguise. */
function functionBodies(node: ts.Node): ts.Block[] {
  const isBody =
    ts.isBlock(node) && ts.isFunctionLike(node.parent) && !ts.isParenthesizedExpression(node.parent.parent);
  if (isBody) return node.statements.length > 0 ? [node] : [];
  const bodies: ts.Block[] = [];
  node.forEachChild((child) => void bodies.push(...functionBodies(child)));
  return bodies;
}

/** After the middle statement of the file's longest function. */
export function caretIn(folder: string, file: string): Caret | undefined {
  const text = fs.readFileSync(path.join(folder, file), 'utf8');
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
  const statements = functionBodies(source).sort((a, b) => b.getWidth() - a.getWidth())[0]?.statements;
  if (!statements) return undefined;
  const { end } = statements[(statements.length - 1) >> 1];
  return { file, text, position: source.getLineAndCharacterOfPosition(end) };
}

/** In the largest file of the largest tangle, passing over those without a function. */
export function caretInTangle(folder: string, tangles: readonly string[][]): Caret | undefined {
  const size = (file: string): number => fs.statSync(path.join(folder, file)).size;
  const files = tangles
    .toSorted((a, b) => b.length - a.length)
    .flatMap((members) => members.filter(isScript).sort((a, b) => size(b) - size(a)));
  for (const file of files) {
    const caret = caretIn(folder, file);
    if (caret) return caret;
  }
  return undefined;
}

export async function typeStatement(session: Session, { file, position }: Caret): Promise<void> {
  let { line, character } = position;
  for (const key of KEYS) {
    session.insert(file, { line, character }, key);
    [line, character] = key === '\n' ? [line + 1, 0] : [line, character + 1];
    await sleep(KEYSTROKE_MS);
  }
}
