import type { Location, Request } from './message';

export interface ChangedFile {
  readonly file: string;
  /** Its short name. */
  readonly name: string;
  /** Where each of its edits starts, from 1. None for a new file. */
  readonly lines: readonly number[];
}

/** An edge that is worth removing first. */
export interface FirstCutView {
  readonly from: string;
  readonly to: string;
  /** Its ends, by their short names. */
  readonly label: string;
  readonly freed: number;
  readonly payoff: string;
  /** What it carries, and where that is used. */
  readonly detail?: string;
  /** Where it is written today. */
  readonly file: string;
  readonly line: number;
}

/** A step that pays, with the steps that it needs. */
export interface OfferView {
  /** What it does. It also names the offer among those of its tangle. */
  readonly title: string;
  readonly payoff: string;
  readonly filesFreed: number;
  /** Why it is for review. */
  readonly doubt?: string;
  readonly hasNewFiles?: boolean;
  readonly changes: readonly ChangedFile[];
  /** What would be left of the tangle. */
  readonly tangles: readonly (readonly string[])[];
}

/** The plan for one tangle. Files are named relative to their workspace folder. */
export interface PlanView {
  readonly files: readonly string[];
  /** How many of them hold a declaration on a cycle across files. */
  readonly mutualFiles: number;
  /** How many of the others might, as they use or export something that could not be followed. */
  readonly unknownFiles: number;
  /** Best first. */
  readonly offers: readonly OfferView[];
  /** Some lines about each tangle that the whole plan would leave. */
  readonly remains: readonly (readonly string[])[];
  /** For each of those: the imports to remove first. */
  readonly nextCuts: readonly (readonly FirstCutView[])[];
}

/** A tangle, by a graph's key and a vertex's name, or by a file's URI. */
export interface TangleName {
  readonly graph?: string;
  readonly vertex?: string;
  readonly file?: string;
}

interface WithNames {
  /** Other names for new files, by the URIs that the plan gives them. */
  readonly names?: Readonly<Record<string, string>>;
}

export interface OfferName extends TangleName, WithNames {
  readonly title: string;
}

/** All the safe steps of the tangles that are named, in one workspace folder. */
export interface SafeStepsName extends TangleName, WithNames {
  readonly allSafe: true;
}

export type StepName = OfferName | SafeStepsName;

export interface PlannedTangle {
  readonly graph: string;
  /** The name of its workspace folder. */
  readonly folder: string;
  readonly folderUri: string;
  readonly plan: PlanView;
  /** What taking all its safe steps comes to. */
  readonly safe: { readonly steps: number; readonly filesFreed: number; readonly hasNewFiles: boolean };
}

/** The plan for a tangle. With no vertex or file, those for all the tangles of the graph, or of the workspace. */
export const GetPlans: Request<TangleName, PlannedTangle[]> = { method: 'roundtrip/plans' };

export interface NewFileView {
  /** Its key in `names`. */
  readonly planned: string;
  readonly name: string;
  /** The file that it is split from, relative to its workspace folder. */
  readonly from: string;
  readonly declarations: readonly string[];
}

/** The files that a step would create, and what is wrong with `names`, if anything. It is quick enough for each keystroke. */
export const GetNewFiles: Request<
  StepName,
  { readonly files: readonly NewFileView[]; readonly objection?: string }
> = {
  method: 'roundtrip/newFiles',
};

export interface FileEdits {
  readonly uri: string;
  readonly isNew: boolean;
  /** Of the open document that the edits are for. */
  readonly version?: number;
  readonly edits: readonly { readonly range: Location['range']; readonly newText: string }[];
}

/** Fails if the plan no longer has that offer, or a file has changed since it was read. */
export const GetOfferEdits: Request<
  StepName,
  { readonly doubt?: string; readonly files: readonly FileEdits[] }
> = {
  method: 'roundtrip/offerEdits',
};

export interface StepId {
  readonly id: string;
}

export interface PreviewedFile {
  readonly uri: string;
  /** Absent for a new file. */
  readonly before?: string;
  readonly after: string;
}

export interface StepPreview extends StepId {
  readonly title: string;
  /** Whether `names` can rename one of its files. */
  readonly canRename: boolean;
  readonly doubt?: string;
  readonly files: readonly PreviewedFile[];
}

/** Fails as `GetOfferEdits` does. */
export const PreviewStep: Request<StepName, StepPreview> = { method: 'roundtrip/previewStep' };

/** The server writes the files, which the editor must have saved. Fails unless the step is still as previewed. */
export const ApplyStep: Request<StepId, void> = { method: 'roundtrip/applyStep' };

/** Restores the files on disk. Fails if one has been edited since. */
export const UndoStep: Request<StepId, void> = { method: 'roundtrip/undoStep' };

/** Writes a step that was undone again. Fails if a file has been edited since. */
export const RedoStep: Request<StepId, void> = { method: 'roundtrip/redoStep' };
