/** The run-time helpers of `#[derive(Deserialize)]`. The rules in `helpers/index.ts` hold here too. */
import type { Callback, Check, Facts, Found, Members, Path, PayloadType, Seen } from '../helpers/types.js';
import type { StandardSchema, Variant } from '../helpers/types.js';

export const MAX_ISSUES = 100;
const MAX_CHOICES = 8;
const MAX_DEPTH = 256;

export function deriveParse(variants: Members, tags: string[], facts: Facts): Members {
  const hasPayload = (tag: string): boolean => typeof variants[tag] === 'function';
  const checks = new Map(tags.map((tag) => [tag, facts[tag]?.check as Check | undefined]));
  const open = tags.find((tag) => !checks.get(tag) && hasPayload(tag));
  if (open) throw new TypeError('parse cannot check ' + open + ', whose enum does not derive Deserialize');
  // If one generated check covers every tag, call it directly. A subset or a merge has to pick a check by the tag.
  const first = checks.get(tags[0]!);
  const isWhole =
    first &&
    Object.keys(facts)
      .concat(tags)
      .every((tag) => tag === '_' || checks.get(tag) === first);
  const choices = choicesOf(tags);
  const check = isWhole
    ? first
    : (input: Variant, depth: number, seen?: Seen): Found | undefined =>
        checks.has(input?.tag)
          ? (checks.get(input.tag)?.(input, depth, seen) ?? (hasPayload(input.tag) ? undefined : unit(input)))
          : badTag(input, choices, Object.keys(facts).includes(input?.tag) && input.tag !== '_');
  const parse = (input: Variant): Variant => {
    try {
      const found = (check as Check)(input, 0, undefined, variants);
      if (!found?.issues) return { tag: 'Ok', value: found ?? input };
      if (found.issues.length) return { tag: 'Err', value: found.issues };
      const output = found.output!(input) as Variant;
      return { tag: 'Ok', value: 'value' in output || Object.keys(output).length > 1 ? output : variants[output.tag] };
    } catch (thrown) {
      return {
        tag: 'Err',
        value: [
          { message: thrown === RangeError ? 'Nested too deeply' : 'Reading the value threw an error', path: [] },
        ],
      };
    }
  };
  parse.check = check;
  const validate = (input: Variant): object => {
    const { tag, value } = parse(input);
    return tag === 'Ok' ? { value } : { issues: value };
  };
  // tRPC prefers any `parse` to `~standard`: it awaits `parse.bind(factory)(input)`, and refuses the input only on a throw.
  // So the Result of a `parse` that is bound to its factory, which nothing else has a need for, is also a thenable.
  const awaitable = (input: Variant): Variant => {
    const result = parse(input),
      { tag, value } = result;
    return Object.defineProperty(result, 'then', {
      value: (resolve: Callback, reject: Callback) =>
        tag === 'Ok'
          ? resolve(value)
          : reject(Object.assign(new Error((value as Found['issues'])[0]!.message), { issues: value })),
    });
  };
  Object.defineProperty(parse, 'bind', {
    value: (self: Members | undefined, ...args: []): unknown =>
      parse.call.bind(self?.parse === parse ? awaitable : parse, self, ...args),
  });
  return { parse, '~standard': { version: 1, vendor: 'partial-enum', validate } };
}

export function issue(found: Found | undefined, message: string, path: Path): Found {
  if (!found) return { issues: [{ message, path }] };
  if (found.issues.length < MAX_ISSUES) found.issues.push({ message, path });
  return found;
}

/** The end of the message for an unknown tag. */
export function choicesOf(tags: string[]): string {
  const more = tags.length > MAX_CHOICES ? ', ...' : '';
  return tags.length > 0 ? '; expected ' + tags.slice(0, MAX_CHOICES).join(', ') + more : '';
}

export function badTag(input: unknown, choices: string, isDisabled?: boolean): Found {
  if (!isObject(input)) return issue(undefined, 'Expected an object', []);
  const { tag } = input;
  if (typeof tag !== 'string') return issue(undefined, 'Expected a string', ['tag']);
  const name = tag.slice(0, 80);
  return issue(undefined, isDisabled ? 'Disabled variant ' + name : 'Unknown variant ' + name + choices, ['tag']);
}

/** Drops a `value` that has come with a unit variant, since an arm such as `'Ping | Say'` would be given it. */
export function unit(input: Variant): Found | undefined {
  if (input.value === undefined) return undefined;
  const copy = { ...input, tag: input.tag };
  delete copy.value;
  return { issues: [], output: () => copy, drops: true };
}

export function unknownField(found: Found | undefined, key: string, path: Path): Found {
  return issue(found, 'Unknown field ' + key.slice(0, 80), path.concat(key));
}

