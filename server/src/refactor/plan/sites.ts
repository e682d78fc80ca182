import { Declarations } from '../../analysis/declarations/declarations';
import type { Place } from '../../analysis/graphs/named-graph';
import { Sources } from '../../analysis/loading/sources';
import { linksOf, type Module } from '../../analysis/modules/module';
import type { Project } from '../../analysis/project/project';
import { Lines } from '../../common/lines';
import type { SourceChange } from '../../common/source-change';
import type { Fix } from '../../languages/fix';
import { IGNORE_MARK, type Site, type SourceFiles } from '../../languages/language';
import { verifiedInStyle } from '../rewrite/restyled';
import { SAFE } from '../verify/verdict';
import { type Verified, Verifier } from '../verify/verifier';

/** The imports that lie on cycles as of a project's last refresh, and what can be done about them. */
export class Sites {
  readonly verifier: Verifier;
  readonly files: SourceFiles;
  /** By file: the members of its tangle. */
  readonly tangles = new Map<string, ReadonlySet<string>>();

  constructor(private readonly project: Project) {
    const sources = new Sources(project);
    const declarations = new Declarations(project.modules);
    this.verifier = new Verifier(project, declarations);
    this.files = {
      topLevels: declarations,
      text: (file) => sources.text(this.module(file)),
      outline: (file) => project.modules.outline(this.module(file)),
      shortName: (file) => project.modules.shortName(file),
      links: (file) => linksOf(this.module(file)).links,
      importersOf: (file) => sources.importersOf(this.module(file)).map(({ path }) => path),
      exportOf: (file, name) => declarations.exportsOf(file)(name),
    };
    const { graph, tangles = [] } = project.current ?? {};
    for (const { members } of tangles) {
      const files = new Set(Array.from(members, (vertex) => graph?.names[vertex] as string));
      for (const file of files) this.tangles.set(file, files);
    }
  }

  module(file: string): Module {
    return this.project.modules.get(file) as Module;
  }

  in(file: string): Site[] {
    const { files: sources, project } = this;
    const tangle = this.tangles.get(file);
    if (!tangle) return [];
    const lines = new Lines(sources.text(file));
    return sources
      .links(file)
      .filter(({ target, kind, ignoredBy }) => tangle.has(target) && project.kinds.has(kind) && !ignoredBy)
      .map((link) => ({
        sources,
        file,
        link,
        tangle,
        offset: lines.startOf(link.span.line) + link.span.column,
      }));
  }

  /** The rewrites that take an import off its cycles, best first. */
  fixesFor(site: Site): Fix[] {
    return this.project.modules.linker(this.module(site.file)).fixes?.(site) ?? [];
  }

  /** The change that makes some fixes, which are by file, with its verdict. */
  verify(fixes: ReadonlyMap<string, readonly Fix[]>): Verified {
    return verifiedInStyle(this.changeFor(fixes), this.verifier);
  }

  /** An ignore comment changes no code, in whatever language. */
  verifyOne(file: string, fix: Fix): Verified {
    const fixes = new Map([[file, [fix]]]);
    return fix.kind === 'ignore'
      ? { change: this.changeFor(fixes), verdict: SAFE, mends: [] }
      : this.verify(fixes);
  }

  private changeFor(fixes: ReadonlyMap<string, readonly Fix[]>): SourceChange {
    return Array.from(fixes, ([file, own]) => ({
      file,
      like: file,
      before: this.files.text(file),
      edits: own.flatMap(({ edits }) => edits),
    }));
  }

  /** Puts an ignore comment by an import or a hazard. */
  ignoreFix({ file, span }: Place, what: string): Fix | undefined {
    const text = this.files.text(file);
    const start = new Lines(text).startOf(span.line) + span.column;
    const edit = this.module(file).language.comment?.(text, { start, end: start + span.length }, IGNORE_MARK);
    return (
      edit && { kind: 'ignore', title: `Ignore this ${what} (${IGNORE_MARK})`, edits: [edit], loads: [] }
    );
  }
}
