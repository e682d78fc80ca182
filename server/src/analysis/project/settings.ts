// A project's configuration: its settings file, between what a front sets above it and below it.
import type { Problem } from '../../common/edge';
import { type Config, DEFAULTS, loadConfig, type StoredConfig } from '../../workspace/config';
import { CONFIG_FILE, type ConfigName } from '../../workspace/config-files';
import type { Buffers } from '../../workspace/contents';

export class Settings {
  /** As of the last `load`. */
  config: Config = DEFAULTS;
  /** The file as it was read. */
  private stored?: StoredConfig;
  private defaults: Partial<Config> = {};

  constructor(
    private readonly root: string,
    private readonly buffers: Buffers,
    private overrides: Partial<Config> = {},
  ) {}

  /** The file in use, or the one to create. */
  get fileName(): ConfigName {
    return this.stored?.name ?? CONFIG_FILE;
  }

  /** What is wrong with the file. */
  get problem(): Problem | undefined {
    return this.stored?.problem;
  }

  /** `overrides` win over the file, and `defaults` give way to it. Returns whether they differ from the last ones. */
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

  /** Whether the file says something else than at the last `load`. */
  hasFileChanged(): boolean {
    return JSON.stringify(loadConfig(this.root, this.buffers)) !== JSON.stringify(this.stored);
  }
}
