import { URI } from 'vscode-uri';
import type { Place } from '../analysis/graphs/named-graph';
import { childOf, folderOf, isInside, nameOf } from '../common/paths';
import type { Location } from '../protocol/message';
import { fromNative, realPath } from '../workspace/disk';

/** The workspace path of a `file:` URI, however the editor spells its drive. */
export function pathOfUri(uri: string, isWindows = process.platform === 'win32'): string | undefined {
  const { scheme, authority, path } = URI.parse(uri);
  if (scheme !== 'file') return undefined;
  const native =
    authority && authority !== 'localhost'
      ? `//${authority}${path}`
      : isWindows
        ? path.replace(/^\/(?=[a-z]:)/i, '')
        : path;
  return fromNative(native.replace(/(?<=[^:/])\/+$/, ''), isWindows);
}

export const uriOfPath = (path: string): string => URI.file(path).toString();

/** The analysis knows files by their real paths; the editor knows them by the way it opened them, which may lead through a link. */
export class Uris {
  private folders: { real: string; opened: string }[] = [];
  private readonly documents = new Map<string, string>();
  private known = new Map<string, string>();

  /** Returns the folders' real paths. */
  useFolders(uris: readonly string[]): string[] {
    this.folders = uris
      .flatMap((uri) => pathOfUri(uri) ?? [])
      .map((opened) => ({ opened, real: realPath(opened) }));
    this.known = new Map();
    return this.folders.map(({ real }) => real);
  }

  path(uri: string): string | undefined {
    const path = pathOfUri(uri);
    return path && realPath(path);
  }

  /** A change to a link concerns the link itself and what it leads to. */
  pathsOfEvent(uri: string): string[] {
    const path = pathOfUri(uri);
    return path ? [...new Set([childOf(realPath(folderOf(path)), nameOf(path)), realPath(path)])] : [];
  }

  opened(path: string, uri: string): void {
    this.documents.set(path, uri);
  }

  closed(path: string): void {
    this.documents.delete(path);
  }

  /** Where a file's diagnostics go. */
  uri(path: string): string {
    return this.documents.get(path) ?? this.inFolder(path);
  }

  location({ file, span }: Place): Location {
    const { line, column, length } = span;
    return {
      uri: this.inFolder(file),
      range: { start: { line, character: column }, end: { line, character: column + length } },
    };
  }

  private inFolder(path: string): string {
    let uri = this.known.get(path);
    if (uri === undefined) {
      const folder = this.folders.find(({ real }) => isInside(path, real));
      this.known.set(path, (uri = uriOfPath(folder ? folder.opened + path.slice(folder.real.length) : path)));
    }
    return uri;
  }
}
