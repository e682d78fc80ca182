// What `check` does without, so that it can be bundled apart.
export { topLevelOf } from './declarations/top-level';
export { isPublishedByPattern, publishedAround } from './resolve/published';
export { BypassRule } from './rewrite/bypass';
export { RequireHoister } from './rewrite/commonjs/hoister';
export { importForEffect } from './rewrite/effect-import';
export { sketchImport } from './rewrite/sketch';
export { fixesFor } from './rewrite/fixes';
export { ScriptRearranger } from './rewrite/rearranger';
export { scriptRepairer } from './rewrite/repairer';
export { restyled } from './rewrite/style/restyle';
export { stylesOf } from './rewrite/style/styles';
export { scriptPlatform } from './load/platform/platform';
export { buildsMarkup, promisesNoEffects } from './load/promises';
