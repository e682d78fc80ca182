// Reads the texts that a change would leave, with the scanner, resolver and outline that read any other file.
import { Module } from '../../analysis/modules/module';
import type { ModuleIndex } from '../../analysis/modules/modules';
import type { Project } from '../../analysis/project/project';
import type { Linker } from '../../languages/language';
import { type LanguageEntry, languageOf } from '../../languages/languages';
import { withTexts } from '../../workspace/with-texts';

interface Rewritten {
  readonly module: Module;
  readonly linker: Linker;
}

/** The changes of one plan have many texts in common, and each is read once. */
export class RewrittenFiles {
  private readonly known = new Map<string, Map<string, Rewritten>>();
  /** The new files and edited configurations of every change so far. They decide where imports lead. */
  private readonly additions = new Map<string, string>();
  private linkerFor?: (entry: LanguageEntry) => Linker;

  constructor(private readonly project: Project) {}

  /** The project's source files, with other texts for some. */
  with(texts: ReadonlyMap<string, string>): ModuleIndex {
    const today = this.project.modules;
    this.learnOf(texts);
    const rewritten = new Map<string, Rewritten>();
    for (const [file, text] of texts) {
      const entry = languageOf(file);
      if (entry) rewritten.set(file, this.read(file, text, entry));
    }

    const index: ModuleIndex = {
      get: (file) => rewritten.get(file)?.module ?? today.get(file),
      all: () => [
        ...[...today.all()].filter(({ path }) => !rewritten.has(path)),
        ...Array.from(rewritten.values(), ({ module }) => module),
      ],
      linker: (module) => rewritten.get(module.path)?.linker ?? today.linker(module),
      shortName: (file) => today.shortName(file),
      text: (module) => today.text(module),
      outline: (module) => today.outline(module),
      settle(module, wanted) {
        const { path, linked } = module;
        if (!linked || !rewritten.has(path)) return today.settle(module, wanted);
        const links = index.linker(module).settle?.(path, linked.links, wanted, (file) => {
          const other = index.get(file);
          return other && today.outline(other);
        });
        module.linked = { ...linked, links: links ?? linked.links };
      },
    };
    return index;
  }

  /** A linker remembers the tree, so one that has not seen a new file or configuration is replaced. */
  private learnOf(texts: ReadonlyMap<string, string>): void {
    const { modules, tree } = this.project;
    const unseen = [...texts].filter(([file, text]) =>
      languageOf(file) ? !modules.get(file) && !this.additions.has(file) : this.additions.get(file) !== text,
    );
    if (unseen.length === 0) return;
    for (const [file, text] of unseen) this.additions.set(file, text);
    this.linkerFor = modules.linkersOn(withTexts(tree, new Map(this.additions)));
  }

  private read(file: string, text: string, entry: LanguageEntry): Rewritten {
    const byText = this.known.get(file) ?? new Map<string, Rewritten>();
    this.known.set(file, byText);
    const known = byText.get(text);
    if (known) return known;

    const module = new Module(file, entry);
    const linker = this.linkerFor?.(entry) ?? this.project.modules.linker(module);
    module.text = text;
    module.scan = module.language.scan(Buffer.from(text), file);
    module.linked = linker.link(file, module.scan);
    byText.set(text, { module, linker });
    return { module, linker };
  }
}
