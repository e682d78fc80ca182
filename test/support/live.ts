import fs from 'node:fs';
import path from 'node:path';
import { Project } from '../../server/src/analysis/project/project';
import { analyseWhole } from '../../server/src/analysis/project/run-once';
import { finish } from '../../server/src/common/steps';
import { checkResult } from '../../server/src/reports/check-json';
import { type Files, workspace, writeFiles } from './workspace';

/** A project that is kept up to date in this process, as the server keeps it. */
export class Live {
  readonly root: string;
  readonly project: Project;
  private readonly buffers = new Map<string, string>();

  constructor(files: string | Files) {
    this.root = workspace(files);
    this.project = new Project({ root: this.root, buffers: this.buffers, isWatched: true });
    finish(analyseWhole(this.project));
  }

  textOf(name: string) {
    const file = path.join(this.root, name);
    return this.buffers.get(file) ?? fs.readFileSync(file, 'utf8');
  }

  /** These three give the work that the change caused: `tree`, the other files resolved again, `graph`, `hazards`. */
  type(name: string, text: string) {
    this.buffers.set(path.join(this.root, name), text);
    return this.touch(name);
  }

  write(name: string, text: string) {
    writeFiles(this.root, { [name]: text });
    return this.touch(name);
  }

  delete(name: string) {
    fs.rmSync(path.join(this.root, name), { recursive: true });
    return this.touch(name);
  }

  /** Its findings with all their places, and those of a project that starts afresh. */
  answers() {
    const fresh = finish(analyseWhole(new Project({ root: this.root, buffers: this.buffers })));
    return [this.project, fresh].map((project) => ({
      ...checkResult(project.report(), this.root),
      orders: project.report().findings.map(({ hazard }) => hazard?.order),
    }));
  }

  touch(name: string) {
    const { project } = this;
    const { tree, current } = project;
    const { plan } = project.hazards;
    const links = new Map([...project.modules.all()].map((module) => [module, module.targets]));
    project.touch(path.join(this.root, name));
    finish(project.refresh());
    const isOutdated = project.hazards.plan === undefined;
    finish(analyseWhole(project));
    const resolved = [...project.modules.all()].filter((module) => links.get(module) !== module.targets);
    return [
      ...(project.tree !== tree ? ['tree'] : []),
      ...resolved.map((module) => path.relative(this.root, module.path)).filter((each) => each !== name),
      ...(project.current !== current ? ['graph'] : []),
      ...(isOutdated || project.hazards.plan !== plan ? ['hazards'] : []),
    ];
  }
}
