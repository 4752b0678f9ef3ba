import * as t from '@babel/types';
import type { Scopes } from '../syntax/scopes.js';

/** Chooses names that collide with nothing in the file. */
export class Names {
  private readonly fileWide = new Set<string>();
  private readonly everUsed = new Set<string>();
  private inStatement = new Set<string>();
  /** The next suffix to try for each hint, within the current statement and for the whole file. */
  private counts = new Map<string, number>();
  private keptCounts = new Map<string, number>();

  constructor(
    private readonly scopes: Scopes,
    /** Goes before each name that is declared for the whole file. */
    private readonly filePrefix: string,
  ) {}

  forFile(hint: string): string {
    const name = this.choose(hint, 1, this.everUsed, this.filePrefix).name;
    this.fileWide.add(name);
    return name;
  }

  local(hint: string): string {
    const { name, count } = this.choose(
      hint,
      this.counts.get(hint) ?? this.keptCounts.get(hint) ?? 1,
      this.inStatement,
    );
    this.counts.set(hint, count + 1);
    this.inStatement.add(name);
    return name;
  }

  /**
   * Ends a top-level statement. Its local names are free again for the next, which keeps suffixes short, unless it
   * declared some at the top level.
   */
  endStatement(declaresAtTop: boolean): void {
    if (declaresAtTop) {
      for (const name of this.inStatement) this.fileWide.add(name);
      for (const [hint, count] of this.counts) this.keptCounts.set(hint, count);
    }
    this.inStatement = new Set();
    this.counts = new Map();
  }

  global(name: string): t.Expression {
    if (!this.scopes.declared.has(name)) return t.identifier(name);
    if (name === 'undefined') return t.unaryExpression('void', t.numericLiteral(0));
    return t.memberExpression(t.identifier('globalThis'), t.identifier(name));
  }

  private choose(hint: string, count: number, taken: Set<string>, prefix = ''): { name: string; count: number } {
    for (; ; count++) {
      const name = `${prefix}_${hint.replace(/^_+/, '') || 'value'}${count > 1 ? count : ''}`;
      if (this.scopes.names.has(name) || this.fileWide.has(name) || taken.has(name)) continue;
      this.everUsed.add(name);
      return { name, count };
    }
  }
}
