// A small app for each recipe of docs/setup.md. `documented` names, for each config file, a text in the manual's block for it.

const LIGHT = `import { chain, match, Ok, partialEnum } from 'partial-enum/macro';
const Light: Light.Factory = partialEnum\`Red, Blinking(number)\`;
const describe = (light: Light) => match(light, { Red: () => 'stop', Blinking: (hertz) => hertz + ' Hz' });
const text = () => chain(Ok(Light.Blinking(4))).mapOk(describe).unwrap();
`;
const USE = "import { Ok, unwrap } from 'partial-enum/macro'; const used = unwrap(Ok('from a component'));";
const REACT = 'react@19.3.0 react-dom@19.3.0';
const EXPAND = 'npx partial-enum generate && npx partial-enum expand src --out-dir out';
const json = JSON.stringify;
const tsconfig = (rest) => json({ compilerOptions: { strict: true, jsx: 'react-jsx', module: 'preserve' }, ...rest });

module.exports = {
  'React Router': {
    packages: `react-router@8.5.5 @react-router/{dev,fs-routes,node,serve}@8.5.5 isbot@5 ${REACT} vite@8.4.4`,
    documented: { 'vite.config.ts': 'reactRouter()' },
    files: {
      'tsconfig.json': tsconfig({ include: ['app'] }),
      'app/routes.ts': "import { flatRoutes } from '@react-router/fs-routes';\nexport default flatRoutes();",
      'app/root.tsx':
        "import { Outlet } from 'react-router';\nexport default () => <html><body><Outlet /></body></html>;",
      'app/routes/_index.tsx': `${LIGHT}export default function Index() { return <p>{text()}</p>; }`,
    },
    build: 'npx react-router build',
    serve: 'npx react-router-serve build/server/index.js',
    pages: { '/': '4 Hz' },
    stubs: { 'app/routes._index.enum.gen.ts': 'tsconfig.json' },
  },
  SvelteKit: {
    packages:
      '@sveltejs/kit@3.5.3 @sveltejs/adapter-node@6.0.6 @sveltejs/vite-plugin-svelte@7.3.3 svelte@5.61.1 vite@8.4.4',
    documented: { 'vite.config.ts': 'sveltekit(' },
    files: {
      'tsconfig.json': json({ extends: '$app/tsconfig', include: ['src'] }),
      'src/app.html': '<html><head>%sveltekit.head%</head><body><div>%sveltekit.body%</div></body></html>',
      'src/routes/+page.server.ts': `${LIGHT}export const load = () => ({ text: text() });`,
      'src/routes/+page.svelte': `<script lang="ts">${USE} let { data } = $props();</script><p>{data.text} {used}</p>`,
    },
    build: 'npx svelte-kit sync && npx vite build',
    serve: 'node build',
    pages: { '/': '4 Hz from a component' },
    stubs: { 'src/routes.+page.server.enum.gen.ts': 'tsconfig.json' },
  },
  Nuxt: {
    packages: 'nuxt@4.7.1',
    documented: { 'nuxt.config.ts': 'defineNuxtConfig' },
    files: {
      'app/pages/index.vue': `<script setup lang="ts">${USE}</script><template><p>{{ used }}</p></template>`,
      'server/api/light.ts': `${LIGHT}export default defineEventHandler(text);`,
    },
    build: 'npx nuxt build && npx nuxt prepare',
    serve: 'node .output/server/index.mjs',
    pages: { '/': 'from a component', '/api/light': '4 Hz' },
    stubs: { 'server/api.light.enum.gen.ts': '.nuxt/tsconfig.server.json' },
    withoutPlugin: ['nuxt.config.ts', '[forServer()]', '[]'],
  },
  Astro: {
    packages: 'astro@7.5.1',
    documented: { 'astro.config.mjs': '// astro.config.mjs' },
    files: {
      'tsconfig.json': json({ extends: 'astro/tsconfigs/strict', include: ['src'] }),
      'src/pages/index.astro': `---\n${USE}\n---\n<p>{used}</p><script>${USE} console.log(used);</script>`,
      'src/pages/light.txt.ts': `${LIGHT}export const GET = () => new Response(text());`,
    },
    build: 'npx astro build',
    // The pages are rendered by the build.
    run: 'cat dist/index.html dist/light.txt',
    prints: /<p>from a component<\/p>[^]*4 Hz$/,
    stubs: { 'src/pages.light.txt.enum.gen.ts': 'tsconfig.json' },
    withoutPlugin: ['astro.config.mjs', '[partialEnum()]', '[]'],
  },
  'TanStack Start': {
    packages: `@tanstack/react-start@1.170.1 @tanstack/react-router@1 ${REACT} vite@8.4.4 @vitejs/plugin-react@6`,
    documented: { 'vite.config.ts': 'tanstackStart()' },
    files: {
      'tsconfig.json': tsconfig({ include: ['src'] }),
      'src/router.tsx': `import { createRouter } from '@tanstack/react-router'; import { routeTree } from './routeTree.gen';
        export function getRouter() { return createRouter({ routeTree }); }`,
      'src/routes/__root.tsx': `import { createRootRoute, Outlet, Scripts } from '@tanstack/react-router';
        export const Route = createRootRoute({ component: () => <html><body><Outlet /><Scripts /></body></html> });`,
      'src/routes/index.tsx': `import { createFileRoute } from '@tanstack/react-router';\n${LIGHT}
        export const Route = createFileRoute('/')({ component: () => <p>{text()}</p> });`,
    },
    build: 'npx vite build',
    run: `node -e "import('./dist/server/server.js').then((m) => m.default.fetch(new Request('http://127.0.0.1/'))).then((r) => r.text()).then(console.log).then(() => process.exit())"`,
    prints: /<p>4 Hz<\/p>/,
    stubs: { 'src/routes.index.enum.gen.ts': 'tsconfig.json' },
  },
  Expo: {
    packages: `--legacy-peer-deps expo@59.0.1 expo-{router,linking,constants}@59 @expo/metro-runtime@59 ${REACT} react-native@0.89.0 react-native-web@0.22
      react-native-safe-area-context@5.11 react-native-screens@4.31 @types/react@19`,
    manifest: { type: 'commonjs', main: 'expo-router/entry' },
    documented: { 'babel.config.js': 'babel-preset-expo' },
    files: {
      'app.json': json({ expo: { name: 'app', slug: 'app', web: { output: 'static' }, plugins: ['expo-router'] } }),
      'tsconfig.json': json({ extends: 'expo/tsconfig.base', include: ['**/*.ts', '**/*.tsx'] }),
      'app/index.tsx': `import { Text } from 'react-native';\n${LIGHT}export default function Index() { return <Text>{text()}</Text>; }`,
    },
    build: 'npx expo export --clear --platform web --platform android --no-bytecode',
    run: 'cat dist/index.html',
    prints: />4 Hz</,
    stubs: { 'app.index.enum.gen.ts': 'tsconfig.json' },
    withoutPlugin: ['babel.config.js', "['partial-enum/babel']", '[]'],
  },
  NestJS: {
    packages:
      '@nestjs/cli@12.0.15 @nestjs/{core,common,platform-express}@12.6.3 reflect-metadata@0.2 rxjs@7 @types/node@24',
    scripts: 'nest build',
    files: {
      'tsconfig.json': json({
        compilerOptions: {
          strict: true,
          module: 'nodenext',
          target: 'es2023',
          rootDir: 'src',
          outDir: 'dist',
          sourceMap: true,
          skipLibCheck: true,
          types: ['node'],
          experimentalDecorators: true,
          emitDecoratorMetadata: true,
        },
        include: ['src'],
      }),
      'src/light.controller.ts': `import { Controller, Get } from '@nestjs/common';\n${LIGHT}
        @Controller() export class LightController { @Get() show(): string { return text(); } }`,
      'src/main.ts': `import { Module } from '@nestjs/common'; import { NestFactory } from '@nestjs/core';
        import { LightController } from './light.controller.js';
        @Module({ controllers: [LightController] }) class App {}
        await (await NestFactory.create(App)).listen(process.env.PORT!, process.env.HOST!);`,
    },
    build: 'npm run build',
    serve: ['npm start', 'npm run dev'],
    pages: { '/': '4 Hz' },
    stubs: { 'src/light.controller.enum.gen.ts': 'tsconfig.json' },
  },
  Wrangler: {
    packages: 'wrangler@4.173.1',
    documented: { 'wrangler.json': 'compatibility_date' },
    files: {
      'tsconfig.json': tsconfig({ include: ['src'] }),
      'src/index.ts': `${LIGHT}export default { fetch: () => new Response(text()) };`,
    },
    build: 'npx partial-enum generate && npx wrangler deploy --dry-run --outdir dist',
    run: `node -e "import('./dist/index.js').then((m) => m.default.fetch().text()).then(console.log)"`,
    prints: /^4 Hz\n$/,
    stubs: { 'src/index.enum.gen.ts': 'tsconfig.json' },
    withoutPlugin: ['wrangler.json', '.expanded/index.ts', 'src/index.ts'],
  },
  // The rest have no recipe of their own, and take the copy that `expand` makes.
  Angular: {
    packages: '@angular/{build,cli,core,common,compiler,compiler-cli,platform-browser}@22 rxjs@7 tslib@2',
    files: {
      'tsconfig.json': json({
        compilerOptions: { strict: true, target: 'es2022', module: 'preserve', skipLibCheck: true },
        include: ['out'],
      }),
      'angular.json': json({
        version: 1,
        projects: {
          app: {
            projectType: 'application',
            root: '',
            architect: {
              build: {
                builder: '@angular/build:application',
                options: { browser: 'out/main.ts', index: 'out/index.html', tsConfig: 'tsconfig.json' },
              },
            },
          },
        },
      }),
      'src/index.html': '<app-root></app-root>',
      'src/main.ts': `import { Component } from '@angular/core'; import { bootstrapApplication } from '@angular/platform-browser';\n${LIGHT}
        @Component({ selector: 'app-root', template: '<p>{{ shown }}</p>' }) export class App { shown = text(); }
        bootstrapApplication(App);`,
    },
    build: 'npx partial-enum generate && npm run expand && npx ng build',
    site: 'dist/app/browser',
    withoutPlugin: ['package.json', 'partial-enum expand src --out-dir out', 'cp -r src/. out'],
    manifest: { scripts: { expand: 'partial-enum expand src --out-dir out' } },
  },
  Deno: {
    packages: 'deno@2.9.6',
    files: { 'src/main.ts': `${LIGHT}console.log(text());` },
    build: EXPAND,
    run: 'npx deno run out/main.ts',
    prints: /^4 Hz\n$/,
  },
  Playwright: {
    packages: '@playwright/test@1.66.1',
    files: {
      'playwright.config.js': "export default { testDir: 'out' };",
      'src/a.spec.ts': `import { expect, test } from '@playwright/test';\n${LIGHT}test('a', () => expect(text()).toBe('4 Hz'));`,
    },
    build: EXPAND,
    run: 'npx playwright test',
    prints: /1 passed/,
  },
};
