/** Where a file's names lead, as far as the file itself shows. */
import type * as t from '@babel/types';
import {
  dottedName,
  hasCast,
  isMember,
  memberKey,
  propertyName,
  requiredModule,
  uninstrumented,
} from '../syntax/ast.js';
import type { Binding } from '../syntax/bindings.js';
import { importedName } from '../template/types.js';
import type { Analysis } from './analysis.js';
import { documentedType } from './jsdoc.js';
import { refOfImport, type EnumDeclaration, type Ref } from './module.js';

export class Refs {
  private readonly known = new Map<Binding, Ref | undefined>();

  constructor(
    private readonly analysis: Analysis,
    /** The file's enums, keyed by their tagged templates. */
    private readonly enums: ReadonlyMap<t.Node, EnumDeclaration>,
  ) {}

  /** Undefined for anything that could change or is computed. */
  of(expression: t.Node): Ref | undefined {
    const node = uninstrumented(expression);
    const declaration = this.enums.get(node);
    if (declaration) return { kind: 'enum', declaration, path: [] };
    const specifier = requiredModule(node);
    if (specifier !== undefined) return { kind: 'module', specifier, path: [] };
    if (isMember(node)) return extend(this.of(node.object), propertyName(node));

    const dotted = dottedName(node);
    if (!dotted) return undefined;
    const binding = this.analysis.scopes.bindingOf(dotted.root);
    const root: Ref | undefined = binding
      ? this.ofBinding(binding)
      : { kind: 'global', name: dotted.root.name, path: [] };
    return dotted.path.reduce(extend, root);
  }

  ofBinding(binding: Binding): Ref | undefined {
    if (!this.known.has(binding)) {
      this.known.set(binding, undefined); // ends `const a = b, b = a`
      const local: Ref = { kind: 'local', name: binding.name, path: [] };
      this.known.set(binding, this.follow(binding) ?? (binding.scope === this.analysis.scopes.top ? local : undefined));
    }
    return this.known.get(binding);
  }

  private follow(binding: Binding): Ref | undefined {
    const { declaration, changes, id } = binding;
    const { scopes, file } = this.analysis;
    if (changes) return undefined;
    const holder = scopes.parentOf(declaration);
    if (holder?.type === 'ImportDeclaration') return refOfImport(importedName(holder, declaration));
    if (declaration.type !== 'VariableDeclarator' || !declaration.init) return undefined;
    const ref = this.of(declaration.init);
    if (!ref || ref.kind === 'global' || ref.kind === 'local') return undefined;

    const isAlias = ref.kind === 'enum' ? !this.enums.has(uninstrumented(declaration.init)) : ref.path.length > 0;
    const annotation = (declaration.id as { typeAnnotation?: t.TypeAnnotation }).typeAnnotation?.typeAnnotation.type;
    const isAny = /^(?:TSAnyKeyword|AnyTypeAnnotation)$/.test(annotation ?? '');
    if (isAlias && (isAny || hasCast(declaration.init, file.text) || documentedType(binding, scopes) === 'any'))
      return undefined;
    if (declaration.id === id) return ref;
    const property = scopes.parentOf(id)!;
    return scopes.parentOf(property) === declaration.id ? extend(ref, memberKey(property)) : undefined;
  }
}

function extend(ref: Ref | undefined, name: string | undefined): Ref | undefined {
  return ref && name !== undefined ? { ...ref, path: [...ref.path, name] } : undefined;
}
