/** Functions that the output needs, each written into the file once, and only when used. */
import { parse } from '@babel/parser';
import * as t from '@babel/types';
import { deepCopy } from '../../syntax/walk.js';
import { unmapped, withoutPosition } from '../coverage.js';
import type { Names } from '../names.js';
import { ARM_HELPERS } from './arms.js';
import { ENUM_HELPERS } from './enums.js';
import { PARSE_HELPERS } from './parse.js';
import { RESULT_HELPERS } from './results.js';
import { STRUCTURE_HELPERS } from './structure.js';

/** In these sources, `_name` refers to the helper `name`. */
const SOURCES = { ...RESULT_HELPERS, ...ARM_HELPERS, ...ENUM_HELPERS, ...STRUCTURE_HELPERS, ...PARSE_HELPERS };

export type HelperName = keyof typeof SOURCES;

/** The globals that output may name. A user may have shadowed any of them. */
export const GLOBALS: ReadonlySet<string> = new Set(
  'Array ArrayBuffer Date Error JSON Map Object Promise RangeError Reflect Set String Symbol TypeError Uint8Array WeakMap undefined'.split(
    ' ',
  ),
);

/** Parses each helper once. */
export class HelperLibrary {
  private readonly parsed = new Map<HelperName, t.Statement>();

  declarationOf(name: HelperName): t.Statement {
    let declaration = this.parsed.get(name);
    if (!declaration) {
      declaration = deepCopy(parse(SOURCES[name]).program.body[0]!, withoutPosition);
      this.parsed.set(name, declaration);
    }
    return declaration;
  }
}

export class Helpers {
  /** Function declarations, which hoist, so they work during an import cycle and can go at the end of the file. */
  readonly declarations: t.Statement[] = [];
  private readonly used = new Map<HelperName, string>();

  constructor(
    private readonly names: Names,
    private readonly library: HelperLibrary,
  ) {}

  use(name: HelperName): string {
    let local = this.used.get(name);
    if (local === undefined) {
      this.used.set(name, (local = this.names.forFile(name)));
      const slot = this.declarations.push(t.emptyStatement()) - 1;
      this.declarations[slot] = unmapped(deepCopy(this.library.declarationOf(name), (node) => this.localise(node)));
    }
    return local;
  }

  /** A variable of the file. It is a `var`, which hoists as the helpers do. */
  variable(hint: string): t.Identifier {
    const id = t.identifier(this.names.forFile(hint));
    this.declarations.push(unmapped(t.variableDeclaration('var', [t.variableDeclarator({ ...id })])));
    return id;
  }

  private localise(node: t.Node): t.Node {
    if (node.type !== 'Identifier') return node;
    if (GLOBALS.has(node.name)) return this.names.global(node.name);
    const helper = node.name.slice(1);
    return node.name.startsWith('_') && Object.hasOwn(SOURCES, helper)
      ? t.identifier(this.use(helper as HelperName))
      : node;
  }
}
