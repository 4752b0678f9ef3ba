/** Chooses an arm at run time, from an object that has to be made. Only arms that may hold a pattern bring the parser. */
export const ARM_HELPERS = {
  // Each file with a `?:` for a match has this one, so it does without `_atCall`.
  noArm: `function _noArm(tag, helper = _noArm) {
    const error = new Error("No arm for " + String(tag));
    Error.captureStackTrace?.(error, helper);
    throw error;
  }`,

  // Inherited arms count, as on a class instance, but not what every object inherits: data may be tagged "toString".
  hasArm: `function _hasArm(arms, tag) {
    if (typeof tag !== "string" || tag === "_" || arms[tag] === undefined) return false;
    return !(tag in Object.prototype) || Object.prototype.hasOwnProperty.call(arms, tag);
  }`,

  matchTag: `function _matchTag(value, arms, armsAfterEnum) {
    if (armsAfterEnum !== undefined) {
      value = arms;
      arms = armsAfterEnum;
    }
    const tag = value.tag;
    if (_hasArm(arms, tag)) return arms[tag](value.value);
    return arms._ === undefined ? _noArm(tag, _matchTag) : arms._(value);
  }`,

  match: `function _match(value, arms, armsAfterEnum) {
    if (armsAfterEnum !== undefined) {
      value = arms;
      arms = armsAfterEnum;
    }
    const tag = value.tag;
    const found = _armFor(value, arms);
    if (found) return arms[found.key](found.variant.value);
    return arms._ === undefined ? _noArm(tag, _match) : arms._(value);
  }`,

  recoverTag: `function _recoverTag(result, arms) {
    if (result?.tag !== "Err") return result?.tag === "Ok" ? result : _later(result, _recoverTag, arms);
    const error = result.value;
    const tag = error?.tag;
    if (_hasArm(arms, tag)) return arms[tag](error.value);
    return arms._ === undefined ? result : arms._(error);
  }`,

  recover: `function _recover(result, arms) {
    if (result?.tag !== "Err") return result?.tag === "Ok" ? result : _later(result, _recover, arms);
    const found = _armFor(result.value, arms);
    if (found) return arms[found.key](found.variant.value);
    return arms._ === undefined ? result : arms._(result.value);
  }`,

  // The longest path wins. Of two that are as long, a key that is the tag itself does, and else the first.
  armFor: `function _armFor(value, arms) {
    let found = _hasArm(arms, value?.tag) && { key: value.tag, variant: value, depth: 1 };
    if (found && typeof value.value?.tag !== "string") return found;
    for (const key of _keysOf(arms)) {
      if (!key.includes("(") && !key.includes(" | ")) continue;
      for (const path of _pathsOf(key)) {
        let variant = value;
        let depth = 0;
        while (variant?.tag === path[depth] && ++depth < path.length) variant = variant.value;
        if (depth === path.length && depth > (found ? found.depth : 0) && arms[key] !== undefined) found = { key, variant, depth };
      }
    }
    return found;
  }`,

  keysOf: `function _keysOf(arms) {
    const above = Object.getPrototypeOf(arms);
    const own = Object.getOwnPropertyNames(arms);
    return above === null || above === Object.prototype ? own : own.concat(_keysOf(above));
  }`,

  alternativesOf: `function _alternativesOf(key) {
    const parts = key.split(" | ");
    return parts.includes("") ? [key] : parts;
  }`,

  // Where the brackets do not pair up, they belong to the tags.
  pathsOf: `function _pathsOf(key) {
    const parts = _alternativesOf(key);
    const paths = [];
    let open = [];
    for (const part of key.split(" | ")) {
      const found = /^((?:[^()]+\\()*[^()]+)(\\)*)$/.exec(part);
      const path = found && open.concat(found[1].split("("));
      if (!found || found[2].length >= path.length) return parts.map(tag => [tag]);
      paths.push(path);
      open = path.slice(0, path.length - 1 - found[2].length);
    }
    return open.length === 0 ? paths : parts.map(tag => [tag]);
  }`,

  matchOn: `function _matchOn(value, key, arms) { return _byText(value, String(value[key]), arms, _keyOf, _matchOn); }`,
  matchValue: `function _matchValue(value, arms) { return _byText(value, String(value), arms, _keyOf, _matchValue); }`,
  matchOnText: `function _matchOnText(value, key, arms) { return _byText(value, String(value[key]), arms, undefined, _matchOnText); }`,
  matchValueText: `function _matchValueText(value, arms) { return _byText(value, String(value), arms, undefined, _matchValueText); }`,

  byText: `function _byText(value, text, arms, search, helper) {
    const key = _hasArm(arms, text) ? text : search?.(arms, text) ?? "_";
    return key === "_" && arms._ === undefined ? _noArm(text, helper) : arms[key](value);
  }`,

  keyOf: `function _keyOf(arms, text) {
    return _keysOf(arms).find(key => key.includes(" | ") && _alternativesOf(key).includes(text) && arms[key] !== undefined);
  }`,

  // For a value that is not strictly equal to any of the computed keys. Of two equal keys, the later is the arm.
  armIndex: `function _armIndex(value, ...keys) {
    const text = String(value);
    const texts = keys.map(String);
    const exact = texts.lastIndexOf(text);
    if (exact >= 0 && text !== "_") return exact;
    const among = texts.findIndex(key => key.includes(" | ") && _alternativesOf(key).includes(text));
    return among >= 0 ? texts.lastIndexOf(texts[among]) : texts.lastIndexOf("_");
  }`,

  // The type whose values match one of these keys only by being equal to it: 0 for strings, 1 for numbers, or -1.
  plainType: `function _plainType(...keys) {
    const type = typeof keys[0];
    const isPlain = key => typeof key === type && key === key && !String(key).includes(" | ") && key !== "_";
    return keys.every(isPlain) ? ["string", "number"].indexOf(type) : -1;
  }`,

  // What a "case" of a number or a boolean has to equal, for any other value that has the same text.
  asCase: `function _asCase(value) {
    const text = String(value);
    if (text === "true" || text === "false") return text === "true";
    return text !== "NaN" && String(+text) === text ? +text : text;
  }`,
};
