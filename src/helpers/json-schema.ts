/** `#[derive(JsonSchema)]`. Generated code describes each payload by calling these, which know how the targets differ. */
import { isObject, isSchema, standard } from '../parse/runtime.js';
import { pin } from './enums.js';
import type { Derive, Description, Facts, Job, Members, PayloadType, StandardSchema } from './types.js';
import { datePattern, deriveWireParse, formatOf, isStrict, otherOf, tagsByName, typesOf } from './wire.js';

/**
 * It gives `parse` too, since the two share `~standard`. `doc` is that of the enum that derives it. It holds for a subset too,
 * but not for a merge that has more variants.
 */
export function deriveJsonSchema(doc?: string): Derive {
  let documented: readonly string[] | undefined;
  return (variants, tags, facts) => {
    documented = documented ?? tags;
    const own = tags.every((tag) => documented!.includes(tag)) ? doc : undefined;
    const converter = (side: Job['side']) => (options: Job['options']) => {
      const target = options?.target;
      if (!['draft-2020-12', 'draft-07', 'openapi-3.0'].includes(target))
        throw new TypeError('The JSON Schema target ' + target + ' is not draft-2020-12, draft-07 or openapi-3.0');
      const definitionsKey = target === 'draft-2020-12' ? '$defs' : 'definitions';
      const job: Job = { side, options, definitions: new Map(), definitionsKey, known: new Map(), pending: new Map() };
      const schema = withDoc(job, { doc: own, schema: jsonEnum(job, tags, facts, '', variants) });
      job.pending.forEach((_fill, empty) => filled(job, empty));
      return {
        ...(target === 'draft-07' && { $schema: 'http://json-schema.org/draft-07/schema#' }),
        ...(target === 'draft-2020-12' && { $schema: 'https://json-schema.org/draft/2020-12/schema' }),
        ...schema,
        ...(job.definitions.size > 0 && { [definitionsKey]: Object.fromEntries(job.definitions) }),
      };
    };
    const jsonSchema = { input: converter('input'), output: converter('output') };
    deriveWireParse(variants, tags as string[], facts);
    pin(variants, '~standard', { ...(variants['~standard'] as object), jsonSchema });
    return false;
  };
}

export function noJsonSchema(place: string, reason: string, cause?: unknown): never {
  throw new TypeError(place + ' has no JSON Schema: ' + reason, cause === undefined ? {} : { cause });
}

export function isOpenApi(job: Job): boolean {
  return job.options.target === 'openapi-3.0';
}

/** The input side is the wire format, and the output side is `{ tag, value }`. `variants` is the enum's factory, if it has one. */
export function jsonEnum(job: Job, tags: readonly string[], facts: Facts, place: string, variants?: Members): Members {
  const isInput = job.side === 'input';
  const [key, content] = isInput ? formatOf(facts) : ['tag', 'value'];
  const [byName, other] = [tagsByName(tags, facts), isInput && otherOf(tags, facts)];
  const oneOf = tags.map((tag) => {
    const known = facts[tag];
    if (!known?.json && typeof variants?.[tag] === 'function')
      noJsonSchema(place + 'The payload of ' + tag, 'its enum does not derive JsonSchema');
    const { doc, ...payload } = known?.json?.(job) ?? {};
    let name = jsonValues(job, (isInput && known?.names) || [tag]);
    if (tag === other) {
      const taken = Array.from(byName.keys()).filter((each) => byName.get(each) !== tag);
      const kinds = typesOf(byName.keys()).map((type) => ({ type }));
      name = { ...jsonUnion(job, kinds), ...(taken.length > 0 && { not: { enum: taken } }) };
    }
    if (payload.schema && content === undefined) {
      const empty = {};
      job.pending.set(empty, () => withDoc(job, { doc, schema: flattened(job, payload.schema!, key, name) }));
      return empty;
    }
    const fields: [string, Description][] = [[key, { schema: name }]];
    if (payload.schema) fields.push([content!, payload]);
    return withDoc(job, { doc, schema: jsonObject(job, fields, tag !== other && isStrict(tag, known)) });
  });
  return { type: 'object', ...(oneOf.length > 0 ? { oneOf } : { not: {} }) };
}

export function filled(job: Job, schema: Members): Members {
  const fill = job.pending.get(schema);
  job.pending.delete(schema);
  return fill ? Object.assign(schema, fill()) : schema;
}

