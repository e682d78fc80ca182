// Custom messages are declared once, in this folder, for both ends. It knows neither LSP nor VS Code.

/** A request from the client. The types exist only for the compiler. */
export interface Request<Params, Result> {
  readonly method: string;
  readonly types?: (params: Params) => [Params, Result];
}

export interface Notification<Params> {
  readonly method: string;
  readonly types?: (params: Params) => Params;
}

export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Location {
  readonly uri: string;
  readonly range: { readonly start: Position; readonly end: Position };
}

/** One edge of a cycle or cut, where it is written. */
export interface Hop extends Location {
  readonly label: string;
  /** The file and line, for showing. */
  readonly place: string;
}

/** One line of a list to step through. Without a location it only says something. */
export interface Row extends Partial<Hop> {
  readonly label: string;
  readonly detail?: string;
  /** The heading of the rows that it is listed among. */
  readonly group?: string;
  /** Present if choosing it runs Untangle, on that file's tangle and perhaps for one offer. */
  readonly untangle?: { readonly file: string; readonly title?: string };
}

/** `title` says why when there are no rows. */
export interface Answer {
  readonly title: string;
  readonly rows: readonly Row[];
}

/** What our own extension passes to `initialize`. */
export interface InitializationOptions {
  /** The client has the `roundtrip.*` commands, so hovers and code actions may point to them. */
  readonly hasCommands?: boolean;
  /** It shows a diagnostic above the hover, which then need not repeat it. */
  readonly hasDiagnosticsInHover?: boolean;
  /** `false` keeps git from being run. */
  readonly isTrusted?: boolean;
  /** Settings that give way to the settings file. */
  readonly defaults?: { readonly problems?: 'focused' | 'all' };
}
