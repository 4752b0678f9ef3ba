/** Maps positions between templates and their stubs, in both directions, for every editor feature. */
import type * as TS from 'typescript';
import type { Span } from '../diagnostics.js';
import type { Mapping, Role } from '../stubs/marks.js';
import type { Link } from '../stubs/view.js';
import type { Workspace } from './workspace.js';

/** A range of a file as it is now. */
export interface Place {
  fileName: string;
  textSpan: TS.TextSpan;
}

export function placeId({ fileName, textSpan }: Place): string {
  return `${fileName}:${textSpan.start}`;
}

/** Whether a position lies in a range. The end is included, as it is for a cursor. */
export function covers({ start, length }: TS.TextSpan, position: number): boolean {
  return start <= position && position <= start + length;
}

export class SpanMap {
  private byStub: Map<string, Mapping[]> | undefined;
  /** For each earlier text, how much of its start and of its end the file still has. */
  private readonly kept = new WeakMap<object, { now: string; head: number; tail: number }>();

  constructor(private readonly workspace: Workspace) {}

  forget(): void {
    this.byStub = undefined;
  }

  private get stubs(): Map<string, Mapping[]> {
    return (this.byStub ??= new Map(
      [...this.workspace.views.values()].flatMap((view) => (view?.stub ? [[view.stub.path, view.stub.mappings]] : [])),
    ));
  }

  isStub(fileName: string): boolean {
    return this.stubs.has(fileName);
  }

  /** Where a place in a stub comes from, by the innermost mapping that has one of these roles. */
  toSource({ fileName, textSpan }: Place, roles: readonly Role[] = ['word', 'variant', 'region']): Place | undefined {
    // A string's quotes may lie outside its word.
    const middle = textSpan.start + Math.min(1, textSpan.length - 1);
    for (const { start, end, role, source } of this.stubs.get(fileName) ?? []) {
      const found = start <= middle && middle < end && roles.includes(role) ? this.placeOf(source) : undefined;
      if (found) return found;
    }
    return undefined;
  }

  /** The word of the source at a position, and each place where a stub spells it. */
  toStubs(fileName: string, position: number): { word: Place; images: Place[] } | undefined {
    let word: Place | undefined;
    const images = [...this.stubs].flatMap(([stub, mappings]) =>
      mappings.flatMap(({ start, end, role, source }) => {
        const found = role !== 'region' && this.nameOf(source) === fileName ? this.placeOf(source) : undefined;
        if (!found || !covers(found.textSpan, position)) return [];
        word = found;
        return { fileName: stub, textSpan: { start, length: end - start } };
      }),
    );
    return word && { word, images };
  }

  get links(): { place: Place; target: Place; isVariant: boolean }[] {
    const all = [...this.workspace.views.values()].flatMap((view): Link[] => view?.links ?? []);
    return all.flatMap(({ span, target: aim, isVariant }) => {
      const [place, target] = [this.placeOf(span), this.placeOf(aim)];
      return place && target ? { place, target, isVariant } : [];
    });
  }

  /** The name on the wire that would change if the variant that is declared here were renamed. */
  wireNameAt(variant: Place): string | undefined {
    return [...this.workspace.views.values()]
      .flatMap((view) => view?.wireNames ?? [])
      .find(({ span }) => {
        const place = this.placeOf(span);
        return place && placeId(place) === placeId(variant);
      })?.name;
  }

  linkAt(fileName: string, position: number): SpanMap['links'][number] | undefined {
    if (!this.workspace.views.has(fileName)) return undefined;
    return this.links.find(({ place }) => place.fileName === fileName && covers(place.textSpan, position));
  }

  private nameOf({ file }: Span): string {
    return this.workspace.nameOf(file.path!);
  }

  /** Maps a span from the last text that had no error to the current text. Undefined if an edit has touched the span. */
  placeOf(span: Span): Place | undefined {
    const [fileName, before] = [this.nameOf(span), span.file.text];
    const now = this.workspace.program.getSourceFile(fileName)?.text;
    if (now === undefined) return undefined;
    let kept = this.kept.get(span.file);
    if (kept?.now !== now) this.kept.set(span.file, (kept = { now, ...sharedEnds(before, now) }));
    const [start, length] = [span.start.index, span.end.index - span.start.index];
    if (start + length <= kept.head) return { fileName, textSpan: { start, length } };
    const isAfter = start >= before.length - kept.tail;
    return isAfter ? { fileName, textSpan: { start: start + now.length - before.length, length } } : undefined;
  }
}

function sharedEnds(a: string, b: string): { head: number; tail: number } {
  const most = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < most && a[head] === b[head]) head++;
  while (head + tail < most && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++;
  return { head, tail };
}