/** The key that a step of a reference stands for. */
export function keyAt(step: string): string {
  return decodeURIComponent(step).replace(/~1/g, '/').replace(/~0/g, '~');
}

/** A payload's schema, for an object that has the variant's name among its fields. */
export function flattened(job: Job, payload: Members, key: string, name: Members): Members {
  const { $ref, ...schema } = filled(job, payload);
  if (typeof $ref === 'string') {
    const steps = $ref.split('/').slice(2).map(keyAt);
    const target = steps.slice(1).reduce((holder, step) => holder?.[step] as Members, job.definitions.get(steps[0]!));
    if (!target) noJsonSchema('A flat payload', 'it is ' + $ref + ', which lies elsewhere');
    // The definition may hold this very variant, so its copy has to be one too.
    const identity = JSON.stringify([$ref, schema, key, name]);
    let copy = job.known.get(identity)?.name;
    if (!copy) {
      job.known.set(identity, { name: (copy = defined(job, steps[0] + '.' + key)) });
      job.definitions.set(copy, flattened(job, { ...filled(job, target), ...schema }, key, name));
    }
    return { $ref: referenceTo(job, copy) };
  }
  if (schema.type && ![schema.type].flat().includes('object')) return { not: {} };
  // With one more field it is no longer the schema that these name.
  for (const word of ['id', 'nullable']) delete schema[word];
  const lists = ['anyOf', 'oneOf', 'allOf'].filter((word) => schema[word]);
  for (const word of lists) schema[word] = (schema[word] as Members[]).map((each) => flattened(job, each, key, name));
  if (lists.length > 0 && !schema.properties && schema.additionalProperties === undefined) return schema;
  if (schema.propertyNames) schema.propertyNames = { anyOf: [{ const: key }, schema.propertyNames] };
  for (const word of ['minProperties', 'maxProperties'])
    if (word in schema) schema[word] = (schema[word] as number) + 1;
  const properties = { [key]: name, ...(schema.properties as Members), ...{ [key]: name } };
  const required = Array.from(new Set([key].concat((schema.required as string[] | undefined) ?? [])));
  return { ...schema, type: 'object', properties, required };
}

/** Before draft 2019, what stands beside `$ref` is ignored. */
export function withDoc(job: Job, { doc, schema }: Description): Members {
  if (doc === undefined) return schema!;
  return { ...(schema!.$ref && job.definitionsKey !== '$defs' ? { allOf: [schema] } : schema), description: doc };
}

/** `rest` is the schema of the fields that are not named, or true if there may be none. */
export function jsonObject(job: Job, fields: [string, Description][], rest: Members | boolean): Members {
  const required = fields.flatMap(([name, { isOptional }]) => (isOptional ? [] : name));
  return {
    type: 'object',
    ...(fields.length > 0 && {
      properties: Object.fromEntries(fields.map(([name, each]) => [name, withDoc(job, each)])),
    }),
    ...(required.length > 0 && { required }),
    ...(rest && { additionalProperties: rest !== true && rest }),
    ...(isObject(rest) && !isOpenApi(job) && { propertyNames: { not: { const: '__proto__' } } }),
  };
}

/** OpenAPI 3.0 cannot give each position a schema of its own. */
export function jsonList(job: Job, elements: Members[], required: number, rest?: Members): Members {
  const list = {
    type: 'array',
    ...(required > 0 && { minItems: required }),
    ...(!rest && { maxItems: elements.length }),
  };
  if (elements.length === 0) return { ...list, items: rest ?? {} };
  if (isOpenApi(job)) return { ...list, items: jsonUnion(job, elements.concat(rest ?? [])) };
  const [first, others] = job.definitionsKey === '$defs' ? ['prefixItems', 'items'] : ['items', 'additionalItems'];
  return { ...list, [first]: elements, ...(rest && { [others]: rest }) };
}

export function jsonValues(job: Job, given: unknown[]): Members {
  const values = Array.from(new Set(given));
  const [type, another] = typesOf(values);
  return {
    ...(!another && { type }),
    ...(values.length > 1 || isOpenApi(job) ? { enum: values } : { const: values[0] }),
  };
}

