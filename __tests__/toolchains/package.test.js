// The package itself: how it installs, where it runs, and what the packaging linters say of it.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { root } = require('../support/babel');
const { Sandbox, TARBALL, documented } = require('./support/sandbox');

const BABEL = '@babel/core@7 @babel/cli@7 @babel/preset-typescript@7 babel-plugin-macros@3';
const SOURCES = {
  'package.json': '{ "type": "module" }',
  'babel.config.json': documented('"macros"'),
  'src/light.ts': `import { partialEnum } from 'partial-enum/macro';
export const Light: Light.Factory = partialEnum\`Red, Blinking(number), Off(!)\`;`,
  'src/main.ts': `import { match } from 'partial-enum/macro';
import { Light } from './light.js';
console.log(match(Light, Light.Blinking(2), { Red: () => 'stop', Blinking: (rate) => rate + ' Hz' }));`,
};
const build = (node = 'node') =>
  `rm -rf out && ${node} node_modules/@babel/cli/bin/babel.js src --extensions .ts --out-dir out && ${node} out/main.js`;

describe('installed from the tarball', () => {
  const project = new Sandbox(SOURCES);
  beforeAll(() => project.succeed(`npm install --save-dev "${TARBALL}" ${BABEL}`));

  describe.each([20, 24])('on Node %i', (major) => {
    const runtime = new Sandbox();
    const node = `"${runtime.path('node_modules/node/bin/node')}"`;
    beforeAll(async () => {
      await runtime.succeed(`npm install node@${major}`);
      expect(await runtime.succeed(`${node} --version`)).toMatch(new RegExp(`^v${major}\\.`));
    });

    test.each(['"macros"', '"partial-enum/babel"'])('Babel compiles with %s, and checks across files', async (name) => {
      project.write({ 'babel.config.json': documented(name) });
      expect(await project.succeed(build(node))).toMatch(/\n2 Hz\n$/);
      const log = await project.withEdit('src/main.ts', 'Light.Blinking(2)', 'Light.Off', () =>
        project.fail(build(node)),
      );
      expect(log).toContain('`Off` is disabled in `Light`');
    });

    test('the CLI finds a missing stub, and writes it', async () => {
      const cli = `${node} node_modules/.bin/partial-enum`;
      fs.rmSync(project.path('src/light.enum.gen.ts'), { force: true });
      expect(await project.fail(`${cli} check src --json`)).toContain('missing-stub');
      expect(await project.succeed(`${cli} generate src && ${cli} check src`)).toContain('all clean');
    });

    test.each([
      ['mjs', "import { Ok } from 'partial-enum/macro';"],
      ['cjs', "const { Ok } = require('partial-enum/macro');"],
    ])('an uncompiled .%s file gets an error that names the fix, with no Babel to load', async (extension, line) => {
      // The package alone, so that loading any of its dependencies would be another error.
      const bare = new Sandbox({ [`main.${extension}`]: `${line}\nOk(1);` });
      fs.cpSync(project.path('node_modules/partial-enum'), bare.path('node_modules/partial-enum'), {
        recursive: true,
        filter: (file) => path.basename(file) !== 'node_modules',
      });
      expect(await bare.fail(`${node} main.${extension}`)).toMatch(
        /^Error: partial-enum\/macro was not compiled\. Add babel-plugin-macros .* withPartialEnum/m,
      );
    });

    test.each(['--no-addons', '--conditions=browser', '--conditions=react-native', '--no-addons --conditions=browser'])(
      'under %s, an import of types alone needs no set-up, and a macro names the fix',
      async (flags) => {
        project.write({
          'bare/types.mjs': "import {} from 'partial-enum/macro'; console.log('ran');",
          'bare/types.cjs': "require('partial-enum/macro'); console.log('ran');",
          'bare/use.mjs': "import { Ok } from 'partial-enum/macro'; Ok(1);",
        });
        for (const file of ['types.mjs', 'types.cjs'])
          expect(await project.succeed(`${node} ${flags} bare/${file}`)).toBe('ran\n');
        expect(await project.fail(`${node} ${flags} bare/use.mjs`)).toContain('partial-enum/macro was not compiled');
      },
    );

    test('an ES module imports withPartialEnum by name', async () => {
      project.write({
        'next.config.mjs': `import { withPartialEnum } from 'partial-enum/next';
console.log(Object.keys(withPartialEnum({ basePath: '/a' })).join());`,
      });
      expect(await project.succeed(`${node} next.config.mjs`)).toBe('basePath,turbopack,webpack\n');
    });
  });

  test('eslint-plugin-import-x finds the macros, also where it reads .jsx files', async () => {
    await project.succeed('npm install --save-dev eslint@10 eslint-plugin-import-x@4');
    project.write({
      'eslint.config.mjs': `import x, { createNodeResolver } from 'eslint-plugin-import-x';
export default [x.flatConfigs.errors, x.flatConfigs.react, { settings: { 'import-x/resolver-next': [createNodeResolver()] } }];`,
      'linted/right.mjs': "import { Ok, match } from 'partial-enum/macro'; console.log(Ok, match);",
      'linted/wrong.mjs': "import { Okay } from 'partial-enum/macro'; console.log(Okay);",
    });
    expect(await project.succeed('npx eslint linted/right.mjs')).toBe('');
    expect(await project.fail('npx eslint linted/wrong.mjs')).toContain('Okay not found');
  });

  test("Jest runs with the manual's config, and takes no stub for a test", async () => {
    project.link('node_modules/@babel/preset-env', path.join(root, 'node_modules/@babel/preset-env'));
    project.write({
      'babel.config.json': documented('@babel/preset-env'),
      '__tests__/door.ts': `import { match, partialEnum } from 'partial-enum/macro';
export const Door: Door.Factory = partialEnum\`Open, Shut\`;
test('matches', () => expect(match(Door.Shut as Door, { Open: () => 1, Shut: () => 2 })).toBe(2));`,
    });
    const jest = `node "${root}/node_modules/jest/bin/jest.js" --cacheDirectory node_modules/.cache`;
    await project.succeed(jest);
    expect(project.has('__tests__.door.enum.gen.ts')).toBe(true);
    expect(await project.succeed(jest)).toContain('Test Suites: 1 passed, 1 total');
  });
});

