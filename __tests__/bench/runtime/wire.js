// Reading and writing a flat format, beside hand-written code that builds the same values, and zod.

const ENUM = (more) => `import { partialEnum } from 'partial-enum/macro';
  const Event = partialEnum\`#[derive(Serialize, Deserialize)] #[serde(tag = "type", rename_all = "snake_case")]
    Ping, Said { text: string${more} }, Moved { x: number, y?: number }, Drew { points: { x: number, pen: 'up' | 'down' }[] }\`;`;

/** Naming each field is the fastest way to make an object. The loop keeps the unknown fields, as `parse` and `serialize` do. */
const keeping = (to, from, ...names) =>
  `for (const key in ${from}) if (${['type', ...names].map((name) => `key !== '${name}'`).join(' && ')}) ${to}[key] = ${from}[key];`;
const dropping = () => '';

const reader = (hasDate, rest) => `const bad = (message, ...path) => ({ tag: 'Err', value: [{ message, path }] });
  const isObject = (v) => typeof v === 'object' && v !== null && !Array.isArray(v);
  const RFC_3339 = /^\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d(\\.\\d+)?(Z|[+-]\\d\\d:\\d\\d)$/;
  const PING = { tag: 'Ping' };
  export function step(input) {
    if (!isObject(input)) return bad('Expected an object');
    switch (input.type) {
      case 'ping': return { tag: 'Ok', value: PING };
      case 'said': {
        const { text } = input;
        if (typeof text !== 'string') return bad('Expected a string', 'text');
        ${
          hasDate
            ? `const at = typeof input.at === 'string' && RFC_3339.test(input.at) && new Date(input.at);
        if (!at || isNaN(at.getTime())) return bad('Expected a date', 'at');`
            : ''
        }
        const value = { text${hasDate ? ', at' : ''} };
        ${rest('value', 'input', 'text', ...(hasDate ? ['at'] : []))}
        return { tag: 'Ok', value: { tag: 'Said', value } };
      }
      case 'moved': {
        const { x, y } = input;
        if (typeof x !== 'number') return bad('Expected a number', 'x');
        if (y !== undefined && typeof y !== 'number') return bad('Expected a number', 'y');
        const value = y === undefined ? { x } : { x, y };
        ${rest('value', 'input', 'x', 'y')}
        return { tag: 'Ok', value: { tag: 'Moved', value } };
      }
      case 'drew': {
        const { points } = input;
        if (!Array.isArray(points)) return bad('Expected an array', 'points');
        for (let at = 0; at < points.length; at++) {
          const point = points[at];
          if (!isObject(point)) return bad('Expected an object', 'points', at);
          if (typeof point.x !== 'number') return bad('Expected a number', 'points', at, 'x');
          if (point.pen !== 'up' && point.pen !== 'down') return bad('Expected a pen', 'points', at, 'pen');
        }
        const value = { points };
        ${rest('value', 'input', 'points')}
        return { tag: 'Ok', value: { tag: 'Drew', value } };
      }
      default: return bad('Unknown variant ' + input.type, 'type');
    }
  }`;

const writer = (hasDate, rest) => `export function step({ tag, value }) {
    switch (tag) {
      case 'Ping': return { type: 'ping' };
      case 'Said': {
        const data = { type: 'said', text: value.text${hasDate ? ', at: value.at.toISOString()' : ''} };
        ${rest('data', 'value', 'text', ...(hasDate ? ['at'] : []))}
        return data;
      }
      case 'Moved': {
        const data = value.y === undefined ? { type: 'moved', x: value.x } : { type: 'moved', x: value.x, y: value.y };
        ${rest('data', 'value', 'x', 'y')}
        return data;
      }
      case 'Drew': {
        const data = { type: 'drew', points: value.points };
        ${rest('data', 'value', 'points')}
        return data;
      }
    }
  }`;

/** zod only checks, and is spared making `{ tag, value }` of its result. */
const zod = (hasDate) => `import * as z from 'zod';
  const Event = z.discriminatedUnion('type', [
    z.object({ type: z.literal('ping') }),
    z.object({ type: z.literal('said'), text: z.string()${hasDate ? ', at: z.iso.datetime({ offset: true }).transform((text) => new Date(text))' : ''} }),
    z.object({ type: z.literal('moved'), x: z.number(), y: z.optional(z.number()) }),
    z.object({ type: z.literal('drew'), points: z.array(z.object({ x: z.number(), pen: z.enum(['up', 'down']) })) }),
  ]);
  export const step = (input) => Event.safeParse(input);`;

const values = (hasDate) => `const valueOf = (n) => [
    { tag: 'Ping' },
    { tag: 'Said', value: { text: 'hello'${hasDate ? ', at: new Date(n * 1e8)' : ''} } },
    { tag: 'Moved', value: { x: n, y: 1 } },
    { tag: 'Drew', value: { points: [{ x: 1, pen: 'down' }, { x: 2, pen: 'down' }, { x: n, pen: 'up' }] } },
  ][n % 4];
  const sent = ({ tag, value }) => ({ type: tag.toLowerCase(), ...value });`;

const each = (contenders, rest) =>
  Object.fromEntries(Object.entries(contenders).map(([name, text]) => [name, `${text}\n${rest}`]));

module.exports = Object.fromEntries(
  [false, true].flatMap((hasDate) => {
    const [ours, suffix] = [ENUM(hasDate ? ', at: Date' : ''), hasDate ? ', with a date' : ''];
    const reading = {
      'by hand': reader(hasDate, keeping),
      'partial-enum': `${ours} export const step = (input) => Event.parse(input);`,
      'by hand, dropping unknown fields': reader(hasDate, dropping),
      zod: zod(hasDate),
    };
    const writing = {
      'by hand': writer(hasDate, keeping),
      'partial-enum': `${ours} export const step = (value) => Event.serialize(value);`,
      'by hand, dropping unknown fields': writer(hasDate, dropping),
    };
    return [
      [
        `flat, reading${suffix}`,
        each(
          reading,
          `${values(hasDate)}
          export const input = (n) => JSON.parse(JSON.stringify(sent(valueOf(n))));
          export const answer = (result) => JSON.stringify(result.data ?? sent(result.value));`,
        ),
      ],
      [
        `flat, writing${suffix}`,
        each(writing, `${values(hasDate)} export const input = valueOf, answer = (data) => JSON.stringify(data);`),
      ],
    ];
  }),
);
