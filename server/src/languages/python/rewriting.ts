// What `check` does without, so that it can be bundled apart.
export { topLevelOf } from './declarations/top-level';
export { PythonHoister } from './hoist/hoister';
export { PythonModules } from './modules';
export { defer, deferAll } from './rewrite/defer';
export { loadBefore, loadInPackage, loadLater } from './rewrite/reorder';
export { PythonRearranger } from './rewrite/rearranger';
export { restyled } from './rewrite/restyle';
export { sketchImport } from './rewrite/sketch';
export { typeCheckingFix } from './rewrite/type-checking';
export { Workspace } from './workspace';
