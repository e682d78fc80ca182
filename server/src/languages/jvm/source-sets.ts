// Which source sets of one Gradle module are never compiled together: `jvmMain` and `iosMain`, or Android's `debug` and `release`.
import { allOf, anyOf, type Condition } from '../condition';

/** By setting: the values that a build must have one of to compile a source set. */
export type Builds = ReadonlyMap<string, readonly string[]>;

const targets = (system: string, ...processors: string[]): string[] =>
  processors.map((processor) => system + processor);
const APPLE = {
  ios: targets('ios', 'Arm64', 'X64', 'SimulatorArm64'),
  macos: targets('macos', 'Arm64', 'X64'),
  tvos: targets('tvos', 'Arm64', 'X64', 'SimulatorArm64'),
  watchos: targets('watchos', 'Arm32', 'Arm64', 'X64', 'SimulatorArm64', 'DeviceArm64'),
};
const NATIVE = {
  ...APPLE,
  linux: targets('linux', 'X64', 'Arm64'),
  mingw: targets('mingw', 'X64'),
  androidNative: targets('androidNative', 'Arm32', 'Arm64', 'X86', 'X64'),
};
const WEB = ['js', 'wasmJs'];
const LEAVES = ['jvm', 'android', 'wasmWasi', ...WEB, ...Object.values(NATIVE).flat()];

/** Kotlin's default hierarchy. `desktop` is what Compose calls the JVM, and what some call the native desktops. */
const TARGETS = new Map<string, readonly string[]>([
  ...LEAVES.map((name) => [name, [name]] as const),
  ...Object.entries({
    ...NATIVE,
    apple: Object.values(APPLE).flat(),
    native: Object.values(NATIVE).flat(),
    web: WEB,
    wasm: ['wasmJs', 'wasmWasi'],
    desktop: ['jvm', ...NATIVE.macos, ...NATIVE.linux, ...NATIVE.mingw],
  }),
]);

/** `script` is the text of the module's build. A set that is not known may be in any build. */
export function buildsOf(setName: string, script: string): Builds {
  // The script may have made it the parent of any other.
  const parents = script.match(/\bdependsOn\b.*/g) ?? [];
  if (parents.some((line) => line.split(/\W+/).includes(setName))) return new Map();
  const target = TARGETS.get(/^(.*?)(Main|(Unit|Instrumented|Host|Device)?Test)$/.exec(setName)?.[1] ?? '');
  if (target) return new Map([['target', target]]);

  // `freeDebug` is for one flavour and one build type.
  const variants = new Map([['debug', 'build type'], ['release', 'build type'], ...flavoursIn(script)]);
  const spelled = setName.replace(/^./, (letter) => letter.toUpperCase());
  const chosen = [...variants].filter(([name]) =>
    new RegExp(`${name[0].toUpperCase()}${name.slice(1)}(?![a-z\\d])`).test(spelled),
  );
  const longestLast = chosen.sort(([a], [b]) => a.length - b.length);
  return new Map(longestLast.map(([name, setting]) => [setting, [name]]));
}

/** Each with its dimension. Flavours of different dimensions are built together. */
function flavoursIn(script: string): [name: string, setting: string][] {
  const start = script.search(/\bproductFlavors\s*\{/);
  const flavours: [string, string][] = [];
  let [depth, name, body] = [0, '', 0];
  for (const { 0: brace, index } of start < 0 ? [] : script.slice(start).matchAll(/[{}]/g)) {
    const at = start + index;
    depth += brace === '{' ? 1 : -1;
    if (depth === 0) break;
    if (brace === '{' && depth === 2)
      [name, body] = [/(\w+)["')\s]*$/.exec(script.slice(Math.max(0, at - 80), at))?.[1] ?? '', at];
    if (brace === '}' && depth === 1 && name)
      flavours.push([name, `flavour ${/\bdimension\W+(\w+)/.exec(script.slice(body, at))?.[1] ?? ''}`]);
  }
  return flavours;
}

export const conditionOf = (builds: Builds): Condition =>
  allOf(Array.from(builds, ([setting, values]) => anyOf(values.map((value) => ({ setting, value })))));

export const areBuiltTogether = (one: Builds, other: Builds): boolean =>
  [...one].every(([setting, values]) => other.get(setting)?.some((value) => values.includes(value)) ?? true);
