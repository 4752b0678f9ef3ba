/** The globals of TypeScript's libraries and of Node. `scripts/standard-types.js` writes the lists. */
import lists from './standard-types.json';

const has = (list: string, name: string): boolean => ` ${list} `.includes(` ${name} `);

/** An interface or a class, such as `Date` or `Map`. */
export function isStandardObject(name: string): boolean {
  return has(lists.objects, name);
}

export function isStandard(name: string): boolean {
  return isStandardObject(name) || has(lists.others, name);
}
