// What `check` does without, so that it can be bundled apart.
export { topLevelOf } from './declarations/top-level';
export { ScriptRearranger } from './rewrite/rearranger';
