/** Gives a file the run-time helpers that its output calls: as declarations of its own, or by one import. */
import { parse } from '@babel/parser';
import * as t from '@babel/types';
import type * as runtime from '../helpers/index.js';
import { deepCopy } from '../syntax/walk.js';
import { unmapped, withoutPosition } from './coverage.js';
import LIBRARY from './helpers.json';
import type { Names } from './names.js';

export type HelperName = Exclude<keyof typeof runtime, 'MAX_ISSUES' | 'BIGINT_TEXT'>;

/** The globals that output may name. A user may have shadowed any of them. */
export const GLOBALS: ReadonlySet<string> = new Set(
  'Array ArrayBuffer BigInt Date Error JSON Map Object Promise RangeError Reflect RegExp Set String Symbol TypeError Uint8Array WeakMap decodeURIComponent undefined'.split(
    ' ',
  ),
);

/** Every helper, as the text of one ES module. */
export function sharedModule(): string {
  return Object.values(LIBRARY)
    .map(({ code }) => `export ${code}\n`)
    .join('');
}

/** Each helper is parsed once, and only ever copied. */
const parsed = new Map<HelperName, t.Statement>();

function declarationOf(name: HelperName): t.Statement {
  if (!parsed.has(name)) parsed.set(name, deepCopy(parse(LIBRARY[name].code).program.body[0]!, withoutPosition));
  return parsed.get(name)!;
}

export class Helpers {
  /** The name that each helper has in this file. */
  private readonly used = new Map<HelperName, string>();
  /** They are `var`s, which hoist as the helpers do. */
  readonly variables: t.Statement[] = [];

  constructor(private readonly names: Names) {}

  use(name: HelperName): string {
    if (!this.used.has(name)) this.used.set(name, this.names.forFile(name));
    return this.used.get(name)!;
  }

  /** A new variable of the file. */
  variable(hint: string): t.Identifier {
    const id = t.identifier(this.names.forFile(hint));
    this.variables.push(unmapped(t.variableDeclaration('var', [t.variableDeclarator({ ...id })])));
    return id;
  }

  /** Function declarations hoist, so they can go at the end of the file, and work during an import cycle. */
  asDeclarations(): t.Statement[] {
    const declarations: t.Statement[] = [];
    // The loop also reaches the helpers that `localise` adds.
    for (const name of this.used.keys()) {
      const { needs } = LIBRARY[name] as { needs: string[] };
      const localise = (node: t.Node): t.Node => {
        if (node.type !== 'Identifier') return node;
        if (GLOBALS.has(node.name)) return this.names.global(node.name);
        const other = node.name.slice(1);
        const isHelper = node.name.startsWith('_') && (other === name || needs.includes(other));
        return isHelper ? t.identifier(this.use(other as HelperName)) : node;
      };
      declarations.push(unmapped(deepCopy(declarationOf(name), localise)));
    }
    return declarations;
  }

  /** In a specifier that ends in `*.js`, the star stands for each helper's name. */
  asImports(specifier: string): t.ImportDeclaration[] {
    const imports = new Map<string, t.ImportSpecifier[]>();
    for (const [name, local] of this.used) {
      const source = specifier.replace(/\*(?=\.js$)/, name);
      imports.set(source, [
        ...(imports.get(source) ?? []),
        t.importSpecifier(t.identifier(local), t.identifier(`_${name}`)),
      ]);
    }
    return [...imports].map(([source, names]) => t.importDeclaration(names, t.stringLiteral(source)));
  }
}