export function isObject(value: unknown): value is Members {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A plain object of any realm, or one such as `process.env` that inherits nothing more. A Map has no keys to check, and must not pass for that reason. */
export function isRecord(value: unknown): boolean {
  const isBare = (prototype: unknown): boolean => {
    const above: unknown = prototype && Object.getPrototypeOf(prototype);
    return !above || (Object.getOwnPropertyNames(prototype).every((key) => key === 'constructor') && isBare(above));
  };
  return isObject(value) && isBare(Object.getPrototypeOf(value));
}

export function isDate(value: unknown): boolean {
  try {
    // The first test spares most other values the cost of a throw.
    return !!(value as Partial<Date> | undefined)?.getTime && Date.prototype.getTime.call(value) > -9e15;
  } catch {
    return false;
  }
}

export function own(object: Members, key: string): unknown {
  return Object.prototype.hasOwnProperty.call(object, key) ? object[key] : undefined;
}

/** Adds what another check has found in a part of the value. `inner` may be cached, so it is not changed. */
export function within(found: Found | undefined, inner: Found, path: Path): Found | undefined {
  for (const each of inner.issues.slice(0, MAX_ISSUES - (found?.issues.length ?? 0)))
    found = issue(found, each.message, path.concat(each.path));
  return inner.drops ? { issues: found?.issues ?? [], drops: true } : found;
}

/** What a check gives, once it has made `output` of its input. */
export function outcome(found: Found | undefined, input: unknown, output: unknown): Found | undefined {
  return found?.issues.length || Object.is(input, output)
    ? found
    : { issues: [], output: () => output, drops: found?.drops };
}

/** After the first steps, each value is checked once, so that shared parts and unions cannot make the work exponential. */
export function descend(check: Check, value: unknown, depth: number, seen: Seen = { steps: 0 }): Found | undefined {
  // eslint-disable-next-line @typescript-eslint/only-throw-error -- `parse` knows it by identity, also from another library's check
  if (depth >= MAX_DEPTH) throw RangeError;
  if (seen.steps++ < 100) return check(value, depth + 1, seen);
  const all = seen.checks ?? (seen.checks = new Map<Check, Map<unknown, Found | undefined>>());
  const known = all.get(check) ?? all.set(check, new Map()).get(check)!;
  if (!known.has(value)) known.set(value, check(value, depth + 1, seen));
  return known.get(value);
}

/**
 * The first member that takes the value wins, but one that would drop a part of it comes last. Where all members but one
 * refuse the value as a whole or by its tag, the issues are that one's.
 */
export function either(checks: Check[], value: unknown, depth: number, seen: Seen = { steps: 0 }): Found | undefined {
  const near: Found[] = [];
  let dropping: Found | undefined;
  for (const check of checks) {
    const found = descend(check, value, depth - 1, seen);
    if (!found?.issues.length) {
      if (!found?.drops) return found;
      dropping = dropping ?? found;
      continue;
    }
    const { message, path } = found.issues[0]!;
    if ((path[0] ?? 'tag') !== 'tag' && (path.length > 1 || !/^\w+ variant /.test(message))) near.push(found);
  }
  return dropping ?? (near.length === 1 ? near[0] : issue(undefined, 'Expected a member of the union', []));
}

export function instance(
  type: PayloadType,
  name: string,
  value: unknown,
  depth: number,
  seen?: Seen,
): Found | undefined {
  if (!type.$enum) return value instanceof type ? undefined : issue(undefined, 'Expected an instance of ' + name, []);
  return type.parse?.check
    ? descend(type.parse.check, value, depth, seen)
    : issue(undefined, name + ' does not derive Deserialize', []);
}

/** A class may have `~standard` too, and an arktype schema is a function, but one with no prototype. */
export function isSchema(type: PayloadType): type is PayloadType & StandardSchema {
  return !type.$enum && !type.prototype && !!type['~standard'];
}

/** For a `${}` whose file does not show what it holds. */
export function instanceOrSchema(
  type: PayloadType,
  name: string,
  value: unknown,
  depth: number,
  seen?: Seen,
): Found | undefined {
  return isSchema(type) ? standard(type, value) : instance(type, name, value, depth, seen);
}

/** Runs a Standard Schema. zod gives a Promise for a step that throws, too. */
export function standard(schema: StandardSchema, value: unknown): Found | undefined {
  const result = schema['~standard'].validate(value);
  let found: Found | undefined;
  if (typeof result.then === 'function') {
    result.then(undefined, () => {});
    return issue(found, 'The schema threw an error, or is asynchronous', []);
  }
  if (!result.issues) return outcome(found, value, result.value);
  for (const { message, path = [] } of result.issues.slice(0, MAX_ISSUES)) {
    const keys = Array.from(path, (step) => (typeof step === 'object' && step !== null ? step.key : step));
    // No key leads into a Set, or to a Map's entry for an object, so there the path ends.
    const end = keys.findIndex((key) => !/^(?:string|number|symbol)$/.test(typeof key));
    found = issue(found, message, end < 0 ? keys : keys.slice(0, end));
  }
  return found ?? issue(found, 'Refused by the schema', []);
}
