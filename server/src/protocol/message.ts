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

/** What our own extension passes to `initialize`. */
export interface InitializationOptions {
  /** The client has the `roundtrip.*` commands, so hovers and code actions may point to them. */
  readonly hasCommands?: boolean;
  /** It shows a diagnostic above the hover, which then need not repeat it. */
  readonly hasDiagnosticsInHover?: boolean;
  /** `false` keeps git from being run. */
  readonly isTrusted?: boolean;
  /** Settings that give way to roundtrip.json. */
  readonly defaults?: { readonly problems?: 'focused' | 'all' };
}
