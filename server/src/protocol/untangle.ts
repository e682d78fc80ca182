import type { Location, Request } from './message';

/** A step that pays, with the steps that it needs. */
export interface OfferView {
  /** What it does. It also names the offer among those of its tangle. */
  readonly title: string;
  readonly payoff: string;
  readonly filesFreed: number;
  /** Why it is for review. */
  readonly doubt?: string;
  /** There is no edit for it. */
  readonly isByHand: boolean;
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
}

/** A tangle, by a graph's key and a vertex's name, or by a file's URI. */
export interface TangleName {
  readonly graph?: string;
  readonly vertex?: string;
  readonly file?: string;
}

export interface OfferName extends TangleName {
  readonly title: string;
}

/** The plan for a tangle. With no vertex or file, those for all the tangles of the graph, or of the workspace. */
export const GetPlans: Request<TangleName, { readonly graph: string; readonly plan: PlanView }[]> = {
  method: 'roundtrip/plans',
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
  OfferName,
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
  readonly doubt?: string;
  readonly files: readonly PreviewedFile[];
}

/** Fails as `GetOfferEdits` does. */
export const PreviewStep: Request<OfferName, StepPreview> = { method: 'roundtrip/previewStep' };

/** The server writes the files, which the editor must have saved. Fails unless the step is still as previewed. */
export const ApplyStep: Request<StepId, void> = { method: 'roundtrip/applyStep' };

/** Restores the files on disk. Fails if one has been edited since. */
export const UndoStep: Request<StepId, void> = { method: 'roundtrip/undoStep' };

/** Writes a step that was undone again. Fails if a file has been edited since. */
export const RedoStep: Request<StepId, void> = { method: 'roundtrip/redoStep' };
