/**
 * The structural derives. `equals`, `compare` and `hash` all read a value as the same finite tree, in which a cycle is
 * a reference to an ancestor by depth. That is what makes them agree with one another.
 */
export const STRUCTURE_HELPERS = {
  // Not by instanceof, to know the built-ins of another realm too. Any object can claim a name, but a built-in's own
  // methods throw on one that only does that. An instance of a subclass has a longer chain of prototypes.
  kindOf: `function _kindOf(value) {
    if (value === null) return "null";
    if (typeof value === "function" || typeof value === "symbol") return "identity";
    if (typeof value !== "object") return typeof value;
    if (ArrayBuffer.isView(value)) return Reflect.get(Uint8Array.prototype, Symbol.toStringTag, value) ?? "identity";
    const name = Object.prototype.toString.call(value).slice(8, -1);
    let depth = 0;
    for (let proto = Object.getPrototypeOf(value); proto; proto = Object.getPrototypeOf(proto)) depth++;
    if (depth !== 2) return depth < 2 && name === "Object" ? name : "identity";
    if (Array.isArray(value)) return "Array";
    if (!["Date", "Map", "Set"].includes(name)) return "identity";
    try {
      (name === "Date" ? Date.prototype.getTime : name === "Map" ? Map.prototype.has : Set.prototype.has).call(value);
      return name;
    } catch {
      return "identity";
    }
  }`,

  idOf: `function _idOf(value) {
    const state = _idOf.state || (_idOf.state = { next: 0, objects: new WeakMap(), symbols: new Map() });
    const ids = typeof value === "symbol" ? state.symbols : state.objects;
    if (!ids.has(value)) ids.set(value, state.next++);
    return ids.get(value);
  }`,

  // JSON drops a `void` payload, and the variant is still the same.
  partsOf: `function _partsOf(value, kind, fields = []) {
    if (kind === "Date") return [value.getTime()];
    if (kind !== "Object") return Array.from(value);
    const keys = Object.keys(value).filter(key => key !== "value" || value.value !== undefined || typeof value.tag !== "string");
    const parts = [];
    for (const key of fields) parts.push(keys.includes(key), keys.includes(key) ? value[key] : null);
    for (const key of keys.sort()) if (!fields.includes(key)) parts.push(key, value[key]);
    return parts;
  }`,

  compare: `function _compare(first, second, tags = [], facts = {}) {
    const order = (a, b) => (a < b ? -1 : a > b ? 1 : (a !== a) - (b !== b));
    const compare = (a, b, aboveA, aboveB, fields) => {
      const kind = _kindOf(a);
      if (kind !== _kindOf(b)) return order(kind, _kindOf(b));
      if (kind === "identity") return order(_idOf(a), _idOf(b));
      if (a === null || typeof a !== "object") return order(a, b);
      if (aboveA.includes(a) || aboveB.includes(b)) return order(aboveA.indexOf(a), aboveB.indexOf(b));
      const rank = value => (kind === "Object" && !fields ? tags.indexOf(value.tag) : -1);
      if (rank(a) !== rank(b)) return order(rank(a), rank(b));

      const [pathA, pathB] = [aboveA.concat([a]), aboveB.concat([b])];
      const [partsA, partsB] = [_partsOf(a, kind, fields), _partsOf(b, kind, fields)];
      if (kind === "Map" || kind === "Set") {
        partsA.sort((x, y) => compare(x, y, pathA, pathA));
        partsB.sort((x, y) => compare(x, y, pathB, pathB));
      }
      const payloadFields = rank(a) < 0 ? undefined : facts[a.tag]?.fields;
      for (let index = 0; index < partsA.length && index < partsB.length; index++) {
        const result = compare(partsA[index], partsB[index], pathA, pathB, index % 2 && partsA[index - 1] === "value" ? payloadFields : undefined);
        if (result !== 0) return result;
      }
      return order(partsA.length, partsB.length);
    };
    return compare(first, second, [], []);
  }`,

  hash: `function _hash(value, above) {
    const kind = _kindOf(value);
    if (kind === "string") return JSON.stringify(value);
    if (kind === "identity") return "#" + _idOf(value);
    if (value === null || typeof value !== "object") return String(value) + (kind === "bigint" ? "n" : "");
    if (above.includes(value)) return "^" + above.indexOf(value);
    const path = above.concat([value]);
    const parts = _partsOf(value, kind).map(part => _hash(part, path));
    return kind + "(" + (kind === "Map" || kind === "Set" ? parts.sort() : parts).join() + ")";
  }`,

  clone: `function _clone(value, copies) {
    const kind = _kindOf(value);
    if (value === null || typeof value !== "object" || kind === "identity") return value;
    if (copies.has(value)) return copies.get(value);
    const copy =
      kind === "Object" ? Object.create(Object.getPrototypeOf(value))
      : kind === "Array" ? value.slice()
      : kind === "Date" ? new Date(value.getTime())
      : kind === "Map" ? new Map()
      : kind === "Set" ? new Set()
      : Uint8Array.prototype.slice.call(value);
    copies.set(value, copy);
    if (kind === "Array") value.forEach((item, index) => (copy[index] = _clone(item, copies)));
    else if (kind === "Map") value.forEach((item, key) => copy.set(_clone(key, copies), _clone(item, copies)));
    else if (kind === "Set") value.forEach(item => copy.add(_clone(item, copies)));
    else if (kind === "Object") {
      for (const key of Reflect.ownKeys(value)) {
        const { enumerable } = Object.getOwnPropertyDescriptor(value, key);
        Object.defineProperty(copy, key, { value: _clone(value[key], copies), enumerable, writable: true, configurable: true });
      }
    }
    return copy;
  }`,

  debug: `function _debug(value, tags = [], facts = {}, above = [], fields) {
    if (typeof value === "string") return JSON.stringify(value);
    if (typeof value === "function") return "[Function " + value.name + "]";
    if (value === null || typeof value !== "object") return String(value) + (typeof value === "bigint" ? "n" : "");
    if (above.includes(value)) return "[Circular]";
    const kind = _kindOf(value);
    const show = (inner, innerFields) => _debug(inner, tags, facts, above.concat([value]), innerFields);
    const list = items => Array.from(items, item => show(item)).join(", ");
    const braces = items => (items.length > 0 ? "{ " + items.join(", ") + " }" : "{}");
    if (kind === "Date") return "Date(" + (value.toJSON() ?? "invalid") + ")";
    if (kind === "Map") return "Map " + braces(Array.from(value, entry => show(entry[0]) + " => " + show(entry[1])));
    if (kind === "Set") return "Set " + braces(Array.from(value, item => show(item)));
    if (kind !== "Object" && kind !== "identity") return (kind === "Array" ? "[" : kind + " [") + list(value) + "]";
    const name = kind === "Object" ? "" : (value.constructor?.name ?? "");
    if (_isError(value)) return name + "(" + show(value.message) + ")";
    if (["URL", "RegExp"].includes(name)) return name + "(" + String(value) + ")";

    const keys = Object.keys(value);
    const { tag } = value;
    const isTagged = kind === "Object" && !fields && typeof tag === "string" && keys.every(key => key === "tag" || key === "value");
    if (isTagged && (tags.includes(tag) || /^[A-Z]/.test(tag))) {
      if (keys.length === 1) return tag;
      if (facts[tag]?.fields) return tag + " " + show(value.value, facts[tag].fields);
      return tag + "(" + (facts[tag]?.tuple && Array.isArray(value.value) ? list(value.value) : show(value.value)) + ")";
    }
    const ordered = Array.from(new Set((fields ?? []).filter(key => keys.includes(key)).concat(keys)));
    return (name && name + " ") + braces(ordered.map(key => key + ": " + show(value[key])));
  }`,

  deriveDebug: `function _deriveDebug(variants, tags, facts) { return { debug: value => _debug(value, tags, facts) }; }`,
  deriveEquals: `function _deriveEquals() { return { equals: (a, b) => a === b || _compare(a, b) === 0 }; }`,
  deriveCompare: `function _deriveCompare(variants, tags, facts) { return { compare: (a, b) => _compare(a, b, tags, facts) }; }`,
  deriveHash: `function _deriveHash() { return { hash: value => _hash(value, []) }; }`,

  // A unit variant is one frozen value, and stays that value.
  deriveClone: `function _deriveClone(variants) {
    return { clone: value => (variants[value.tag] === value ? value : _clone(value, new Map())) };
  }`,
};
