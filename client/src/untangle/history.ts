// Applies, undoes and redoes whole steps on disk. Open files follow, as after any change from outside.
import {
  commands,
  type Disposable,
  TabInputText,
  type TextDocument,
  type TextDocumentChangeEvent,
  Uri,
  window,
  workspace,
} from 'vscode';
import { ApplyStep, type PreviewedFile, RedoStep, UndoStep } from '../../../server/src/protocol/untangle';
import { inert, showError } from '../commands';
import type { Connection } from '../connection';
import { fileIn, fileName, isSameText, type Step, unsavedDocumentsOf } from './step';

const MAX_NAMES = 4;

export class StepHistory implements Disposable {
  /** Steps are undone last first, as a later one may import from a file that an earlier one made. */
  private readonly applied: Step[] = [];
  private undone: Step[] = [];
  private queue: Promise<unknown> = Promise.resolve();
  private readonly listener = workspace.onDidChangeTextDocument((event) => this.followUndoKeys(event));

  constructor(private readonly connection: Connection) {}

  apply(step: Step): Promise<void> {
    return this.inTurn(async () => {
      await saveFilesOf(step);
      await this.connection.request(ApplyStep, { id: step.id });
      this.undone = [];
      this.noteApplied(step);
    });
  }

  undo(step = this.applied.at(-1)): Promise<void> {
    return this.inTurn(() => this.undoNow(step));
  }

  redo(step = this.undone.at(-1)): Promise<void> {
    return this.inTurn(() => this.redoNow(step));
  }

  dispose(): void {
    this.listener.dispose();
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.queue.then(work);
    this.queue = done.catch(() => undefined);
    return done;
  }

  /** `ahead` is a document that already shows the result. */
  private async undoNow(step: Step | undefined, ahead?: TextDocument): Promise<void> {
    if (!step || !this.applied.includes(step))
      throw new Error('There is no such step to undo in this window.');
    if (step !== this.applied.at(-1)) throw new Error('Undo the later steps first.');
    demandSaved(step, ahead);
    await this.connection.request(UndoStep, { id: step.id });
    this.applied.pop();
    this.undone.push(step);
    announce(`Undone: ${step.title}.`, 'Redo', () => this.redo(step));
    await closeNewFilesOf(step);
  }

  private async redoNow(step: Step | undefined, ahead?: TextDocument): Promise<void> {
    if (!step || !this.undone.includes(step))
      throw new Error('There is no such step to redo in this window.');
    if (step !== this.undone.at(-1)) throw new Error('Redo the earlier steps first.');
    demandSaved(step, ahead);
    await this.connection.request(RedoStep, { id: step.id });
    this.undone.pop();
    this.noteApplied(step);
  }

  private noteApplied(step: Step): void {
    this.applied.push(step);
    const created = step.files.filter(({ before }) => before === undefined);
    const changed = step.files.filter(({ before }) => before !== undefined);
    const sentences = [`Applied: ${step.title}.`, listed('Created', created), listed('Changed', changed)];
    announce(sentences.filter(Boolean).join(' '), 'Undo', () => this.undo(step));
  }

  /** Ctrl+Z takes a step back in one tab only, and saving that alone could lose code. So the other files follow. */
  private followUndoKeys({ document, reason }: TextDocumentChangeEvent): void {
    const isUndoOrRedo = reason !== undefined;
    if (!isUndoOrRedo || ![...this.applied, ...this.undone].some((step) => fileIn(step, document.uri)))
      return;
    const { version } = document;
    const text = document.getText();
    this.inTurn(async () => {
      const toUndo = this.applied.findLast((step) => fileIn(step, document.uri));
      const toRedo = this.undone.findLast((step) => fileIn(step, document.uri));
      if (toUndo && isSameText(text, fileIn(toUndo, document.uri)?.before))
        await this.undoNow(toUndo, document);
      else if (toRedo && isSameText(text, fileIn(toRedo, document.uri)?.after))
        await this.redoNow(toRedo, document);
      else return;
      // The tab now shows what is on disk, but VS Code takes it for unsaved until it has read the file again.
      if (window.activeTextEditor?.document === document && document.version === version)
        await commands.executeCommand('workbench.action.files.revert');
    }).catch((error: Error) =>
      showError(
        `Only this tab has changed, not the step's other files, so do not save it yet. ${error.message}`,
      ),
    );
  }
}

/** The step was planned on the text in the tabs, and is written over the text on disk. */
async function saveFilesOf(step: Step): Promise<void> {
  const unsaved = unsavedDocumentsOf(step);
  const edited = unsaved.find((each) => !isSameText(each.getText(), fileIn(step, each.uri)?.before));
  if (edited)
    throw new Error(`${fileName(edited.uri)} has changed since the preview. Choose the step again.`);
  for (const document of unsaved)
    if (!(await document.save())) throw new Error(`${fileName(document.uri)} could not be saved.`);
}

function demandSaved(step: Step, except?: TextDocument): void {
  const unsaved = unsavedDocumentsOf(step).find((document) => document !== except);
  if (unsaved) throw new Error(`${fileName(unsaved.uri)} has unsaved changes. Revert it first.`);
}

async function closeNewFilesOf(step: Step): Promise<void> {
  const tabs = window.tabGroups.all
    .flatMap((group) => group.tabs)
    .filter(({ input }) => {
      const file = input instanceof TabInputText && fileIn(step, input.uri);
      return file && file.before === undefined;
    });
  await window.tabGroups.close(tabs, true);
}

function listed(verb: string, files: readonly PreviewedFile[]): string {
  if (files.length === 0) return '';
  const names = files.slice(0, MAX_NAMES).map(({ uri }) => fileName(Uri.parse(uri)));
  return `${verb} ${names.join(', ')}${files.length > MAX_NAMES ? ` and ${files.length - MAX_NAMES} more` : ''}.`;
}

function announce(message: string, button: string, onClick: () => Promise<void>): void {
  void window.showInformationMessage(inert(message), button).then(async (clicked) => {
    if (clicked) await onClick().catch((error: Error) => showError(error.message));
  });
}
