import { once } from './memoize';

/**
 * A module that is loaded when it is first used, and so stays out of start-up:
 *
 *     const yamlModule = lazy<typeof import('yaml')>(() => require('yaml'));
 *     yamlModule().parse(text);
 *
 * The `require` is written by the caller, as the bundler has to see its path.
 */
export const lazy = <Module>(load: () => unknown): (() => Module) => once(load) as () => Module;
