import { execFileSync, spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { installWorkbench } from './install';

export interface ServeOptions {
  readonly vsix?: string;
  readonly settings?: Record<string, unknown>;
  /** Without one, anyone on this machine gets a terminal: only for a test's few seconds. */
  readonly password?: string;
  /** Lets the page's address name an extension under development. */
  readonly development?: boolean;
  /** Opens folders in Restricted Mode. */
  readonly untrusted?: boolean;
}

export interface Served {
  readonly origin: string;
  /** The process that all of the workbench's others descend from. */
  readonly pid: number;
  stop(): void;
}

/** Nothing that phones home or covers the editor, and saving as on the desktop. */
const QUIET = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.enableExperiments': false,
  'workbench.settings.enableNaturalLanguageSearch': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'chat.disableAIFeatures': true,
  'telemetry.telemetryLevel': 'off',
  'extensions.autoCheckUpdates': false,
  'extensions.autoUpdate': false,
  'extensions.ignoreRecommendations': true,
  'typescript.disableAutomaticTypeAcquisition': true,
  'json.schemaDownload.enable': false,
  'npm.fetchOnlinePackageInfo': false,
  'security.workspace.trust.startupPrompt': 'never',
  'git.enabled': false,
  'files.autoSave': 'off',
};

/** Serves the workbench on a free port of 127.0.0.1, with a profile of its own that `stop` deletes. */
export async function serveWorkbench({
  vsix,
  settings,
  password,
  development,
  untrusted,
}: ServeOptions): Promise<Served> {
  const { node, entry } = installWorkbench();
  const profile = fs.mkdtempSync(path.join(os.tmpdir(), 'workbench-'));
  fs.mkdirSync(`${profile}/data/User`, { recursive: true });
  fs.writeFileSync(`${profile}/data/User/settings.json`, JSON.stringify({ ...QUIET, ...settings }));
  fs.writeFileSync(
    `${profile}/config.yaml`,
    password ? `auth: password\npassword: "${password}"\n` : 'auth: none\n',
  );

  const inherited = Object.entries(process.env).filter(
    ([key]) => !/^(PORT|(HASHED_)?PASSWORD|CODE_SERVER_|VSCODE_|NODE_OPTIONS)/.test(key),
  );
  const env = {
    ...Object.fromEntries(inherited),
    XDG_DATA_HOME: profile,
    XDG_CONFIG_HOME: profile,
    XDG_CACHE_HOME: profile,
    XDG_STATE_HOME: profile,
    TMPDIR: profile,
    EXTENSIONS_GALLERY: '{}',
  };
  const base = [
    entry,
    `--config=${profile}/config.yaml`,
    `--user-data-dir=${profile}/data`,
    `--extensions-dir=${profile}/extensions`,
  ];
  if (vsix) execFileSync(node, [...base, '--install-extension', vsix], { env, stdio: 'pipe' });

  const disabled = [
    'telemetry',
    'update-check',
    'proxy',
    'getting-started-override',
    ...(untrusted ? [] : ['workspace-trust']),
  ];
  const child = spawn(
    node,
    [
      ...base,
      '--bind-addr=127.0.0.1:0',
      '--ignore-last-opened',
      ...disabled.map((name) => `--disable-${name}`),
    ],
    {
      // Newer versions ignore an extension under development without this.
      env: development ? { ...env, VSCODE_OPTIONS: 'enable-smoke-test-driver' } : env,
      detached: true,
      stdio: ['ignore', 'pipe', 'pipe'],
    },
  );
  const pid = child.pid as number;
  const stop = (): void => {
    process.off('exit', stop);
    if (child.exitCode === null && child.signalCode === null) process.kill(-pid, 'SIGKILL');
    if (process.env.KEEP_PROFILE) console.error(`The profile and its logs are in ${profile}`);
    else fs.rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  };
  process.on('exit', stop);

  let log = '';
  const origin = await new Promise<string>((resolve, reject) => {
    const read = (chunk: Buffer): void => {
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec((log += chunk));
      if (address) resolve(address[1]);
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    child.on('exit', () => reject(new Error(`The workbench did not start:\n${log}`)));
  });
  return { origin, pid, stop };
}
