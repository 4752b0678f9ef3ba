/** What an editor needs of a file that declares enums: its stub with the way back, and what else its templates name. */
import { subspan, type Span } from '../diagnostics.js';
import {
  freeNames,
  includes,
  isJson,
  isPlanned,
  ownVariants,
  payloadName,
  payloadTypes,
  type Template,
  type Variant,
} from '../model.js';
import type { Options } from '../options.js';
import { travels, variantsOf } from '../project/enum.js';
import { cached } from '../project/files.js';
import type { Project } from '../project/project.js';
import type { EnumDeclaration, Module } from '../source/module.js';
import { obstacleTo } from './changes.js';
import { stubPathOf } from './location.js';
import { Marks, type Mapping } from './marks.js';
import { renderStub, typedEnums } from './render.js';

/** A word in a template that no stub spells: a variant's name, or a flag that repeats the name of a payload. */
export interface Link {
  span: Span;
  target: Span;
  isVariant: boolean;
}

export interface View {
  hasEnums: boolean;
  /** Undefined where the file is to have none. */
  stub: { path: string; text: string; mappings: Mapping[] } | undefined;
  links: Link[];
  /** The variants whose names on the wire follow from their own, in these enums or in those that they are made from. */
  wireNames: { span: Span; name: string }[];
  /** The names that the templates take from the file, each with the places that use it. */
  used: Map<string, Span[]>;
  /** What the templates' own imports name, without the quotes. */
  specifiers: Span[];
}

/** Undefined while the file has an error or a parent cannot be read, so that the editor keeps the file's last good types. */
export function viewOf(module: Module, project: Project, options: Options): View | undefined {
  const templates = module.enums.map(({ template }) => template);
  const view: View = {
    hasEnums: typedEnums(module).length > 0,
    stub: undefined,
    links: linksOf(module, project),
    wireNames: module.enums.flatMap((declaration) => wireNamesOf(declaration, project)),
    used: new Map(),
    specifiers: templates.flatMap(specifiersOf),
  };
  for (const template of templates)
    for (const { name, span } of freeNames(template))
      if (!template.imports.has(name)) cached(view.used, name, () => []).push(span);
  if (options.stubs === false || !view.hasEnums) return view;
  const path = stubPathOf(project.files, module.file.path!, options);
  const marks = new Marks(true);
  const marked = renderStub(module, project, path, marks);
  const held = marked === undefined ? undefined : obstacleTo(module, project, path);
  if (marked === undefined || held?.kind === 'withheld') return undefined;
  return held ? view : { ...view, stub: { path, ...marks.resolve(marked) } };
}

function wireNamesOf(declaration: EnumDeclaration, project: Project): View['wireNames'] {
  const { template } = declaration;
  const { enum: linked } = project.link(declaration);
  // Where a parent cannot be read, it may have a wire format.
  const isSent = linked ? travels(linked) : isJson(template) || isPlanned(template);
  const variants = isSent ? [...ownVariants(template), ...(linked ? variantsOf(linked) : [])] : [];
  return variants.flatMap(({ span, names, isRenamed }) => (isRenamed ? [] : { span, name: String(names[0]) }));
}

function specifiersOf(template: Template): Span[] {
  const lines = [...template.imports.values()].map(({ specifier, spans }) =>
    subspan(spans!.specifier, 1, specifier.length),
  );
  const words = ownVariants(template).flatMap(({ payload }) => payloadTypes(payload).flatMap(({ parts }) => parts));
  const isImported = ({ file, start }: Span): boolean =>
    /\bimport\s*\(\s*['"]$/.test(file.text.slice(Math.max(0, start.index - 20), start.index));
  return [...lines, ...words.flatMap((word) => (typeof word !== 'string' && isImported(word.span) ? word.span : []))];
}

function linksOf(module: Module, project: Project): Link[] {
  return module.enums.flatMap(({ template, holes }) => [
    ...ownVariants(template).map(({ span }) => ({ span, target: span, isVariant: true })),
    ...includes(template).flatMap(({ parent, filter }) => {
      const live = project.enumAt(module, holes[parent.index])?.live;
      if (!live || filter.kind === 'all') return [];
      const slots = [...live.values()];
      return filter.words.flatMap(({ text, span }, index): Link | [] => {
        const isVariant = filter.kind !== 'flags';
        const variant = (isVariant ? live.get(text) : slots[index])?.variant;
        const name = variant && payloadName(variant);
        const [own, target] = isVariant ? [span, variant?.span] : [lastOf(span, name), payloadWord(variant, name)];
        return own && target ? { span: own, target, isVariant } : [];
      });
    }),
  ]);
}

function payloadWord(variant: Variant | undefined, name: string | undefined): Span | undefined {
  const type = variant?.payload.kind === 'single' ? variant.payload.type.parsed : undefined;
  return type?.kind === 'name' ? lastOf(type.words.at(-1)!.span, name) : undefined;
}

/** Where a span last spells a name. */
function lastOf(span: Span, name: string | undefined): Span | undefined {
  const at = name === undefined ? -1 : span.file.text.slice(span.start.index, span.end.index).lastIndexOf(name);
  return at < 0 ? undefined : subspan(span, at, name!.length);
}
