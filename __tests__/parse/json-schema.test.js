// `#[derive(JsonSchema)]`, with real schema libraries inside and real consumers outside. `wire-random.test.js` has the search.
const { failure, load, run, IMPORT } = require('../support/babel');

const [{ z }, v, { type }, { toStandardJsonSchema }] = ['zod', 'valibot', 'arktype', '@valibot/to-json-schema'].map(
  load,
);
const ALL = '#[derive(Serialize, Deserialize, JsonSchema)]';
const FLAT = `${ALL} #[serde(tag = "type", rename_all = "snake_case")]`;
const AJV = { 'draft-2020-12': 'ajv/dist/2020', 'draft-07': 'ajv', 'openapi-3.0': 'ajv' };

function enums(templates, given = {}, prelude = '') {
  const lines = Object.entries(templates).map(([name, text]) => `export const ${name} = partialEnum\`${text}\`;`);
  const source = `${IMPORT} import { ${Object.keys(given)} } from 'given'; ${prelude}\n${lines.join('\n')}`;
  return run(source, { filename: '/virtual/input.ts' }, { given });
}
const schemaOf = (E, target = 'draft-2020-12', side = 'input') => E['~standard'].jsonSchema[side]({ target });

/** Expects both Ajv and `parse` to take the first inputs, and to refuse the others. */
function expectVerdicts(E, targets, good, bad) {
  for (const target of targets) {
    const takes = load('ajv-formats')(new (load(AJV[target]))()).compile(schemaOf(E, target));
    for (const data of [...good, ...bad]) {
      const isGood = good.includes(data);
      expect([target, data, takes(data), E.parse(data).tag === 'Ok']).toEqual([target, data, isGood, isGood]);
    }
  }
}

const { Failure, Missing, Wider } = enums(
  {
    Failure: `/// Why a call failed.
      ${FLAT} enum Failure {
        /// No such thing.
        #[serde(alias = "gone")] NotFound {
          /// What was asked for.
          id: string, near?: Near | null },
        Locked,
      }`,
    Missing: '${Failure} only NotFound',
    Wider: `${ALL} ...\${Missing}, Late`,
  },
  {},
  'interface Near { /** In metres. */ distance: number }',
);

test('doc comments become descriptions, and a subset lists only its live variants', () => {
  const near = {
    type: 'object',
    properties: { distance: { type: 'number', description: 'In metres.' } },
    required: ['distance'],
  };
  expect(schemaOf(Missing)).toEqual({
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    description: 'Why a call failed.',
    type: 'object',
    oneOf: [
      {
        description: 'No such thing.',
        type: 'object',
        properties: {
          type: { type: 'string', enum: ['not_found', 'gone'] },
          id: { type: 'string', description: 'What was asked for.' },
          near: { anyOf: [near, { type: 'null' }] },
        },
        required: ['type', 'id'],
      },
    ],
  });
  expect(schemaOf(Missing, 'openapi-3.0').oneOf[0].properties.near).toEqual({ ...near, nullable: true });
  expect(schemaOf(Wider).description).toBeUndefined();
  expect(schemaOf(Failure, 'draft-07', 'output').oneOf.map(({ properties }) => properties.tag.const)).toEqual(
    Failure.tags,
  );
  expect(() => schemaOf(Failure, 'draft-04')).toThrow('The JSON Schema target draft-04 is not');
});

const zodTree = z.strictObject({
  n: z.int(),
  get kids() {
    return z.array(zodTree);
  },
});
const valibotTree = v.strictObject({ n: v.pipe(v.number(), v.integer()), kids: v.array(v.lazy(() => valibotTree)) });
const arkTree = type.module({ tree: { '+': 'reject', n: 'number.integer', kids: 'tree[]' } }).tree;

test.each([
  ['zod', zodTree, Object.keys(AJV)],
  ['zod, with an id', zodTree.meta({ id: 'a/tree' }), Object.keys(AJV)],
  ['valibot', toStandardJsonSchema(valibotTree), Object.keys(AJV)],
  ['arktype', arkTree, ['draft-2020-12', 'draft-07']],
])('a schema of %s that holds itself is asked for its own, as a field and as a flat payload', (_, Tree, targets) => {
  const { E } = enums(
    { E: `${FLAT} Whole(\${Tree}), Two { a: \${Tree}, b?: \${Tree} }, #[check(\${Tree})] Checked(object)` },
    { Tree },
  );
  const tree = (n, more) => ({ n: 1, kids: [{ n, kids: [], ...more }] });
  const inputs = (value) => [
    { type: 'whole', ...value },
    { type: 'checked', ...value },
    { type: 'two', a: tree(1), b: value },
  ];
  const bad = [tree(0.5), tree(1, { type: 'whole' }), { ...tree(1), more: 1 }].flatMap(inputs);
  expectVerdicts(E, targets, inputs(tree(2)), [...bad, { type: 'two' }, tree(1)]);
});

test('enums that hold themselves and one another', () => {
  const { Expr, Sum } = enums({
    Stmt: `${ALL} #[serde(tag = "s", content = "of")] Return(Expr), Block(Stmt[])`,
    Expr: `${FLAT} Num { n: bigint }, Add { left: Expr, right: Expr.Only<'Num'> }, Do(Stmt)`,
    Sum: '${Expr} only Add',
  });
  const num = { type: 'num', n: '1' };
  const add = { type: 'add', left: { type: 'do', s: 'Block', of: [{ s: 'Return', of: num }] }, right: num };
  const bad = [
    { ...add, right: add },
    { ...add, left: { type: 'do', s: 'Return', of: { type: 'num', n: 1 } } },
  ];
  expectVerdicts(Expr, Object.keys(AJV), [num, add], bad);
  expectVerdicts(Sum, Object.keys(AJV), [add], [num, ...bad]);
});