describe('installed from a git URL', () => {
  // A repository of the working tree, so that uncommitted changes are tested too.
  const repository = new Sandbox();
  const url = `git+file://${repository.root}`;
  beforeAll(async () => {
    const listing = execFileSync('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
      cwd: root,
    });
    for (const name of String(listing).split('\0'))
      if (name && fs.existsSync(path.join(root, name))) fs.cpSync(path.join(root, name), repository.path(name));
    const settings = '-c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false';
    await repository.succeed(`git init && git add . && git ${settings} commit --message Snapshot`);
    expect(repository.has('dist')).toBe(false);
  });

  test('it builds itself, and compiles', async () => {
    const project = new Sandbox(SOURCES);
    await project.succeed(`npm install --save-dev "${url}" ${BABEL}`);
    expect(await project.succeed(build())).toMatch(/\n2 Hz\n$/);
  });

  test('with --ignore-scripts, it says that it is not built', async () => {
    const project = new Sandbox(SOURCES);
    await project.succeed(`npm install --ignore-scripts --save-dev "${url}" ${BABEL}`);
    const NOT_BUILT = /partial-enum is not built\..*--ignore-scripts/;
    expect(await project.fail(build())).toMatch(NOT_BUILT);
    expect(await project.fail(`node --eval "require('partial-enum/next')"`)).toMatch(NOT_BUILT);
  });
});

describe('the tarball is clean under', () => {
  const run = (command) => new Sandbox().succeed(`"${root}/node_modules/.bin/"${command}`);

  test('publint', async () => {
    expect(await run(`publint run "${TARBALL}" --strict`)).toContain('All good!');
  });

  test('@arethetypeswrong/cli', async () => {
    expect(await run(`attw "${TARBALL}" --no-definitely-typed`)).toContain('No problems found');
  });
});
