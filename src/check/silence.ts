/** The checks stand in for `tsc`, so they give way to the comments that silence it. */
import { isStatement } from '@babel/types';
import type * as t from '@babel/types';
import { LINE_BREAK, type Span } from '../diagnostics.js';
import type { Analysis } from '../source/analysis.js';

/** The comments that open a file. */
const HEADER = /^(?:#!.*)?(?:\s|\/\/.*|\/\*[^]*?\*\/)*/;

export class Silence {
  private lines: string[] | undefined;

  constructor(private readonly analysis: Analysis) {}

  /** `tsc` may place its error further up than ours, so the whole statement or arm around `node` counts. */
  covers({ start }: Span, node: t.Node): boolean {
    const { file, scopes } = this.analysis;
    if (!file.text.includes('@ts-')) return false;
    if (/^\s*\/\/\/?\s*@ts-nocheck\b/m.test(HEADER.exec(file.text)![0])) return true;
    if (this.isExcused(start.line)) return true;
    for (let at: t.Node | undefined = node; at; at = isStatement(at) ? undefined : scopes.parentOf(at))
      if (at.loc && this.isExcused(at.loc.start.line)) return true;
    return false;
  }

  /** As in `tsc`, blank lines and other line comments may stand between the directive and its line. */
  private isExcused(line: number): boolean {
    this.lines ??= this.analysis.file.text.split(LINE_BREAK);
    for (let above = line - 2; above >= 0; above--) {
      const text = this.lines[above] ?? '';
      if (/(?:\/[/*]|^\s*\*)[/*\s]*@ts-(?:expect-error|ignore)/.test(text)) return true;
      if (!/^\s*(?:$|\/\/)/.test(text)) break;
    }
    return false;
  }
}
