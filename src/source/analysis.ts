/** What one syntax tree says: its scopes, macro uses, blocks and matches. The expansion needs no more than this. */
import type * as t from '@babel/types';
import type { Diagnostic, SourceFile } from '../diagnostics.js';
import { MACROS, type Macro, type MacroName } from '../macros.js';
import { MACRO_SOURCES } from '../shortcuts.js';
import { bind } from '../syntax/binder.js';
import type { Scopes } from '../syntax/scopes.js';
import { findBlocks, type TryBlock } from './blocks.js';
import { argumentsOf, findChains } from './chains.js';
import { findMatches, type Match } from './matches.js';
import { MacroUses } from './uses.js';

export class Analysis {
  /** Uses of a macro that cannot be expanded. */
  readonly errors: Diagnostic[] = [];
  readonly scopes: Scopes;
  readonly uses: MacroUses;
  readonly blocks: TryBlock[];
  readonly matches: Map<t.Node, Match>;

  private holders: Set<t.Node> | undefined;

  constructor(
    readonly file: SourceFile,
    readonly program: t.Program,
    /** One more specifier by which the macro is imported. */
    specifier?: string,
  ) {
    this.scopes = bind(program);
    const specifiers = specifier === undefined ? MACRO_SOURCES : [specifier, ...MACRO_SOURCES];
    this.uses = new MacroUses(file, program, this.scopes, specifiers, this.errors);
    findChains(file, this.scopes, this.uses, this.errors);
    this.blocks = findBlocks(file, this.scopes, this.uses, this.errors);
    this.matches = findMatches(this.uses);
  }

  /** The macro that a node calls. */
  macroAt(node: t.Node): MacroName | undefined {
    return this.uses.calls.get(node);
  }

  /** That macro's row in the table. It is empty for a node that calls none. */
  traitsAt(node: t.Node): Macro {
    const name = this.macroAt(node);
    return name ? MACROS[name] : {};
  }

  argumentsOf(call: t.CallExpression): t.CallExpression['arguments'] {
    return argumentsOf(this.uses, call);
  }

  /** Where the file first asks for the macro. Undefined in a file that does not. */
  get firstImport(): t.Node | undefined {
    const { removals, calls, values } = this.uses;
    return removals.keys().next().value ?? calls.keys().next().value ?? values.keys().next().value;
  }

  /** Each use and import of a macro, and every node around one. */
  macroHolders(): ReadonlySet<t.Node> {
    if (this.holders) return this.holders;
    const { calls, values, removals } = this.uses;
    const holders = (this.holders = new Set<t.Node>());
    for (const use of [...calls.keys(), ...values.keys(), ...removals, ...this.blocks.map(({ body }) => body)]) {
      for (let node: t.Node | undefined = use; node && !holders.has(node); node = this.scopes.parentOf(node))
        holders.add(node);
    }
    return holders;
  }

  get templates(): t.TaggedTemplateExpression[] {
    return [...this.uses.calls].flatMap(([node, name]) =>
      name === 'partialEnum' ? (node as t.TaggedTemplateExpression) : [],
    );
  }
}
