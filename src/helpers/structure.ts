/**
 * The structural derives. `equals`, `compare` and `hash` all read a value as the same finite tree, in which a cycle is
 * a reference to an ancestor by depth. That is what makes them agree with one another.
 */
import { isError } from './errors.js';
import type { Facts, Members, Variant } from './types.js';

/**
 * How a value is taken apart, or `identity` for one that is not. It does without `instanceof`, to know the built-ins of another
 * realm too. Any object can claim a built-in's name, but the built-in's own methods throw on one that only does that. An
 * instance of a subclass has a longer chain of prototypes.
 */
export function kindOf(value: unknown): string {
  if (value === null) return 'null';
  if (typeof value === 'function' || typeof value === 'symbol') return 'identity';
  if (typeof value !== 'object') return typeof value;
  if (ArrayBuffer.isView(value)) return Reflect.get(Uint8Array.prototype, Symbol.toStringTag, value) ?? 'identity';
  const name = Object.prototype.toString.call(value).slice(8, -1);
  let depth = 0;
  for (let proto: unknown = Object.getPrototypeOf(value); proto; proto = Object.getPrototypeOf(proto)) depth++;
  if (depth !== 2) return depth < 2 && name === 'Object' ? name : 'identity';
  if (Array.isArray(value)) return 'Array';
  if (!['Date', 'Map', 'Set'].includes(name)) return 'identity';
  try {
    if (name === 'Date') Date.prototype.getTime.call(value);
    else (name === 'Map' ? Map : Set).prototype.has.call(value, 0);
    return name;
  } catch {
    return 'identity';
  }
}

interface Ids {
  state?: { next: number; objects: WeakMap<WeakKey, number>; symbols: Map<WeakKey, number> };
}

/** A number for an object or a symbol. The state is kept on the function, since a helper is one declaration. */
export function idOf(value: unknown): number {
  const state =
    (idOf as Ids).state ||
    ((idOf as Ids).state = { next: 0, objects: new WeakMap<WeakKey, number>(), symbols: new Map<WeakKey, number>() });
  const ids = typeof value === 'symbol' ? state.symbols : state.objects;
  if (!ids.has(value as WeakKey)) ids.set(value as WeakKey, state.next++);
  return ids.get(value as WeakKey)!;
}

/** What an object holds, in order. JSON drops a `void` payload and the variant is still the same, so that is left out. */
export function partsOf(value: object, kind: string, fields: string[] = []): unknown[] {
  if (kind === 'Date') return [(value as Date).getTime()];
  if (kind !== 'Object') return Array.from(value as Iterable<unknown>);
  const record = value as Members;
  const keys = Object.keys(record).filter(
    (key) => key !== 'value' || record.value !== undefined || typeof record.tag !== 'string',
  );
  const parts = [];
  for (const key of fields) parts.push(keys.includes(key), keys.includes(key) ? record[key] : null);
  for (const key of keys.sort()) if (!fields.includes(key)) parts.push(key, record[key]);
  return parts;
}

export function compare(first: unknown, second: unknown, tags: string[] = [], facts: Facts = {}): number {
  const order = (a: unknown, b: unknown): number => (a! < b! ? -1 : a! > b! ? 1 : +(a !== a) - +(b !== b));
  const walk = (a: unknown, b: unknown, aboveA: unknown[], aboveB: unknown[], fields?: string[]): number => {
    const kind = kindOf(a);
    if (kind !== kindOf(b)) return order(kind, kindOf(b));
    if (kind === 'identity') return order(idOf(a), idOf(b));
    if (a === null || typeof a !== 'object') return order(a, b);
    if (aboveA.includes(a) || aboveB.includes(b)) return order(aboveA.indexOf(a), aboveB.indexOf(b));
    const rank = (value: unknown): number => (kind === 'Object' && !fields ? tags.indexOf((value as Variant).tag) : -1);
    if (rank(a) !== rank(b)) return order(rank(a), rank(b));

    const [pathA, pathB] = [aboveA.concat([a]), aboveB.concat([b])];
    const [partsA, partsB] = [partsOf(a, kind, fields), partsOf(b!, kind, fields)];
    if (kind === 'Map' || kind === 'Set') {
      partsA.sort((x, y) => walk(x, y, pathA, pathA));
      partsB.sort((x, y) => walk(x, y, pathB, pathB));
    }
    const payloadFields = rank(a) < 0 ? undefined : facts[(a as Variant).tag]?.fields;
    for (let index = 0; index < partsA.length && index < partsB.length; index++) {
      const result = walk(
        partsA[index],
        partsB[index],
        pathA,
        pathB,
        index % 2 && partsA[index - 1] === 'value' ? payloadFields : undefined,
      );
      if (result !== 0) return result;
    }
    return order(partsA.length, partsB.length);
  };
  return walk(first, second, [], []);
}

