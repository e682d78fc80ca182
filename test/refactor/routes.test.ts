import type { Files } from '../support/workspace';
import { assertMoves, manifest, PAD, RUN, USER, VIEW } from './hub';

/** A project that depends on `framework`, with a cycle in `folder`. */
const project = (framework: string, folder: string, more: Files = {}, inMain = ''): Files => ({
  'package.json': manifest({ dependencies: { [framework]: '1' } }),
  'main.js': `import { run } from './${folder}/hub.js';\n${inMain}\nconsole.log(run());\n`,
  [`${folder}/hub.js`]: VIEW + PAD + RUN,
  [`${folder}/view.js`]: USER,
  ...more,
});
const CONTEXT = `export const routes = () => require.context('./app/routes');`;
const expoConfig = (root: string) => ({
  'app.json': JSON.stringify({ expo: { plugins: [['expo-router', { root }]] } }),
  [`${root}/index.js`]: '',
});

const ORDINARY: Record<string, Files> = {
  "beside the context of Expo's entry point": project('expo-router', 'app/screens', {}, CONTEXT),
  'beside the context given to ExpoRoot': project('expo-router', 'app/screens', {
    'root.js': `import { ExpoRoot } from 'expo-router';\n${CONTEXT}`,
  }),
  "beside Expo's `root`": project('expo-router', 'app/screens', expoConfig('app/routes')),
  'in app/ when Expo takes src/app': project('expo-router', 'app', { 'src/app/index.js': '' }),
  'in src/pages when Next takes pages/': project('next', 'src/pages', { 'pages/index.js': '' }),
  'in src/api under Astro': project('astro', 'src/api'),
  'in src/utils under Nuxt': project('nuxt', 'src/utils'),
  'in src/routes when Remix takes app/': project('@remix-run/dev', 'src/routes', { 'app/root.js': '' }),
};

const ROUTES: Record<string, Files> = {
  "in Expo's default root": project('expo-router', 'app/screens'),
  "in app/ when Expo's own entry point is used": project(
    'expo-router',
    'app/screens',
    {},
    `export const start = () => import('expo-router/entry');\n${CONTEXT}`,
  ),
  "in Expo's `root`": project('expo-router', 'screens', expoConfig('screens')),
  "in Nuxt's `srcDir`": project('nuxt', 'client/utils', {
    'nuxt.config.js': `export default { srcDir: 'client/' };`,
  }),
  "in React Router's `appDirectory`": project('@react-router/dev', 'web/routes', {
    'react-router.config.js': `export default { appDirectory: 'web' };`,
  }),
  "in TanStack's `routesDirectory`": project('@tanstack/router-plugin', 'src/pages', {
    'tsr.config.json': `{ "routesDirectory": "./src/pages" }`,
  }),
};

describe("a router's root", () => {
  for (const [where, files] of Object.entries(ORDINARY))
    it(`leaves a file ${where} free to be split`, () =>
      assertMoves(files, { args: ['untangle', '.', '--apply'] }));
  for (const [where, files] of Object.entries(ROUTES))
    it(`keeps a file ${where} whole`, () => assertMoves(files, { isRefused: true }));
});
