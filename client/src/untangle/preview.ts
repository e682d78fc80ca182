// Shows a step in VS Code's diff editor for several files, with Apply and Discard in its title bar.
// The refactor preview would let single edits be unticked, and half a move loses code.
import { commands, Disposable, type Tab, Uri, window, workspace } from 'vscode';
import { inert } from '../commands';
import type { Step } from './step';

const SCHEME = 'roundtrip-step';
/** The buttons in package.json depend on these. */
const IS_ACTIVE = 'roundtrip.isPreviewActive';
const CAN_RENAME = 'roundtrip.canRenameNewFile';

const labelOf = ({ title, doubt }: Step): string => inert(`${doubt ? 'Review' : 'Preview'}: ${title}`);

export class Preview implements Disposable {
  private step?: Step;
  private readonly texts = new Map<string, string>();
  private readonly listeners = Disposable.from(
    workspace.registerTextDocumentContentProvider(SCHEME, {
      provideTextDocumentContent: ({ query }) => this.texts.get(query) ?? '',
    }),
    window.tabGroups.onDidChangeTabs(() => this.showButtonsIfActive()),
    window.tabGroups.onDidChangeTabGroups(() => this.showButtonsIfActive()),
  );

  get shown(): Step | undefined {
    return this.tabs().length > 0 ? this.step : undefined;
  }

  /** Replaces any earlier preview. */
  async show(step: Step): Promise<void> {
    await this.close();
    this.step = step;
    const rows = step.files.map(({ uri, before, after }) => {
      const file = Uri.parse(uri);
      return [file, before === undefined ? undefined : this.serve(file, before), this.serve(file, after)];
    });
    await commands.executeCommand('vscode.changes', labelOf(step), rows);
    // Otherwise a look at another file would replace the tab.
    await commands.executeCommand('workbench.action.keepEditor');
    this.showButtonsIfActive();
    if (step.doubt) void window.showWarningMessage(inert(`Review this step: ${step.doubt}`));
  }

  /** Returns the step that was on show, if any. */
  async close(): Promise<Step | undefined> {
    const { step } = this;
    const tabs = this.tabs();
    this.step = undefined;
    this.texts.clear();
    this.showButtonsIfActive();
    if (tabs.length === 0) return undefined;
    await window.tabGroups.close(tabs);
    return step;
  }

  dispose(): void {
    this.listeners.dispose();
  }

  /** A read-only document with the file's name, and so its colours. */
  private serve(file: Uri, text: string): Uri {
    const query = `${this.step?.id}-${this.texts.size}`;
    this.texts.set(query, text);
    return file.with({ scheme: SCHEME, query });
  }

  /** The API has no type for this kind of tab, so it is known by its label, to which VS Code adds a count of files. */
  private tabs(): Tab[] {
    const label = this.step && labelOf(this.step);
    const all = window.tabGroups.all.flatMap(({ tabs }) => tabs);
    return label === undefined ? [] : all.filter((tab) => tab.label.startsWith(label));
  }

  private showButtonsIfActive(): void {
    const isActive = this.tabs().some((tab) => tab.isActive);
    void commands.executeCommand('setContext', IS_ACTIVE, isActive);
    void commands.executeCommand('setContext', CAN_RENAME, isActive && this.step?.canRename);
  }
}
