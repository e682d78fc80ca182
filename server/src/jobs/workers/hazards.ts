// Keeps its own copy of each project, so that parsing for hazards never runs on the server's thread.
import { findHazards } from '../../analysis/hazards/hazards';
import { loadTangles } from '../../analysis/hazards/load-tangles';
import { Project } from '../../analysis/project/project';
import type { Hazards } from '../../analysis/findings/report';
import { finish } from '../../analysis/steps';
import type { Config } from '../../workspace/config';
import type { Buffers } from '../../workspace/contents';
import { serve } from '../job';

export interface HazardRequest {
  readonly root: string;
  readonly folder: string;
  readonly config: Config;
  readonly buffers: Buffers;
  /** What has changed since the last request for this folder; absent if that is not known. */
  readonly touched?: readonly string[];
}

const buffers = new Map<string, string>();
const projects = new Map<string, Project>();

serve(({ root, folder, config, touched, ...request }: HazardRequest): Hazards => {
  buffers.clear();
  for (const [file, text] of request.buffers) buffers.set(file, text);
  const project = (touched && projects.get(folder)) ?? new Project({ root, scope: [folder], buffers });
  projects.set(folder, project);
  project.configure({ ...config, include: [] });
  for (const path of touched ?? []) project.touch(path);
  finish(project.open());
  return findHazards(project, loadTangles(project));
});
