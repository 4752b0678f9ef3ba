// `npm run test:fuzz` runs the same comparison at length.
const fc = nativeRequire('fast-check');
const { compare } = nativeRequire('./differential');
const { programs } = nativeRequire('./programs');

const KINDS = {
  nested: /'A\(B\)':/,
  matchOn: /matchOn/,
  member: /\[Role/,
  promise: /(?:mapOk|tap)\(Promise/,
  jsx: /<\/p>/,
  enum: /enum K/,
  namespace: /namespace N\./,
  macroName: /Ok\$\(/,
  temporaryName: /\(_subject\)/,
};

test('random programs behave as they do on the plain functions', async () => {
  const seen = { lowered: 0, driven: 0, switched: 0, guarded: 0, commented: 0 };
  const kinds = new Set();
  const property = fc.asyncProperty(programs, async ({ plain, text, style, settings }) => {
    for (const [kind, pattern] of Object.entries(KINDS)) if (pattern.test(plain)) kinds.add(kind);
    if (style.lacksSemicolons && /\n;/.test(text)) seen.guarded++;
    if (settings.comments.length > 0) seen.commented++;
    const code = await compare(text, settings, { maxFaults: 12, junk: 'stranger' });
    seen[code.includes('yield') ? 'driven' : 'lowered']++;
    if (/switch \(.*\.tag\)/.test(code)) seen.switched++;
  });
  await fc.assert(property, { seed: 1, numRuns: 250, unbiased: true });
  expect([...kinds].sort()).toEqual(Object.keys(KINDS).sort());
  expect(seen.lowered).toBeGreaterThan(150);
  expect(seen.driven).toBeGreaterThan(0);
  expect(seen.switched).toBeGreaterThan(50);
  expect(seen.guarded).toBeGreaterThan(10);
  expect(seen.commented).toBeGreaterThan(50);
});
