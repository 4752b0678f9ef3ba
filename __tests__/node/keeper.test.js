// Keeping a package's stubs: where they go, how they move, what a failing disk does to them, and what an edit costs.
const { spawn, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const { core, load, transform } = require('../support/babel');
const { eventually } = require('../support/editor');
const { CLI, Project } = require('../support/project');

const { Compiler } = core('compiler');
const { NodeHost } = core('node/host');
const { StubKeeper, projectAround } = core('node/keeper');

const ENUM =
  "import { partialEnum } from 'partial-enum/macro';\nexport const E: E.Factory = partialEnum`A(string), B`;\n";
const CHILD = `import { E as P } from './e.js';\n${ENUM.replace('A(string), B', '...${P}')}`;
const stubs = (project) => project.files().filter((name) => name.includes('.enum.gen.'));
const keeperOf = (project, defaults = {}, host = new NodeHost()) =>
  new StubKeeper(new Compiler(host), projectAround(project.root), { defaults });
const depending = (name) => ({ 'package.json': JSON.stringify({ devDependencies: { [name]: '*' } }) });
const withOptions = (partialEnum) => ({ 'package.json': JSON.stringify({ babelMacros: { partialEnum } }) });

describe('the place of a stub', () => {
  test.each([
    ['app/routes/_index.tsx', depending('@react-router/dev'), 'app/routes._index'],
    ['app/routes/_index.tsx', {}, 'app/routes/_index'],
    ['src/routes/a/+page.server.ts', depending('@sveltejs/kit'), 'src/routes.a.+page.server'],
    ['src/routes/a.tsx', depending('@tanstack/react-start'), 'src/routes.a'],
    ['src/lib/routes/a.tsx', depending('@tanstack/react-start'), 'src/lib/routes/a'],
    ['server/api/a.ts', depending('nuxt'), 'server/api.a'],
    ['app/(tabs)/a.tsx', depending('expo-router'), 'app.(tabs).a'],
    ['test/unit/a.ts', {}, 'test.unit.a'],
    ['test/a.ts', depending('vitest'), 'test/a'],
    ['test/a.ts', { 'tsconfig.json': '{ "include": ["src", "test"] }' }, 'test/a'],
    ['test/a.ts', { 'test/a.ts': `${ENUM}import type {} from './a.enum.gen.js';` }, 'test/a'],
    ['src/a/b.ts', withOptions({ stubDir: 'types/enums' }), 'types/enums/src/a/b'],
    ['src/__tests__/a/b.ts', withOptions({ stubDir: './types/' }), 'types/src/__tests__.a.b'],
  ])('of %s with %j is %s', (name, files, stem) => {
    const project = new Project({ [name]: ENUM, ...files });
    project.transform(name);
    expect([stubs(project), keeperOf(project).update()]).toEqual([[`${stem}.enum.gen.ts`], { made: [], problems: [] }]);
  });

  test('changes with no moment at which the source has none, or two for tsc', async () => {
    const project = new Project({ 'app/routes/e.ts': ENUM, 'app/routes/child.ts': CHILD });
    project.cli('generate');
    for (const [files, folder] of [
      [depending('@react-router/dev'), 'app/routes.'],
      [withOptions({ stubDir: 'one/deep' }), 'one/deep/app/routes/'],
      [withOptions({ stubDir: 'two' }), 'two/app/routes/'],
      [withOptions({}), 'app/routes/'],
    ]) {
      const before = stubs(project);
      project.write({ ...files, 'app/routes/e.ts': `${ENUM}}` });
      project.cli('generate');
      expect(stubs(project)).toEqual(before);
      project.write({ 'app/routes/e.ts': ENUM });
      expect(project.cli('check').stdout).toMatch(/e\.enum\.gen\.ts belongs at /);
      project.cli('generate');
      expect(stubs(project)).toEqual(['child', 'e'].map((name) => `${folder}${name}.enum.gen.ts`));
      expect(await project.tsc('7')).toEqual([]);
    }
    expect([project.has('one'), project.has('two')]).toEqual([false, false]);
  });

  test.each(['types', '.types'])('in the stubDir %s, which git ignores, is still judged', (stubDir) => {
    const project = new Project({ 'src/e.ts': ENUM, '.gitignore': '*types', ...withOptions({ stubDir }) });
    for (const update of [() => keeperOf(project).update(), () => project.cli('generate', 'src')]) {
      project.write({ 'src/gone.ts': ENUM });
      update();
      project.remove('src/gone.ts');
      expect(project.cli('check').stdout).toContain('gone.enum.gen.ts is orphaned');
      update();
      expect(stubs(project)).toEqual([`${stubDir}/src/e.enum.gen.ts`]);
    }
  });

  test('in a stubDir that tsc does not see is a warning, and one outside the package is refused', () => {
    const project = new Project({ 'src/e.ts': ENUM, 'tsconfig.json': '{ "include": ["src"] }' });
    project.cli('generate', '--stub-dir', 'types');
    expect(project.cli('check', '--stub-dir', 'types').stdout).toContain('which the tsconfig does not include');
    for (const stubDir of ['../types', '/types', 'node_modules/x', '', 1])
      expect(project.errors('src/e.ts', { options: { stubDir } })).toContain('`stubDir` cannot be');
    expect(stubs(project)).toEqual(['types/src/e.enum.gen.ts']);
  });

  describe.each([
    ['expo-router', 'app/shop/errors.ts', ['app']],
    ['nuxt', 'modules/shop/runtime/errors.ts', ['modules/*/runtime/**/*']],
  ])('under %s, where tsc sees only the folder of %s,', (router, source, include) => {
    const files = { ...depending(router), [source]: ENUM };
    const tsconfig = {
      'tsconfig.json': JSON.stringify({
        include,
        compilerOptions: { strict: true, noEmit: true, types: [], module: 'nodenext' },
      }),
    };
    const typeErrors = (project) =>
      load(require.resolve('../support/tsc')).runTsc('typescript-7', project.path('tsconfig.json'));

    test('stays where an earlier release put it', async () => {
      const project = new Project({ [source]: ENUM });
      project.cli('generate');
      const before = stubs(project);
      project.write({ ...files, ...tsconfig });
      expect([project.cli('generate').status, project.cli('check').status]).toEqual([0, 0]);
      expect([stubs(project), await typeErrors(project)]).toEqual([before, '']);
    });

    test('comes with a warning if it is new, whose fix lets tsc see it', async () => {
      const project = new Project({ ...files, ...tsconfig });
      const { stdout, stderr } = project.cli('generate');
      expect(stdout + stderr).toContain('`tsc` does not see its types');
      expect(await typeErrors(project)).toContain("Cannot find namespace 'E'");
      const [{ code, edits }] = JSON.parse(project.cli('check', '--json').stdout).diagnostics;
      const [{ offset, text }] = edits;
      project.write({ [source]: ENUM.slice(0, offset) + text + ENUM.slice(offset) });
      expect([code, project.cli('check').status, await typeErrors(project)]).toEqual(['unimported-stub', 0, '']);
    });
  });

  test.each([
    ['outside a router', depending('@react-router/dev'), 'app/routes'],
    ['in a stubDir', withOptions({ stubDir: 'types' }), '__tests__'],
  ])('is its own, %s, where two paths differ only by a dot and a slash', async (_, files, folder) => {
    const [dotted, nested] = [`${folder}/users.edit.tsx`, `${folder}/users/edit.ts`];
    for (const steps of [[[dotted, nested]], [[dotted], [nested]], [[nested], [dotted]]]) {
      const project = new Project(files);
      for (const names of steps) {
        const before = stubs(project).map((name) => [name, project.read(name)]);
        project.write(Object.fromEntries(names.map((name) => [name, ENUM])));
        expect(project.cli('generate')).toMatchObject({ status: 0, stderr: '' });
        expect(project.contents()).toMatchObject(Object.fromEntries(before));
      }
      expect([stubs(project).length, project.cli('check').status]).toEqual([2, 0]);
      expect(await project.tsc('7', { jsx: 'preserve' })).toEqual([]);
      project.remove(steps[0][0]);
      project.cli('generate');
      expect([stubs(project).length, project.cli('check').status]).toEqual([1, 0]);
    }
  });

  test('is beside a source that is a link, and nowhere for a module that has no file', async () => {
    const project = new Project({ '.shared/e.ts': ENUM, 'index.html': '', '.gitignore': '.shared' });
    project.link('src/e.ts', project.path('.shared/e.ts'));
    project.cli('generate');
    for (const name of ['index.html?html-proxy&index=0.js', 'virtual.js'])
      transform(ENUM.replace(': E.Factory', ''), { filename: project.path(name), options: {} });
    expect([stubs(project), await project.tsc('7')]).toEqual([['src/e.enum.gen.ts'], []]);
  });
});

test("a build leaves other packages alone, and takes the home folder for no one's package", () => {
  const stale = '// Generated by partial-enum from e.ts. Commit this file, and do not edit it.\n';
  const others = {
    'vendor/lib/package.json': '{}',
    'vendor/lib/e.ts': ENUM,
    'vendor/lib/e.enum.gen.ts': stale,
    'clone/.git/HEAD': '',
    'clone/e.enum.gen.ts': stale,
  };
  const project = new Project({ ...others, 'app/e.ts': ENUM });
  keeperOf(project).update();
  expect(project.contents()).toMatchObject({ ...others, 'app/e.enum.gen.ts': expect.any(String) });

  project.link('link', project.root);
  const homedir = jest.spyOn(load('os'), 'homedir').mockReturnValue(project.path('link'));
  const roots = ['', 'link', 'app'].map((name) => projectAround(project.path(name)).roots);
  homedir.mockRestore();
  expect(roots).toEqual([[], [], [project.path('app')]]);
});

describe('a disk that fails', () => {
  const CALLS = 'readFileSync readdirSync lstatSync statSync writeFileSync renameSync rmSync mkdirSync'.split(' ');

  /** Runs `step` while the call with this number fails. A write then leaves half of its text. Gives the call's name. */
  function failing(project, number, step) {
    let [count, failed] = [0, undefined];
    const spies = CALLS.map((name) => {
      const original = load('fs')[name];
      return jest.spyOn(load('fs'), name).mockImplementation((file, ...rest) => {
        if (!String(file).startsWith(project.root) || count++ !== number) return original(file, ...rest);
        failed = name;
        if (name === 'writeFileSync') original(file, rest[0].slice(0, rest[0].length / 2));
        throw Object.assign(new Error(`EIO: ${name}`), { code: 'EIO', path: file, syscall: name });
      });
    });
    try {
      return { outcome: step(), failed };
    } finally {
      spies.forEach((spy) => spy.mockRestore());
    }
  }

  test('at each call in turn loses no stub, litters nothing, and reports each failed write', () => {
    const project = new Project({
      '.gitignore': 'out',
      'e.ts': ENUM,
      'child.ts': CHILD,
      'gone.ts': ENUM,
      'same.ts': ENUM,
      'src/routes/moves.ts': ENUM,
    });
    keeperOf(project).update();
    project.remove('gone.ts');
    project.write({ ...depending('@sveltejs/kit'), 'e.ts': ENUM.replace('B', 'C'), 'new.ts': ENUM, 'out/e.ts': ENUM });
    const before = project.contents();
    keeperOf(project).update();
    const after = project.contents();

    const seen = new Set();
    for (let number = 0; ; number++) {
      for (const name of stubs(project)) project.remove(name);
      project.write(before);
      const { outcome, failed } = failing(project, number, () => keeperOf(project).update());
      if (!failed) break;
      seen.add(failed);
      const now = project.contents();
      for (const name of Object.keys({ ...before, ...after, ...now }))
        expect({ failed, name, isOldOrNew: [before[name], after[name]].includes(now[name]) }).toEqual({
          failed,
          name,
          isOldOrNew: true,
        });
      expect(Object.keys(now).some((name) => name.endsWith('moves.enum.gen.ts'))).toBe(true);
      if (/write|rename|rm|mkdir/.test(failed)) expect(outcome.problems).toMatchObject([{ code: 'unwritable-stub' }]);
      keeperOf(project).update();
      expect(project.contents()).toEqual(after);
    }
    expect([...seen].sort()).toEqual(CALLS.toSorted());
  });

  test('to read a source keeps its stub, and says so', () => {
    const project = new Project({ 'e.ts': ENUM });
    keeperOf(project).update();
    project.remove('e.ts');
    fs.mkdirSync(project.path('e.ts'));
    expect(keeperOf(project).update().made).toEqual([]);
    project.remove('e.ts');
    project.write({ 'e.ts': ENUM });
    const host = Object.assign(new NodeHost(), {
      read: (file) => (file.endsWith('/e.ts') ? undefined : fs.readFileSync(file, 'utf8')),
    });
    expect(keeperOf(project, {}, host).update()).toMatchObject({ made: [], problems: [{ code: 'unreadable' }] });
  });

  test('for lack of space fails `generate`, and leaves the old stub', () => {
    const project = new Project({ 'e.ts': ENUM });
    project.cli('generate');
    project.write({ 'e.ts': ENUM.replace('B', 'C') });
    const before = project.contents();
    const script = `ulimit -f 1; exec "${process.execPath}" "${CLI}" generate`;
    const { status, stderr } = spawnSync('bash', ['-c', script], { cwd: project.root, encoding: 'utf8' });
    expect([status, stderr, project.contents()]).toEqual([1, expect.stringContaining('Cannot update'), before]);
  });

  test('or a kill leaves nothing that the next run does not clear', () => {
    const ended = spawnSync(process.execPath, ['--version']).pid;
    const kept = {
      [`e.enum.gen.ts.${process.pid}-9.tmp`]: '',
      'e.enum.gen.ts.20260101': 'mine',
      'e.enum.gen.ts.1': '',
    };
    const left = {
      'e.enum.gen.ts': '',
      'e.enum.gen.ts.752085376': '// Generated by',
      [`gone.enum.gen.ts.${ended}-0.tmp`]: '',
    };
    for (const run of [(project) => project.cli('generate'), (project) => project.transform('e.ts')]) {
      const project = new Project({ 'e.ts': ENUM, ...kept, ...left });
      run(project);
      expect(stubs(project)).toEqual(['e.enum.gen.ts', ...Object.keys(kept)].sort());
      expect(project.read('e.enum.gen.ts')).toContain("tag: 'B'");
    }
  });
});

describe('an edit', () => {
  const FILES = { 'e.ts': ENUM, 'child.ts': CHILD, 'other.ts': ENUM, 'plain.ts': '', 'more.ts': '', 'logo.png': '' };

  test.each([
    ['plain.ts', 'export {};', [], ['plain.ts']],
    ['logo.png', '.', [], []],
    ['other.ts', ENUM.replace('B', 'C'), ['other'], ['other.enum.gen.ts', 'other.ts']],
    ['e.ts', ENUM.replace('B', 'C'), ['child', 'e'], ['child.enum.gen.ts', 'child.ts', 'e.enum.gen.ts', 'e.ts']],
  ])('to %s reads only what it can affect', (name, text, rewritten, mayRead) => {
    const project = new Project(FILES);
    const keeper = keeperOf(project);
    keeper.update();
    project.write({ [name]: text });
    const spies = ['readFileSync', 'readdirSync'].map((call) => jest.spyOn(load('fs'), call));
    const { made = [] } = keeper.changed([project.path(name)]) ?? {};
    const read = spies[0].mock.calls.map(([file]) => file.slice(project.root.length + 1));
    const listed = spies[1].mock.calls.length;
    spies.forEach((spy) => spy.mockRestore());
    expect(made.map(({ stub }) => stub).sort()).toEqual(rewritten.map((stem) => project.path(`${stem}.enum.gen.ts`)));
    expect(read.filter((file) => file.endsWith('.ts') && !mayRead.includes(file))).toEqual([]);
    expect(listed).toBe(Math.min(1, made.length));
  });

  test('of any kind leaves the stubs as a whole pass would', () => {
    const project = new Project({ 'sub/child.ts': CHILD });
    const keeper = keeperOf(project);
    keeper.update();
    const move = (from, to) => (fs.renameSync(project.path(from), project.path(to)), [from, to]);
    const write = (files) => (project.write(files), Object.keys(files));
    for (const edit of [
      () => write({ 'sub/e.ts': ENUM }),
      () => write({ 'sub/e.ts': "export * from './inner.js';", 'sub/inner.ts': ENUM.replace('B', 'C') }),
      () => write({ 'sub/inner.ts': ENUM.replace('B', 'D') }),
      () => write({ 'sub/child.enum.gen.ts': '' }),
      () => (project.remove('sub/inner.enum.gen.ts'), ['sub/inner.enum.gen.ts']),
      () => (write({ 'sub/unseen.ts': ENUM }), move('sub', 'moved')),
      () => move('moved/child.ts', 'moved/renamed.ts'),
      () => write(withOptions({ stubDir: 'types' })),
      () => write({ 'moved/renamed.ts': '' }),
      () => (project.remove('moved'), ['moved']),
    ]) {
      expect(keeper.changed(edit().map((name) => project.path(name))).made.length).toBeGreaterThan(0);
      expect(keeperOf(project).update().made).toEqual([]);
    }
    expect(project.files()).toEqual(['package.json']);
  });
});

test('two watchers with different options stop undoing each other, with a warning', async () => {
  const project = new Project({ 'e.ts': ENUM });
  let output = '';
  const watchers = ['ts', 'd.ts'].map((kind) =>
    spawn(process.execPath, [CLI, 'generate', '--watch', '--stubs', kind], { cwd: project.root }),
  );
  for (const { stdout, stderr } of watchers)
    for (const stream of [stdout, stderr]) stream.on('data', (text) => (output += text));
  try {
    await eventually(() => expect(output).toContain('Another process keeps writing'));
    await eventually(async () => {
      const before = output;
      await new Promise((resolve) => setTimeout(resolve, 1000));
      expect([output, stubs(project).length]).toEqual([before, 1]);
    });
  } finally {
    for (const watcher of watchers) watcher.kill();
  }
});

test('a stub that is rewritten keeps its mode and its owner', () => {
  const project = new Project({ 'e.ts': ENUM });
  const stub = project.path('e.enum.gen.ts');
  keeperOf(project).update();
  fs.chmodSync(stub, 0o664);
  // Only root can give a file away.
  if (process.getuid() === 0) fs.chownSync(stub, 1234, 5678);
  const { mode, uid, gid } = fs.statSync(stub);
  project.write({ 'e.ts': ENUM.replace('B`', 'Later`') });
  keeperOf(project).update();
  expect(project.read('e.enum.gen.ts')).toContain('Later');
  expect({ ...fs.statSync(stub) }).toMatchObject({ mode, uid, gid });
});

test.each([
  ['generate', 'src'],
  ['expand', 'out'],
])('with CHOKIDAR_USEPOLLING, `%s --watch` follows a disk that raises no events', async (command, folder) => {
  const project = new Project({
    'src/e.ts': ENUM,
    'silent.cjs': "require('node:fs').watch = () => Object.assign(new (require('node:events'))(), { close() {} });",
  });
  const args = [
    '-r',
    './silent.cjs',
    CLI,
    command,
    'src',
    '--watch',
    ...(command === 'expand' ? ['--out-dir', 'out'] : []),
  ];
  const env = { ...process.env, CHOKIDAR_USEPOLLING: 'true', CHOKIDAR_INTERVAL: '20' };
  const watcher = spawn(process.execPath, args, { cwd: project.root, env });
  const made = (name) => project.read(`${folder}/${name}${command === 'expand' ? '' : '.enum.gen'}.ts`);
  try {
    await eventually(() => expect(made('e')).toContain('B'));
    for (const [name, tag] of [
      ['e', 'Edited'],
      ['new/f', 'Made'],
      ['new/f', 'Again'],
    ]) {
      project.write({ [`src/${name}.ts`]: ENUM.replace('B`', `${tag}\``) });
      await eventually(() => expect(made(name)).toContain(tag));
    }
  } finally {
    watcher.kill();
  }
});

test('edits of a parent outside the watched folder are not taken for a rival', () => {
  const project = new Project({ 'lib/e.ts': ENUM, 'src/child.ts': CHILD.replace('./e.js', '../lib/e.js') });
  const keeper = new StubKeeper(new Compiler(new NodeHost()), { roots: [project.path('src')] }, {});
  keeper.update();
  for (const tag of ['C', 'D', 'F', 'G']) {
    project.write({ 'lib/e.ts': ENUM.replace('B`', `${tag}\``) });
    expect(keeper.changed([project.path('lib/e.ts')])).toMatchObject({ made: [{ kind: 'stale' }], problems: [] });
  }
});