/** A member that is `false` has no values on this side. */
export function jsonUnion(job: Job, all: (Members | false)[], isNullable?: boolean): Members {
  const members = all.filter((member) => member !== false);
  const [first, second] = members;
  const isPlain = first?.type && !second && !['enum', 'not', 'oneOf', 'anyOf', 'allOf'].some((word) => word in first);
  if (isNullable && isOpenApi(job) && isPlain) return { ...first, nullable: true };
  if (isNullable) members.push(isOpenApi(job) ? { type: 'string', nullable: true, enum: [null] } : { type: 'null' });
  return members.length > 1 ? { anyOf: members } : (members[0] ?? { not: {} });
}

/** Validators differ on what `date-time` allows, so the pattern says what `parse` does. */
export function jsonDate(): Members {
  return { type: 'string', format: 'date-time', pattern: datePattern() };
}

/** Gives a definition a name that no other has. */
export function defined(job: Job, hint: string): string {
  const stem = hint.replace(/[^\w.-]/g, '_');
  let name = stem;
  for (let count = 2; job.definitions.has(name); count++) name = stem + count;
  job.definitions.set(name, {});
  return name;
}

export function referenceTo(job: Job, name: string): string {
  return '#/' + job.definitionsKey + '/' + name;
}

/** A schema is written in place, unless it holds itself. */
export function jsonNamed(
  job: Job,
  describe: (job: Job) => Members,
  hint: string,
  identity: unknown = describe,
): Members {
  let entry = job.known.get(identity);
  if (!entry) {
    job.known.set(identity, (entry = {}));
    entry.schema = describe(job);
    if (entry.name) job.definitions.set(entry.name, entry.schema);
  } else if (!entry.schema) entry.name = entry.name ?? defined(job, hint);
  return entry.name ? { $ref: referenceTo(job, entry.name) } : entry.schema!;
}

/** What a `${}` holds. */
export function jsonOf(job: Job, type: PayloadType, name: string, place: string): Members {
  if (isSchema(type)) return jsonOfSchema(job, type, name, place);
  const { $enum, tags, parse } = type;
  if (!$enum || !parse) noJsonSchema(place, name + ($enum ? ' does not derive Deserialize' : ' is a class'));
  return jsonNamed(job, () => jsonEnum(job, tags!, $enum, place + ': ', type), name, type);
}

/** Asks a schema for its own JSON Schema. Its references start at its root, so what they lead to moves to ours. */
export function jsonOfSchema(job: Job, schema: StandardSchema, name: string, place: string): Members {
  const converter = schema['~standard'].jsonSchema;
  if (!converter) noJsonSchema(place, name + ' is no Standard JSON Schema');
  const describe = (): Members => {
    let given: Members;
    try {
      given = converter[job.side](job.options);
    } catch (thrown) {
      noJsonSchema(place, String((thrown as Error | undefined)?.message), thrown);
    }
    const { $defs, definitions, ...root } = given;
    const inner = Object.entries({ ...(definitions as Members), ...($defs as Members) });
    const names = new Map(inner.map(([key]) => [key, defined(job, /^[a-z]/i.test(key) ? key : name)]));
    const entry = job.known.get(schema)!;
    const moved = (reference: string): string => {
      const [, key, rest] = /^#(?:\/(?:\$defs|definitions)\/([^/]+))?(.*)$/.exec(reference)!;
      const own = key && (names.get(key) ?? names.get(keyAt(key)));
      return referenceTo(job, own || (entry.name = entry.name ?? defined(job, name))) + rest;
    };
    // An `$id` would make the references inside start from there again.
    const copy = (part: unknown): Members =>
      JSON.parse(JSON.stringify(part), (key, value: unknown) => {
        if (typeof value !== 'string') return value;
        return key === '$schema' || key === '$id'
          ? undefined
          : key === '$ref' && /^#(?:\/|$)/.test(value)
            ? moved(value)
            : value;
      }) as Members;
    for (const [key, definition] of inner) job.definitions.set(names.get(key)!, copy(definition));
    return copy(root);
  };
  return jsonNamed(job, describe, name, schema);
}

/** Whether the value that a schema stands for may be missing, on this side. */
export function mayLack(job: Job, schema: StandardSchema): boolean {
  const found = standard(schema, undefined);
  return !found || (found.issues.length === 0 && job.side === 'input');
}
