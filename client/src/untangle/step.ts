import { type TextDocument, Uri, workspace } from 'vscode';
import type { PreviewedFile, StepName, StepPreview } from '../../../server/src/protocol/untangle';

export interface Step extends StepPreview {
  /** What it was asked for by. */
  readonly name: StepName;
}

export const fileIn = ({ files }: Step, uri: Uri): PreviewedFile | undefined =>
  files.find((file) => Uri.parse(file.uri).toString() === uri.toString());

export const unsavedDocumentsOf = (step: Step): TextDocument[] =>
  workspace.textDocuments.filter(({ uri, isDirty }) => isDirty && fileIn(step, uri));

const withLineFeeds = (text: string): string => text.replace(/\r\n?/g, '\n');

/** VS Code gives all lines of a document one kind of line end. */
export const isSameText = (text: string, other: string | undefined): boolean =>
  other !== undefined && withLineFeeds(text) === withLineFeeds(other);

export const fileName = ({ path }: Uri): string => path.slice(path.lastIndexOf('/') + 1);