export function hash(value: unknown, above: unknown[]): string {
  const kind = kindOf(value);
  if (kind === 'string') return JSON.stringify(value);
  if (kind === 'identity') return '#' + idOf(value);
  if (value === null || typeof value !== 'object') return String(value) + (kind === 'bigint' ? 'n' : '');
  if (above.includes(value)) return '^' + above.indexOf(value);
  const path = above.concat([value]);
  const parts = partsOf(value, kind).map((part) => hash(part, path));
  return kind + '(' + (kind === 'Map' || kind === 'Set' ? parts.sort() : parts).join() + ')';
}

export function clone(value: unknown, copies: Map<unknown, unknown>): unknown {
  const kind = kindOf(value);
  if (value === null || typeof value !== 'object' || kind === 'identity') return value;
  if (copies.has(value)) return copies.get(value);
  // prettier-ignore
  const copy: unknown =
    kind === 'Object' ? Object.create(Object.getPrototypeOf(value) as object)
    : kind === 'Array' ? (value as unknown[]).slice()
    : kind === 'Date' ? new Date((value as Date).getTime())
    : kind === 'Map' ? new Map()
    : kind === 'Set' ? new Set()
    : Uint8Array.prototype.slice.call(value);
  copies.set(value, copy);
  if (kind === 'Array')
    (value as unknown[]).forEach((item, index) => ((copy as unknown[])[index] = clone(item, copies)));
  else if (kind === 'Map')
    (value as typeof copies).forEach((item, key) =>
      (copy as typeof copies).set(clone(key, copies), clone(item, copies)),
    );
  else if (kind === 'Set') (value as Set<unknown>).forEach((item) => (copy as Set<unknown>).add(clone(item, copies)));
  else if (kind === 'Object') {
    for (const key of Reflect.ownKeys(value)) {
      const { enumerable } = Object.getOwnPropertyDescriptor(value, key)!;
      Object.defineProperty(copy, key, {
        value: clone((value as Members)[key as string], copies),
        enumerable,
        writable: true,
        configurable: true,
      });
    }
  }
  return copy;
}

export function debug(
  value: unknown,
  tags: string[] = [],
  facts: Facts = {},
  above: unknown[] = [],
  fields?: string[],
): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'function') return '[Function ' + value.name + ']';
  if (value === null || typeof value !== 'object') return String(value) + (typeof value === 'bigint' ? 'n' : '');
  if (above.includes(value)) return '[Circular]';
  const kind = kindOf(value);
  const show = (inner: unknown, innerFields?: string[]): string =>
    debug(inner, tags, facts, above.concat([value]), innerFields);
  const list = (items: unknown): string => Array.from(items as unknown[], (item) => show(item)).join(', ');
  const braces = (items: string[]): string => (items.length > 0 ? '{ ' + items.join(', ') + ' }' : '{}');
  if (kind === 'Date') return 'Date(' + ((value as Date).toJSON() ?? 'invalid') + ')';
  if (kind === 'Map')
    return (
      'Map ' + braces(Array.from(value as Map<unknown, unknown>, (entry) => show(entry[0]) + ' => ' + show(entry[1])))
    );
  if (kind === 'Set') return 'Set ' + braces(Array.from(value as Set<unknown>, (item) => show(item)));
  if (kind !== 'Object' && kind !== 'identity') return (kind === 'Array' ? '[' : kind + ' [') + list(value) + ']';
  const name = kind === 'Object' ? '' : (value.constructor?.name ?? '');
  if (isError(value)) return name + '(' + show(value.message) + ')';
  if (['URL', 'RegExp'].includes(name)) return name + '(' + (value as URL).toString() + ')';

  const record = value as Members;
  const keys = Object.keys(record);
  const { tag } = record;
  const isTagged =
    kind === 'Object' && !fields && typeof tag === 'string' && keys.every((key) => key === 'tag' || key === 'value');
  if (isTagged && (tags.includes(tag) || /^[A-Z]/.test(tag))) {
    if (keys.length === 1) return tag;
    if (facts[tag]?.fields) return tag + ' ' + show(record.value, facts[tag].fields);
    return (
      tag + '(' + (facts[tag]?.tuple && Array.isArray(record.value) ? list(record.value) : show(record.value)) + ')'
    );
  }
  const ordered = Array.from(new Set((fields ?? []).filter((key) => keys.includes(key)).concat(keys)));
  return (name && name + ' ') + braces(ordered.map((key) => key + ': ' + show(record[key])));
}

export function deriveDebug(_variants: Members, tags: string[], facts: Facts): Members {
  return { debug: (value: unknown) => debug(value, tags, facts) };
}

export function deriveEquals(): Members {
  return { equals: (a: unknown, b: unknown) => a === b || compare(a, b) === 0 };
}

export function deriveCompare(_variants: Members, tags: string[], facts: Facts): Members {
  return { compare: (a: unknown, b: unknown) => compare(a, b, tags, facts) };
}

export function deriveHash(): Members {
  return { hash: (value: unknown) => hash(value, []) };
}

/** A unit variant is one frozen value, and stays that value. */
export function deriveClone(variants: Members): Members {
  return { clone: (value: Variant) => (variants[value.tag] === value ? value : clone(value, new Map())) };
}
