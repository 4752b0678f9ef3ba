/** Finds, by syntax, the expressions whose values a statement throws away. */
import type { Context, Node } from './rule.js';

type Parts = Node &
  Record<'expression' | 'argument' | 'left' | 'right' | 'consequent' | 'alternate' | 'body', Node> & {
    expressions: Node[];
    elements: (Node | null)[];
    operator: string;
    name: string;
    callee: { object?: { name?: string }; property?: { name?: string } };
    arguments: Node[];
  };

export interface Dropped {
  node: Node;
  /** The node is a callback, and it is what the callback returns that is dropped. */
  isCallback?: boolean;
}

export class Drops {
  /** What each function of the file returns from its block. */
  private readonly returned = new Map<Node, Node[]>();

  constructor(private readonly context: Context) {}

  noteReturn(statement: Node): void {
    const { argument } = statement as Parts;
    let fn = statement.parent;
    while (fn && !isFunction(fn)) fn = fn.parent;
    if (fn && argument) this.returned.set(fn, [...(this.returned.get(fn) ?? []), argument]);
  }

  /** What is lost when the value of `node` is. After `void`, nothing is. */
  in(node: Node): Dropped[] {
    const parts = node as Parts;
    const inEach = (nodes: (Node | null)[]): Dropped[] => nodes.flatMap((each) => (each ? this.in(each) : []));
    switch (node.type) {
      case 'CallExpression':
        return [{ node }, ...this.gatheredBy(parts)];
      case 'TaggedTemplateExpression':
        return [{ node }];
      case 'Identifier':
        return this.isReadOnlyHere(parts) ? [{ node }] : [];
      case 'TSAsExpression':
      case 'TSTypeAssertion': {
        const inner = this.in(parts.expression);
        return inner.length > 0 ? [{ node }, ...inner] : [];
      }
      case 'AwaitExpression':
      case 'SpreadElement':
        return this.in(parts.argument);
      case 'ChainExpression':
      case 'TSNonNullExpression':
      case 'TSSatisfiesExpression':
        return this.in(parts.expression);
      case 'LogicalExpression':
        return inEach(parts.operator === '&&' ? [parts.right] : [parts.left, parts.right]);
      case 'ConditionalExpression':
        return inEach([parts.consequent, parts.alternate]);
      case 'SequenceExpression':
        return inEach(parts.expressions);
      case 'ArrayExpression':
        return inEach(parts.elements);
      default:
        return [];
    }
  }

  /** The values that a call only gathers or ignores, as in `Promise.all([save()])` and `list.forEach(save)`. */
  private gatheredBy({ callee, arguments: [first] }: Parts): Dropped[] {
    if (!first) return [];
    if (callee.object?.name === 'Promise') return this.in(first);
    if (!/^(?:map|flatMap|forEach)$/.test(callee.property?.name ?? '')) return [];
    if (!isFunction(first)) return [{ node: first, isCallback: true }];
    const { body } = first as Parts;
    return (body.type === 'BlockStatement' ? (this.returned.get(first) ?? []) : [body]).flatMap((each) =>
      this.in(each),
    );
  }

  /** Whether the name is that of a variable which is not exported, and which nothing else reads. */
  private isReadOnlyHere(id: Parts): boolean {
    let scope = this.context.sourceCode.getScope?.(id);
    while (scope && !scope.set.has(id.name)) scope = scope.upper;
    const { defs: [definition] = [], references = [] } = scope?.set.get(id.name) ?? {};
    const isOwn = definition?.type === 'Variable' && definition.parent?.parent?.type !== 'ExportNamedDeclaration';
    return isOwn && references.every((reference) => reference.identifier === id || !reference.isRead());
  }
}

function isFunction({ type }: Node): boolean {
  return /^(?:Arrow)?Function(?:Expression|Declaration)$/.test(type);
}
