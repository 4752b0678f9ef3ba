// The packed extension in code-server, driven by Chromium, on a create-vite app. `SCREENSHOT=file` keeps a picture.
const path = require('node:path');
const { root } = require('../support/babel');
const { blocksOf } = require('../support/manual');
const { open } = require('../toolchains/support/browser');
const { Sandbox, TARBALL } = require('../toolchains/support/sandbox');
const { eventually } = require('../toolchains/support/shell');

const SOURCE = `import { match, partialEnum } from 'partial-enum/macro';

export const Fault: Fault.Factory = partialEnum\`
  /// The peer hung up.
  #[error("cannot read")] Read(\${Error}),
  Decode { offset: number },
\`;

export const advice = (fault: Fault) =>
  match(fault, { Read: () => 'retry', Decode: () => 'report' });
`;
const USE = "import { Fault } from './fault.ts';\nexport const bad = Fault.Decode({ offset: 1 });\n";
const SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'chat.disableAIFeatures': true,
  'editor.minimap.enabled': false,
  'editor.quickSuggestions': false,
  'files.autoSave': 'off',
  'js/ts.tsserver.automaticTypeAcquisition.enabled': false,
  'security.workspace.trust.startupPrompt': 'never',
};

const [tools, app] = [new Sandbox(), new Sandbox()];
const CODE_SERVER = 'node_modules/node/bin/node node_modules/code-server/out/node/entry.js --config config.yaml';

beforeAll(async () => {
  tools.write({
    'config.yaml': 'auth: none\nbind-addr: 127.0.0.1:0\ndisable-telemetry: true\ndisable-update-check: true\n',
  });
  // code-server's own script would compile add-ons that an editor can do without.
  await tools.succeed(`npm install node@24 && npm install --no-save --ignore-scripts code-server@4.139.1
    for folder in vscode vscode/extensions; do (cd node_modules/code-server/lib/$folder && npm install --ignore-scripts --omit=dev); done
    node "${root}/scripts/pack-extension.js" packed.vsix`);
  await app.succeed('npx --yes create-vite@9 app --template react-ts --no-interactive');
  app.root = app.path('app');
  await app.succeed(`npm install --save-dev "${TARBALL}"`);
});

/** Opens src/fault.ts in a VS Code with a new profile, and gives the page to `trial`. */
async function inEditor({ hasExtension, isTrusted, settings }, trial) {
  app.write({ 'src/fault.ts': SOURCE, 'src/use.ts': USE });
  await app.succeed('rm -f src/*.enum.gen.ts');
  await tools.succeed('rm -rf profile');
  const text = JSON.stringify({ ...SETTINGS, ...settings });
  tools.write({ 'profile/User/settings.json': text, 'profile/Machine/settings.json': text });
  const command = `${CODE_SERVER} --user-data-dir profile --extensions-dir profile/extensions`;
  if (hasExtension) await tools.succeed(`${command} --install-extension packed.vsix`);
  const server = await tools.serve(`${command} ${isTrusted ? '--disable-workspace-trust' : ''}`);
  const { page } = await open(`${server.url}/?${new URLSearchParams({ folder: app.root })}`);
  try {
    for (const name of ['src', 'fault.ts']) await page.getByRole('treeitem', { name, exact: true }).click();
    await word(page, 'advice').waitFor();
    await trial(page);
  } catch (error) {
    if (process.env.SCREENSHOT) await page.screenshot({ path: `${process.env.SCREENSHOT}.failed.png` });
    throw error;
  } finally {
    await page.close();
    await server.stop();
  }
}

const word = (page, text) => page.locator('.view-line span span', { hasText: text }).first();
const colourOf = (page, text) => word(page, text).evaluate((span) => globalThis.getComputedStyle(span).color);
const colours = async (page) =>
  new Set(await Promise.all(['peer', 'cannot', 'Decode', 'number'].map((text) => colourOf(page, text)))).size;
const errors = (page) => page.locator('.squiggly-error').count();

async function goTo(page, line, column) {
  await page.keyboard.press('Control+g');
  await page.locator('.quick-input-box input').fill(`:${line}:${column}`);
  await page.keyboard.press('Enter');
  await page.locator('.quick-input-widget').waitFor({ state: 'hidden' });
}

async function save(page) {
  await page.keyboard.press('F1');
  await page.locator('.quick-input-box input').fill('>File: Save All Files');
  await page.keyboard.press('Enter');
}

/** Types a variant, without saving, and waits for the match to be marked. */
async function addVariant(page) {
  await eventually(() => expect(app.has('src/fault.enum.gen.ts')).toBe(true));
  await eventually(async () => expect(await errors(page)).toBe(0));
  await word(page, 'advice').click();
  await goTo(page, 6, 99);
  await page.keyboard.type('\nTimeout,');
  await eventually(async () => {
    expect(await errors(page)).toBe(1);
    await page.keyboard.press('F8');
    await page.locator('.marker-widget', { hasText: 'Timeout' }).waitFor({ timeout: 2000 });
  });
  await page.keyboard.press('Escape');
  expect(app.read('src/fault.ts')).toBe(SOURCE);
}

test('with the extension and no setting: colours, an unsaved variant, the fix for missing arms, and a rename', () =>
  inEditor({ hasExtension: true, isTrusted: true }, async (page) => {
    await eventually(async () => expect(await colours(page)).toBe(4));
    await addVariant(page);

    await page.keyboard.press('Control+.');
    await page.locator('.action-widget').getByText('Add the missing arms').waitFor();
    if (process.env.SCREENSHOT) {
      const { x, y } = await page.locator('.monaco-editor .view-lines').first().boundingBox();
      const clip = { x: x - 10, y, width: 600, height: 290 };
      await page.screenshot({ path: path.resolve(process.env.SCREENSHOT), clip });
    }
    await page.keyboard.press('Enter');
    await eventually(async () => expect(await errors(page)).toBe(0));

    await goTo(page, 6, 5);
    await page.keyboard.press('F2');
    await page.locator('.rename-box input').fill('Garbled');
    await page.keyboard.press('Enter');
    await word(page, 'Garbled').waitFor();
    await save(page);
    await eventually(() => {
      expect(app.read('src/fault.ts')).toMatch(/Garbled \{ offset[^]*Garbled: \(\)[^]*Timeout: /);
      expect(app.read('src/use.ts')).toContain('Fault.Garbled(');
      expect(app.read('src/fault.enum.gen.ts')).toMatch(/Garbled[^]*Timeout/);
    });
    await app.succeed('npx tsc -b');
  }));

test('in a workspace that is not trusted, the extension is off', () =>
  inEditor({ hasExtension: true, isTrusted: false }, async (page) => {
    await page.locator('.statusbar').getByText('Restricted Mode').waitFor();
    await eventually(async () => expect(await colourOf(page, 'export')).not.toBe(await colourOf(page, 'peer')));
    await page.waitForTimeout(10_000);
    expect([await colours(page), app.has('src/fault.enum.gen.ts')]).toEqual([1, false]);
  }));

test("without the extension, the manual's two settings turn the plugin on", async () => {
  const json = (text) => JSON.parse(blocksOf('docs/editors.md').find((block) => block.text.includes(text)).text);
  const plugins = `"compilerOptions": { "plugins": ${JSON.stringify(json('"plugins"').compilerOptions.plugins)},`;
  await app.withEdit('tsconfig.app.json', '"compilerOptions": {', plugins, () =>
    inEditor({ hasExtension: false, isTrusted: true, settings: json('pluginPaths') }, addVariant),
  );
});
