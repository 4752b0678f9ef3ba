/** Code that reads and builds objects, whatever their keys are. */
import { joinInRuns } from '../expand/nodes.js';
import type { Generated } from './generated.js';

const quote = JSON.stringify;
const isPlain = (name: string): boolean => /^[a-z]\w*$/i.test(name) && name !== 'undefined';

export const array = (items: string[]): string => `[${items.join(', ')}]`;

export function fieldOf(code: Generated, object: string, name: string): string {
  // An object that lacks `constructor` still has one.
  if (name in Object.prototype) return code.call('own', object, quote(name));
  return isPlain(name) ? `${object}.${name}` : `${object}[${quote(name)}]`;
}

/** A member of an object literal. Unless it is computed, `__proto__` would set the prototype. */
export function entry(name: string, value: string): string {
  return `${isPlain(name) ? name : name === '__proto__' ? `[${quote(name)}]` : quote(name)}: ${value}`;
}

/** A loop that runs `body` for each key of an object but these. */
export function forOtherKeys(code: Generated, object: string, names: string[], body: (key: string) => string): string {
  const key = code.variable('key');
  const isOther = joinInRuns(
    names.map((name) => `${key} !== ${quote(name)}`),
    (run) => `(${run.join(' && ') || 'true'})`,
  );
  return `for (const ${key} in ${object}) if ${isOther} ${body(key)}`;
}

/**
 * Statements that make the variable `made` an object with these fields. A literal is faster than a copy by `...`.
 * An optional field's value is a variable, and is left out where it is `undefined`.
 */
export function building(
  code: Generated,
  made: string,
  fields: { name: string; value: string; isOptional: boolean }[],
): string {
  const sure = fields.flatMap(({ name, value, isOptional }) => (isOptional ? [] : entry(name, value)));
  const others = fields.flatMap(({ name, value, isOptional }) => {
    if (!isOptional) return [];
    const isInherited = name in Object.prototype;
    const set = isInherited
      ? `${made} = { ...${made}, ${entry(name, value)} }`
      : `${fieldOf(code, made, name)} = ${value}`;
    return `if (${value} !== ${code.global('undefined')}) ${set};`;
  });
  return `let ${made} = { ${sure.join(', ')} }; ${others.join(' ')}`;
}
