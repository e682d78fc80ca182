import { Cell } from '../../common/derived';
import { memoize } from '../../common/memoize';
import { folderOf, nameOf } from '../../common/paths';

type Filter = (name: string, isFolder: boolean) => boolean;

/** What has been asked of a tree, and by whom. */
export class Questions {
  private readonly ofPaths = memoize((_folder: string) => memoize((_name: string) => new Cell(true)));
  private readonly ofFolders = memoize((_folder: string) => new Map<Filter, Cell>());
  private readonly ofAll = new Map<Filter, Cell>();

  /** "What is at this path?" */
  askOfPath(folder: string, name: string): void {
    this.ofPaths(folder)(name).read();
  }

  /** "Which names in this folder pass?" */
  askOfFolder(folder: string, wanted: Filter): void {
    ask(this.ofFolders(folder), wanted);
  }

  /** "Which of the files being analysed pass?" */
  askOfAll(wanted: Filter): void {
    ask(this.ofAll, wanted);
  }

  /** Something has come or gone at `path`. Says whether that outdates any answer. */
  outdate(path: string, isFolder: boolean, isAnalysed: boolean): boolean {
    const [folder, name] = [folderOf(path), nameOf(path)];
    const cells = [this.ofPaths(folder)(name)];
    for (const filters of [this.ofFolders(folder), ...(isAnalysed ? [this.ofAll] : [])])
      for (const [wanted, cell] of filters)
        if (wanted(name, isFolder) && filters.delete(wanted)) cells.push(cell);
    return cells.filter((cell) => cell.outdate()).length > 0;
  }
}

function ask(filters: Map<Filter, Cell>, wanted: Filter): void {
  const cell = filters.get(wanted) ?? new Cell(true);
  cell.read();
  if (cell.hasDependents) filters.set(wanted, cell);
}
