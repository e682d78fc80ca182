// A project's configuration: roundtrip.json, between what a front sets above it and below it.
import type { Problem } from '../../common/edge';
import { type Config, DEFAULTS, loadConfig } from '../../workspace/config';
import type { Buffers } from '../../workspace/contents';

export class Settings {
  /** As of the last `load`. */
  config: Config = DEFAULTS;
  /** roundtrip.json as it was read. */
  private stored?: ReturnType<typeof loadConfig>;
  private defaults: Partial<Config> = {};

  constructor(
    private readonly root: string,
    private readonly buffers: Buffers,
    private overrides: Partial<Config> = {},
  ) {}

  /** What is wrong with roundtrip.json. */
  get problem(): Problem | undefined {
    return this.stored?.problem;
  }

  /** `overrides` win over roundtrip.json, and `defaults` give way to it. Returns whether they differ from the last ones. */
  set(overrides: Partial<Config>, defaults: Partial<Config>): boolean {
    const differ = JSON.stringify([overrides, defaults]) !== JSON.stringify([this.overrides, this.defaults]);
    this.overrides = overrides;
    this.defaults = defaults;
    return differ;
  }

  load(): void {
    this.stored = loadConfig(this.root, this.buffers);
    this.config = { ...DEFAULTS, ...this.defaults, ...this.stored.config, ...this.overrides };
  }

  /** Whether roundtrip.json says something else than at the last `load`. */
  hasFileChanged(): boolean {
    return JSON.stringify(loadConfig(this.root, this.buffers)) !== JSON.stringify(this.stored);
  }
}
