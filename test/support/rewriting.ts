// Rewrites a small program through each front, and runs it before and after.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import type { CodeAction, TextDocumentEdit, TextEdit } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { GetOfferEdits, GetPlans } from '../../server/src/protocol/untangle';
import { checkFolder } from './check';
import { roundtrip } from './cli';
import { compilerErrors } from './compiler';
import { Session } from './session';
import { filesIn } from './untangle';
import { type Files, workspace } from './workspace';

export interface RewriteCase {
  files: string | Files;
  /** A file to run, or `tsc` for every tsconfig at the top. It must succeed, and print the same afterwards. */
  run: string;
  /** For a file that crashes today: what it must print afterwards. */
  prints?: string;
  /** By default `untangle . --apply`. */
  args?: string[];
  /** No cycle may be left. */
  frees?: boolean;
  /** No file may change. */
  isRefused?: boolean;
  /** By file: a pattern that its new text must match, or must not. */
  has?: Record<string, string | RegExp>;
  lacks?: Record<string, string | RegExp>;
}

type Front = (root: string, args: string[]) => void | Promise<void>;

function start(root: string, file: string) {
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const [program, ...args] = file.endsWith('.py') ? ['python3', '-B', file] : [process.execPath, file];
  return spawnSync(program, args, { cwd: root, env, encoding: 'utf8' });
}

function outputOf(root: string, run: string) {
  if (run === 'tsc') {
    for (const config of fs.readdirSync(root).filter((name) => /^[tj]sconfig.*\.json$/.test(name)))
      assert.deepEqual(compilerErrors(`${root}/${config}`), [], listing(root));
    return '';
  }
  const { status, stdout, stderr } = start(root, run);
  assert.equal(status, 0, stderr + listing(root));
  return stdout;
}

const listing = (root: string) =>
  Object.entries(filesIn(root))
    .map(([name, text]) => `\n//- ${name}\n${text}`)
    .join('');

export const commandLine: Front = (root, args) => {
  const { status, stderr } = roundtrip(root, args);
  assert.ok(status === 0 || (status === 1 && args[0] === 'fix'), stderr);
};

/** Takes one offer or quick fix after another, as a user would, until there is none. */
export const editor: Front = async (root, args) => {
  const session = await Session.start(root);
  try {
    for (let round = 0; round < 20; round++) {
      await session.settle();
      const changes =
        args[0] === 'fix' ? await preferredFix(session) : await firstOffer(session, args.includes('--all'));
      if (!changes) return;
      for (const { uri, edits } of changes) {
        const name = session.name(uri);
        const before = fs.existsSync(`${root}/${name}`) ? fs.readFileSync(`${root}/${name}`, 'utf8') : '';
        session.write({
          [name]: TextDocument.applyEdits(TextDocument.create(uri, '', 0, before), [...edits]),
        });
      }
    }
    assert.fail('The server never stops offering changes');
  } finally {
    await session.stop();
  }
};

async function firstOffer(session: Session, takesReviewed: boolean) {
  for (const { plan } of await session.request(GetPlans, {})) {
    const offer = plan.offers.find(({ doubt }) => takesReviewed || !doubt);
    if (offer)
      return (await session.request(GetOfferEdits, { file: session.uri(plan.files[0]), title: offer.title }))
        .files;
  }
  return undefined;
}

async function preferredFix(session: Session) {
  for (const [name, diagnostics] of session.diagnostics)
    for (const { range } of diagnostics) {
      const actions = await session.connection.sendRequest<CodeAction[]>('textDocument/codeAction', {
        textDocument: { uri: session.uri(name) },
        range,
        context: { diagnostics: [] },
      });
      const edit = actions.find(({ isPreferred }) => isPreferred)?.edit;
      if (!edit) continue;
      const versioned = (edit.documentChanges ?? []).filter(
        (each): each is TextDocumentEdit => 'edits' in each,
      );
      return [
        ...Object.entries(edit.changes ?? {}).map(([uri, edits]) => ({ uri, edits })),
        ...versioned.map(({ textDocument: { uri }, edits }) => ({ uri, edits: edits as TextEdit[] })),
      ];
    }
  return undefined;
}

/** Returns the files as they are afterwards. */
export async function assertRewrites(
  {
    files,
    run,
    prints,
    args = ['untangle', '.', '--apply'],
    frees,
    isRefused,
    has = {},
    lacks = {},
  }: RewriteCase,
  front = commandLine,
) {
  const root = workspace(files);
  if (prints !== undefined) assert.notEqual(start(root, run).status, 0, 'It does not crash');
  const before = prints ?? outputOf(root, run);
  const original = filesIn(root);
  await front(root, args);
  const after = filesIn(root);
  if (isRefused) assert.deepEqual(after, original);
  else assert.equal(outputOf(root, run), before, listing(root));
  for (const [name, pattern] of Object.entries(has))
    assert.match(after[name] ?? `There is no ${name}${listing(root)}`, new RegExp(pattern, 'm'));
  for (const [name, pattern] of Object.entries(lacks))
    assert.doesNotMatch(after[name], new RegExp(pattern, 'm'));
  if (frees) assert.deepEqual(checkFolder(root).tangles, [], listing(root));
  return after;
}
