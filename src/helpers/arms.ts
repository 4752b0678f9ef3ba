/** Chooses an arm at run time, from an arms object that has to be made. Only arms that may hold a pattern bring the parser. */
import { noArm } from './errors.js';
import { later } from './results.js';
import type { Callback, Given, Helper, Variant } from './types.js';

type Arms = Record<string, Callback | undefined>;
type Keyed = Record<string, unknown> | null | undefined;

/** An inherited arm counts, as on a class instance, but not what every object inherits: data may be tagged "toString". */
export function hasArm(arms: Arms, tag: unknown): tag is string {
  if (typeof tag !== 'string' || tag === '_' || arms[tag] === undefined) return false;
  return !(tag in Object.prototype) || Object.prototype.hasOwnProperty.call(arms, tag);
}

/** `match`, for arms that hold no pattern. With the enum named first, each argument is one place later. */
export function matchTag(value: Variant, arms: Arms, armsAfterEnum?: Arms): unknown {
  if (armsAfterEnum !== undefined) {
    value = arms as unknown as Variant;
    arms = armsAfterEnum;
  }
  const tag = value.tag;
  if (hasArm(arms, tag)) return arms[tag]!(value.value);
  return arms._ === undefined ? noArm(tag, matchTag) : arms._(value);
}

export function match(value: Variant, arms: Arms, armsAfterEnum?: Arms): unknown {
  if (armsAfterEnum !== undefined) {
    value = arms as unknown as Variant;
    arms = armsAfterEnum;
  }
  const tag = value.tag;
  const found = armFor(value, arms);
  if (found) return arms[found.key]!(found.variant!.value);
  return arms._ === undefined ? noArm(tag, match) : arms._(value);
}

/** `recover`, for arms that hold no pattern. */
export function recoverTag(result: Given, arms: Arms): unknown {
  if (result?.tag !== 'Err')
    return result?.tag === 'Ok' ? result : later(result, (settled) => recoverTag(settled, arms), recoverTag);
  const error = result.value as Given;
  const tag = error?.tag;
  if (hasArm(arms, tag)) return arms[tag]!(error!.value);
  return arms._ === undefined ? result : arms._(error);
}

export function recover(result: Given, arms: Arms): unknown {
  if (result?.tag !== 'Err')
    return result?.tag === 'Ok' ? result : later(result, (settled) => recover(settled, arms), recover);
  const found = armFor(result.value as Given, arms);
  if (found) return arms[found.key]!(found.variant!.value);
  return arms._ === undefined ? result : arms._(result.value);
}

/** The longest path wins. Of two that are as long, a key that is the tag itself does, and else the first. */
export function armFor(value: Given, arms: Arms): { key: string; variant: Given; depth: number } | false {
  let found = hasArm(arms, value?.tag) && { key: value.tag, variant: value as Given, depth: 1 };
  if (found && typeof (value!.value as Given)?.tag !== 'string') return found;
  for (const key of keysOf(arms)) {
    if (!key.includes('(') && !key.includes(' | ')) continue;
    for (const path of pathsOf(key)) {
      let variant = value;
      let depth = 0;
      while (variant?.tag === path[depth] && ++depth < path.length) variant = variant!.value as Given;
      if (depth === path.length && depth > (found ? found.depth : 0) && arms[key] !== undefined)
        found = { key, variant, depth };
    }
  }
  return found;
}

export function keysOf(arms: object): string[] {
  const above = Object.getPrototypeOf(arms) as object | null;
  const own = Object.getOwnPropertyNames(arms);
  return above === null || above === Object.prototype ? own : own.concat(keysOf(above));
}

export function alternativesOf(key: string): string[] {
  const parts = key.split(' | ');
  return parts.includes('') ? [key] : parts;
}

/** The lists of tags that a pattern names. Where its brackets do not pair up, they belong to the tags. */
export function pathsOf(key: string): string[][] {
  const parts = alternativesOf(key);
  const paths = [];
  let open: string[] = [];
  for (const part of key.split(' | ')) {
    const found = /^((?:[^()]+\()*[^()]+)(\)*)$/.exec(part);
    const path = found && open.concat(found[1]!.split('('));
    if (!path || found[2]!.length >= path.length) return parts.map((tag) => [tag]);
    paths.push(path);
    open = path.slice(0, path.length - 1 - found[2]!.length);
  }
  return open.length === 0 ? paths : parts.map((tag) => [tag]);
}

export function matchOn(value: Keyed, key: string, arms: Arms): unknown {
  return byText(value, String(value?.[key]), arms, keyOf, matchOn);
}

export function matchValue(value: unknown, arms: Arms): unknown {
  return byText(value, String(value), arms, keyOf, matchValue);
}

/** `matchOn`, for arms that hold no pattern. */
export function matchOnText(value: Keyed, key: string, arms: Arms): unknown {
  return byText(value, String(value?.[key]), arms, undefined, matchOnText);
}

/** `matchValue`, for arms that hold no pattern. */
export function matchValueText(value: unknown, arms: Arms): unknown {
  return byText(value, String(value), arms, undefined, matchValueText);
}

export function byText(
  value: unknown,
  text: string,
  arms: Arms,
  search: typeof keyOf | undefined,
  helper: Helper,
): unknown {
  const key = hasArm(arms, text) ? text : (search?.(arms, text) ?? '_');
  return key === '_' && arms._ === undefined ? noArm(text, helper) : arms[key]!(value);
}

/** The or-pattern that has this text among its alternatives. */
export function keyOf(arms: Arms, text: string): string | undefined {
  return keysOf(arms).find(
    (key) => key.includes(' | ') && alternativesOf(key).includes(text) && arms[key] !== undefined,
  );
}

/** For a value that is not strictly equal to any of the computed keys. Of two equal keys, the later is the arm. */
export function armIndex(value: unknown, ...keys: unknown[]): number {
  const text = String(value);
  const texts = keys.map(String);
  const exact = texts.lastIndexOf(text);
  if (exact >= 0 && text !== '_') return exact;
  const among = texts.findIndex((key) => key.includes(' | ') && alternativesOf(key).includes(text));
  return among >= 0 ? texts.lastIndexOf(texts[among]!) : texts.lastIndexOf('_');
}

/** The type whose values match one of these keys only by being equal to it: 0 for strings, 1 for numbers, or -1 for none. */
export function plainType(...keys: unknown[]): number {
  const type = typeof keys[0];
  const isPlain = (key: unknown): boolean =>
    typeof key === type && key === key && !String(key).includes(' | ') && key !== '_';
  return keys.every(isPlain) ? ['string', 'number'].indexOf(type) : -1;
}

/** What a `case` of a number or a boolean has to equal, for any other value that has the same text. */
export function asCase(value: unknown): string | number | boolean {
  const text = String(value);
  if (text === 'true' || text === 'false') return text === 'true';
  return text !== 'NaN' && String(+text) === text ? +text : text;
}
