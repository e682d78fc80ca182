// The files that a framework finds by their place, and whose exports it reads.
import { folderOf, relativePath } from '../../../common/paths';
import { declaredRange } from '../resolve/packages';
import type { Resolver } from '../resolve/resolver';

const NEXT_NAMES =
  'page|layout|route|template|loading|error|global-error|not-found|default|sitemap|robots|manifest|icon|opengraph-image|forbidden|unauthorized';

/** By package: paths from the folder of the manifest that names it. */
const ROUTES: readonly [packages: readonly string[], paths: RegExp][] = [
  [
    ['next'],
    new RegExp(
      `^(src/)?(pages/|app/(.*/)?(${NEXT_NAMES})\\.\\w+$|(middleware|proxy|instrumentation)\\.\\w+$)`,
    ),
  ],
  // Nuxt also imports whatever its composables/ and utils/ export, so a second export of a name would clash.
  [
    ['nuxt', 'nitropack', 'nitro'],
    /^((app|src)\/)?(pages|layouts|middleware|plugins|components|composables|utils|server\/(api|routes|middleware|plugins|utils))\//,
  ],
  [['astro', 'gatsby'], /^src\/(pages|api)\//],
  [['expo-router'], /^(src\/)?app\//],
  [
    [
      '@remix-run/dev',
      '@remix-run/react',
      '@react-router/dev',
      '@tanstack/router-plugin',
      '@tanstack/react-start',
      '@solidjs/start',
      '@builder.io/qwik-city',
    ],
    /^(app|src)\/(routes\/|root\.\w+$)/,
  ],
];
/**
 * SvelteKit's and Vike's, the names that mean a route in an `app` folder whatever the manifest says, and the folders
 * of which a test runner or a database tool runs every file.
 */
const BY_NAME =
  /(^|\/)(\+[^/]*|app\/(.*\/)?(page|layout|route)\.[jt]sx?|(__tests__|migrations|seeders|seeds)\/[^/]*)$/;

export function isRoute(file: string, root: string, resolver: Resolver): boolean {
  return (
    BY_NAME.test(relativePath(root, file)) ||
    resolver.packages
      .around(folderOf(file))
      .some(({ folder, manifest }) =>
        ROUTES.some(
          ([packages, paths]) =>
            packages.some((name) => declaredRange(manifest, name)) && paths.test(relativePath(folder, file)),
        ),
      )
  );
}
