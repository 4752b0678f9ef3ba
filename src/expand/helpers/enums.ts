/**
 * Builds factories. A file's output cannot depend on its parents' source, so an enum made from others learns about
 * them at load time, from the hidden `$enum` property: facts by tag, and under `_` the derives that add members.
 * Published libraries carry that property, so its shape is a format; see docs/architecture.md.
 */
export const ENUM_HELPERS = {
  // `list.filter(E.is)` passes an index where a tag would be.
  enum: `function _enum(variants, facts, tags = Object.keys(variants)) {
    variants.tags = Object.freeze(tags);
    variants.is = (value, ...only) => tags.includes(value?.tag) && (typeof only[0] !== "string" || only.includes(value?.tag));
    return Object.freeze(Object.defineProperty(variants, "$enum", { value: facts }));
  }`,

  derived: `function _derived(variants, facts, derives) {
    const tags = Object.keys(variants);
    return _enum(Object.assign(variants, ...derives.map(derive => derive(variants, tags, facts))), Object.assign({}, facts, { _: derives }), tags);
  }`,

  parent: `function _parent(name, parent, helper = _parent) {
    if (parent?.$enum) return parent;
    throw _atCall(new TypeError(name + " is not an enum, or is not initialised yet because of a cycle between modules"), helper);
  }`,

  subset: `function _subset(name, parent, form, names) {
    const { tags, $enum } = _parent(name, parent, _subset);
    const unknown = names.find(tag => !tags.includes(tag));
    if (unknown) throw _atCall(new Error(name + " has no live variant " + unknown + "; it has " + tags.join(", ")), _subset);
    const kept = tags.filter(tag => names.includes(tag) === (form === "only"));
    return _derived(Object.fromEntries(kept.map(tag => [tag, parent[tag]])), $enum, $enum._ ?? []);
  }`,

  flags: `function _flags(name, parent, flags) {
    const { tags, $enum } = _parent(name, parent, _flags);
    if (flags.length !== tags.length) {
      throw _atCall(new Error(name + " takes " + tags.length + " flags (" + tags.join(", ") + "), but got " + flags.length), _flags);
    }
    tags.forEach((tag, index) => {
      const payload = typeof parent[tag] === "function" ? $enum[tag]?.payload ?? $enum[tag] : "void";
      if (["!", "_", payload].includes(flags[index])) return;
      throw _atCall(new Error("The flag " + flags[index] + " is not the payload of " + name + "." + tag + "; write _ or !"), _flags);
    });
    return _subset(name, parent, "without", tags.filter((tag, index) => flags[index] === "!"));
  }`,

  // Where two derives give the same member the last one wins, so the merge's own go last and its first part's before.
  merge: `function _merge(parts, derives = []) {
    const variants = new Map();
    const facts = Object.assign({}, ...parts.map(part => part.$enum));
    const clash = tag => _atCall(new Error("This merge has two different members named " + tag + ", which clash"), _merge);
    for (const part of parts) {
      for (const tag of part.tags) {
        if (variants.has(tag) && variants.get(tag) !== part[tag]) throw clash(tag);
        variants.set(tag, part[tag]);
        facts[tag] = part.$enum[tag];
      }
    }
    const all = parts.map(part => part.$enum._ ?? []).reverse().concat([derives]).flat();
    const merged = _derived(Object.fromEntries(variants), facts, all.filter((derive, index) => all.lastIndexOf(derive) === index));
    const replaced = merged.tags.find(tag => merged[tag] !== variants.get(tag));
    if (replaced) throw clash(replaced);
    return merged;
  }`,

  // Classes are read at each call, and one that is not initialised yet can have no instances.
  deriveFrom: `function _deriveFrom(variants, tags, facts) {
    const wrapping = tags.filter(tag => facts[tag]?.class);
    const takes = (tag, value) => {
      try {
        const type = facts[tag].class();
        return type.$enum ? type.is(value) && !(value instanceof Error) : value instanceof type;
      } catch {
        return false;
      }
    };
    const from = payload => {
      const found = wrapping.filter(tag => takes(tag, payload));
      const nearest = found.filter(tag => !found.some(other => other !== tag && takes(tag, facts[other].class().prototype)));
      if (nearest.length === 1) return variants[nearest[0]](payload);
      const message = nearest.length ? "More than one variant wraps this class: " + nearest : "No variant wraps this value; expected the class of " + wrapping;
      throw _atCall(new TypeError(message, { cause: payload }), from);
    };
    return wrapping.length > 0 && { from };
  }`,

  deriveDefault: `function _deriveDefault(tag) {
    return (variants, tags, facts) => tags.includes(tag) && facts[tag]?.default && { default: () => variants[tag] };
  }`,

  deriveMessage: `function _deriveMessage(variants, tags, facts) {
    const toError = variant => _atCall(_errorOf(facts, variant), toError);
    return { message: variant => _messageOf(facts, variant), toError };
  }`,

  messageOf: `function _messageOf(facts, { tag, value }) { return facts[tag]?.message?.(value) ?? String(tag); }`,

  errorOf: `function _errorOf(facts, variant) {
    const { tag, value } = variant;
    const { source, class: typeOf } = facts[tag] ?? {};
    const cause = source ? source(value) : _isError(value) ? value : typeOf?.().$enum ? _causeAs(typeOf(), value) : value?.source;
    return cause === undefined ? new Error(_messageOf(facts, variant)) : new Error(_messageOf(facts, variant), { cause });
  }`,

  // What stands in a `${}` may be a class or an enum.
  showAs: `function _showAs(type, value) { return type.$enum && value ? _messageOf(type.$enum, value) : _show(value); }`,
  causeAs: `function _causeAs(type, value) { return type.$enum && value ? _errorOf(type.$enum, value) : value; }`,

  // The second test knows errors of another realm, such as Node's own inside Jest.
  isError: `function _isError(value) {
    return value instanceof Error || (Object.prototype.toString.call(value) === "[object Error]" && !(Symbol.toStringTag in value));
  }`,

  // An object with no prototype cannot be turned into text at all, and nor can an array that holds one.
  show: `function _show(value) {
    if (_isError(value)) return value.message;
    try {
      const text = String(value);
      if (typeof value !== "object" || !text.includes("[object Object]")) return text;
    } catch {}
    try {
      return JSON.stringify(value);
    } catch {
      return Object.prototype.toString.call(value);
    }
  }`,
};
