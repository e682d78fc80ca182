import { finish } from '../../common/steps';
import { Loading, type Role } from './loading';
import { load } from './machine';
import type { Sources } from './sources';
import type { Hazard } from './values';

const MAX_STEPS = 2_000_000;

/** The error that certainly ends the loading of some files, if the machine finds one. */
export function crashOf(sources: Sources, files: readonly string[]): Hazard | undefined {
  const loading = new Loading(sources, (): Role => 'run');
  const modules = files.map((file) => sources.module(file));
  finish(load(loading, modules, undefined, MAX_STEPS));
  return loading.crash;
}
