// `parse`, beside a hand-written check that gives the same Result, and three schema libraries.

const PARSERS = {
  'by hand': `const bad = (message, ...path) => ({ tag: 'Err', value: [{ message, path }] });
    const isObject = (v) => typeof v === 'object' && v !== null && !Array.isArray(v);
    export function step(input) {
      if (!isObject(input)) return bad('Expected an object');
      const { value } = input;
      switch (input.tag) {
        case 'Ping': break;
        case 'Say': if (typeof value !== 'string') return bad('Expected a string', 'value'); break;
        case 'Move':
          if (!isObject(value)) return bad('Expected an object', 'value');
          if (typeof value.x !== 'number') return bad('Expected a number', 'value', 'x');
          if (value.y !== undefined && typeof value.y !== 'number') return bad('Expected a number', 'value', 'y');
          break;
        case 'Draw':
          if (!Array.isArray(value)) return bad('Expected an array', 'value');
          for (let at = 0; at < value.length; at++) {
            const point = value[at];
            if (!isObject(point)) return bad('Expected an object', 'value', at);
            if (typeof point.x !== 'number') return bad('Expected a number', 'value', at, 'x');
            if (point.pen !== 'up' && point.pen !== 'down') return bad('Expected a pen', 'value', at, 'pen');
          }
          break;
        default: return bad('Unknown variant ' + input.tag, 'tag');
      }
      return { tag: 'Ok', value: input };
    }`,
  'partial-enum': `import { partialEnum } from 'partial-enum/macro';
    const Command = partialEnum\`#[derive(Deserialize)]
      Ping, Say(string), Move { x: number, y?: number }, Draw({ x: number, pen: 'up' | 'down' }[])\`;
    export const step = (input) => Command.parse(input);`,
  zod: `import * as z from 'zod';
    const Command = z.discriminatedUnion('tag', [
      z.object({ tag: z.literal('Ping') }),
      z.object({ tag: z.literal('Say'), value: z.string() }),
      z.object({ tag: z.literal('Move'), value: z.object({ x: z.number(), y: z.optional(z.number()) }) }),
      z.object({ tag: z.literal('Draw'), value: z.array(z.object({ x: z.number(), pen: z.enum(['up', 'down']) })) }),
    ]);
    export const step = (input) => Command.safeParse(input);`,
  valibot: `import * as v from 'valibot';
    const Command = v.variant('tag', [
      v.object({ tag: v.literal('Ping') }),
      v.object({ tag: v.literal('Say'), value: v.string() }),
      v.object({ tag: v.literal('Move'), value: v.object({ x: v.number(), y: v.optional(v.number()) }) }),
      v.object({ tag: v.literal('Draw'), value: v.array(v.object({ x: v.number(), pen: v.picklist(['up', 'down']) })) }),
    ]);
    export const step = (input) => v.safeParse(Command, input);`,
  arktype: `import { type } from 'arktype';
    const Command = type({ tag: "'Ping'" })
      .or({ tag: "'Say'", value: 'string' })
      .or({ tag: "'Move'", value: { x: 'number', 'y?': 'number' } })
      .or({ tag: "'Draw'", value: type({ x: 'number', pen: "'up' | 'down'" }).array() });
    export const step = (input) => Command(input);`,
};
PARSERS['zod/mini'] = PARSERS.zod.replace("'zod'", "'zod/mini'");

/** The inputs come through JSON, as they would from outside. */
const fed = (isBad) =>
  Object.fromEntries(
    Object.entries(PARSERS).map(([name, text]) => [
      name,
      `${text}
      export function input(n) {
        const [x, words] = ${isBad} ? ['x', n] : [n, 'hello'];
        const made = [{ tag: ${isBad} ? 'Pong' : 'Ping' }, { tag: 'Say', value: words }, { tag: 'Move', value: { x, y: 1 } },
          { tag: 'Draw', value: [{ x: 1, pen: 'down' }, { x: 2, pen: 'down' }, { x, pen: 'up' }] }];
        return JSON.parse(JSON.stringify(made[n % 4]));
      }
      export const answer = (r) => r.success ?? (r.tag !== undefined && r.tag !== 'Err');`,
    ]),
  );

module.exports = {
  PARSERS,
  cases: { 'parse, valid data': fed('false'), 'parse, a fifth invalid': fed('n % 5 === 0') },
};