test('a field is required only if its schema needs a value', () => {
  const given = { Size: z.number().default(1), Note: z.string().optional(), Id: z.string() };
  const { E } = enums({ E: `${FLAT} A { size: \${Size}, note: \${Note}, id: \${Id} }` }, given);
  expect(schemaOf(E).oneOf[0].required).toEqual(['type', 'id']);
  expect(schemaOf(E, 'draft-07', 'output').oneOf[0].properties.value.required).toEqual(['size', 'id']);
});

test('dates, records and keys that every object has', () => {
  const { E } = enums({ E: `${ALL} #[serde(rename = "__proto__")] At(Date), Map(Record<string, Date | string>)` });
  const at = (value) => ({ tag: '__proto__', value });
  const bad = ['2026-02-29T00:00:00Z', '2026-01-02 03:04:05Z', '2026-01-02T03:04:05+01', '2016-12-31T23:59:60Z'].map(
    at,
  );
  const good = [at('2024-02-29t00:00:00.5z'), { tag: 'Map', value: { constructor: '' } }];
  expectVerdicts(E, ['draft-2020-12', 'draft-07'], good, [
    ...bad,
    JSON.parse('{ "tag": "Map", "value": { "__proto__": "" } }'),
  ]);
});

test.each([
  ['A { all: ${Error}[] }', 'E.A.all[] has no JSON Schema: Error is a class'],
  ['A(1, symbol)', 'E.A[1] has no JSON Schema: it is a symbol'],
  ['A { id: ${Bare} }', 'E.A.id has no JSON Schema: Bare is no Standard JSON Schema'],
  ['#[check(${Dated})] A(Date)', 'E.A has no JSON Schema: Date cannot be represented'],
  ['A { inner: ${Plain} }', 'E.A.inner: The payload of B has no JSON Schema: its enum does not derive JsonSchema'],
])('%s throws only when it is asked, and names the place', (variant, message) => {
  const given = { Bare: v.string(), Dated: z.date(), ...enums({ Plain: '#[derive(Deserialize)] B(string)' }) };
  const { E, Rest } = enums({ E: `${ALL} ${variant}, Fine`, Rest: '${E} without A' }, given);
  expect(() => schemaOf(E)).toThrow(message);
  expect(schemaOf(Rest).oneOf).toHaveLength(1);
});

test('it needs Deserialize', () => {
  expect(failure(`${IMPORT} const E = partialEnum\`#[derive(JsonSchema)] A\`;`)).toContain(
    'needs the `Deserialize` derive',
  );
});

test('hono-openapi documents a route by its subset, and keeps the references of a recursive enum', async () => {
  const { describeRoute, generateSpecs, resolver, validator } = load('hono-openapi');
  const { Expr } = enums({ Expr: `${FLAT} Num { n: number }, Not { of: Expr }` });
  const responses = { 404: { description: '', content: { 'application/json': { schema: resolver(Missing) } } } };
  const app = new (load('hono').Hono)().post('/', describeRoute({ responses }), validator('json', Expr), (c) =>
    c.text(c.req.valid('json').tag),
  );
  const document = await generateSpecs(app);
  const { requestBody, responses: documented } = document.paths['/'].post;
  expect(JSON.stringify(documented)).toMatch(/^(?!.*locked).*not_found/);
  const takes = new (load('ajv/dist/2020'))({ strict: false }).compile({
    ...requestBody.content['application/json'].schema,
    components: document.components,
  });
  const not = (of) => ({ type: 'not', of: { type: 'not', of } });
  expect([takes(not({ type: 'num', n: 1 })), takes(not({ type: 'num' }))]).toEqual([true, false]);
  const sent = { method: 'POST', body: '{ "type": "num", "n": 1 }', headers: { 'content-type': 'application/json' } };
  expect(await (await app.request('/', sent)).text()).toBe('Num');
});

test('an MCP server lists the enum as the input of a tool, and hands the tool a variant', async () => {
  const { InMemoryTransport, LATEST_PROTOCOL_VERSION, McpServer } = load('@modelcontextprotocol/server');
  const server = new McpServer({ name: 'shop', version: '1' });
  server.registerTool('report', { inputSchema: Failure }, ({ tag }) => ({ content: [{ type: 'text', text: tag }] }));
  const [client, end] = InMemoryTransport.createLinkedPair();
  await server.connect(end);
  let id = 0;
  const ask = (method, params) =>
    new Promise((resolve) => {
      client.onmessage = ({ result }) => resolve(result);
      client.send({ jsonrpc: '2.0', id: ++id, method, params });
    });
  await ask('initialize', {
    protocolVersion: LATEST_PROTOCOL_VERSION,
    capabilities: {},
    clientInfo: { name: 'test', version: '1' },
  });
  expect((await ask('tools/list')).tools[0].inputSchema).toEqual(schemaOf(Failure));
  expect((await ask('tools/call', { name: 'report', arguments: { type: 'gone', id: '' } })).content[0].text).toBe(
    'NotFound',
  );
  expect((await ask('tools/call', { name: 'report', arguments: { type: 'gone' } })).isError).toBe(true);
  await server.close();
});
