/** The folders in which some tool takes every file for its own: a route, a plugin or a test. A stub has to stay out of them. */

export interface Router {
  /** The row applies in a package that depends on one of these, or that has one of these files. */
  signs: string[];
  /** From the package's root. */
  folders: string[];
}

const prefixed = (parents: string[], names: string[]): string[] =>
  parents.flatMap((parent) => names.map((name) => parent + name));

const NITRO = ['api', 'routes', 'middleware', 'plugins', 'tasks'];

export const ROUTERS: readonly Router[] = [
  { signs: ['next', ...prefixed(['next.config.'], ['js', 'mjs', 'ts', 'mts'])], folders: ['src/pages'] },
  { signs: ['astro'], folders: ['src/pages'] },
  { signs: ['gatsby'], folders: ['src/pages', 'src/api'] },
  {
    signs: ['nuxt'],
    folders: [
      ...prefixed(['', 'app/', 'src/'], ['pages', 'layouts', 'components', 'middleware', 'plugins', 'modules']),
      ...prefixed(['server/', 'src/server/'], NITRO),
    ],
  },
  { signs: ['nitro', 'nitropack'], folders: prefixed(['', 'server/'], NITRO) },
  { signs: ['@react-router/dev', '@react-router/fs-routes', '@remix-run/dev'], folders: ['app/routes'] },
  { signs: ['@sveltejs/kit'], folders: ['src/routes', 'src/params'] },
  {
    signs: prefixed(['@tanstack/'], ['react-start', 'solid-start', 'router-plugin', 'router-cli', 'react-router']),
    folders: ['src/routes', 'app/routes'],
  },
  { signs: ['@solidjs/start'], folders: ['src/routes'] },
  { signs: ['expo-router'], folders: ['app', 'src/app'] },
];

/** A package that depends on one of these is taken not to use `node --test`, which runs every file under `test/`. */
export const TEST_RUNNERS: readonly string[] = [
  'vitest',
  'jest',
  'ava',
  'jasmine',
  'react-scripts',
  '@playwright/test',
];
