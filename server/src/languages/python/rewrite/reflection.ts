// What a running program can tell of its own code: which module a class is in, and what its annotations say.
import { memoize, once } from '../../../common/memoize';
import { nameOf } from '../../../common/paths';
import type { PythonMention } from '../declarations/mentions';
import { hasWord } from '../declarations/outside-uses';
import type { PythonPiece } from '../declarations/pieces';
import type { Effects } from '../effects/effects';
import type { PythonModules } from '../modules';

const READS_ANNOTATIONS =
  /\b(get_type_hints|get_annotations|__annotations__|eval_str)\b|\.(return_)?annotation\b/;
/** Packages that evaluate the annotations of what they are given, and the calls that hand it to them. */
const EVALUATES =
  /^\s*(?:from|import) (pydantic\w*|fastapi|litestar|ninja|typer|dacite|cattrs?|msgspec|marshmallow_dataclass|dataclasses_json|beartype|typeguard|injector|strawberry|tyro|jsonargparse)\b/m;
const NAMES_MODULE = /\.__module__\b|\bgetmodule\(/;
const PICKLES = /^\s*(?:from|import) (c?[pP]ickle|shelve|dill|cloudpickle|joblib)\b/m;
const TASK = /^@[\w.]*\b(\w*task|actor|job)\b/m;
const MODEL = /\b(models\.\w+|Model)\b/;

export class Reflection {
  constructor(
    private readonly modules: PythonModules,
    private readonly effects: Effects,
  ) {}

  /** Completes "it …". No test would show these faults, as they only appear against what is deployed or stored. */
  whyFixed(piece: PythonPiece): string | undefined {
    const code = this.codeOf(piece);
    if (TASK.test(code)) return 'is a task, which is named after its module';
    const isModel =
      piece.kind === 'class' &&
      this.effects.evaluate(piece).sort !== 'class' &&
      (MODEL.test(code) || /\/models(\.py$|\/)/.test(piece.file));
    if (isModel && this.fileWith(/^from django\b/m))
      return 'may be a Django model, which its app has to find among its models';
    const migration = this.migrations().find((file) =>
      piece.names.some((name) =>
        hasWord(this.modules.text(file), `${nameOf(piece.file).slice(0, -3)}.${name}`),
      ),
    );
    return migration && `is named by its path in the migration ${this.modules.shortName(migration)}`;
  }

  private readonly migrations = once(() =>
    this.modules.files.filter((file) => file.includes('/migrations/')),
  );

  doubtAboutMove(piece: PythonPiece): string | undefined {
    const [name] = piece.names;
    const { effect } = this.effects.evaluate(piece);
    if (/^\s*>>> /m.test(this.codeOf(piece)))
      return `the doctest of ${name} may use other names of ${this.modules.shortName(piece.file)}`;
    if (piece.kind !== 'class' && piece.kind !== 'function') return undefined;
    const changes = `${name} gets another __module__`;
    if (effect?.kind === 'opaque') return `${changes}, which its decorators or bases may record`;
    const reader = this.fileWith(NAMES_MODULE);
    if (reader) return `${changes}, and ${this.modules.shortName(reader)} reads those`;
    const pickler = this.fileWith(PICKLES);
    return pickler && `${changes}, which a pickle stores, and ${this.modules.shortName(pickler)} pickles`;
  }

  /** A class's own base may evaluate its fields, and any file that evaluates annotations may do so for what it names. */
  isEvaluated(piece: PythonPiece, { isField }: PythonMention): boolean {
    if (isField && this.effects.evaluate(piece).sort !== 'class') return true;
    return this.evaluators().some(
      (file) => file === piece.file || piece.names.some((name) => hasWord(this.modules.text(file), name)),
    );
  }

  doubtAboutType(file: string, name: string): string | undefined {
    const reader = this.evaluators().at(0);
    return (
      reader &&
      `${this.modules.shortName(file)} would have ${name} only for type checkers, and ${this.modules.shortName(reader)} evaluates annotations`
    );
  }

  private evaluators(): string[] {
    return [...new Set([READS_ANNOTATIONS, EVALUATES].flatMap(this.filesWith))];
  }

  private fileWith(pattern: RegExp): string | undefined {
    return this.filesWith(pattern).at(0);
  }

  private readonly filesWith = memoize((pattern: RegExp) =>
    this.modules.files.filter((file) => pattern.test(this.modules.text(file))),
  );

  private codeOf({ file, block }: PythonPiece): string {
    return this.modules.text(file).slice(block.codeStart, block.end);
  }
}
