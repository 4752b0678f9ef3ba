/**
 * What the checks of `#[derive(Deserialize)]` share. A check is `(value, depth, seen) => found`, where `found` is undefined
 * for a value that is right as it is, and otherwise holds `issues` and `changes`, each with a path from that value. A
 * change is a schema's output. Published libraries carry checks, so that is a format; see docs/architecture.md.
 */
export const MAX_ISSUES = 100;
export const MAX_DEPTH = 256;

export const PARSE_HELPERS = {
  // A check that is the whole enum's refuses every other tag itself.
  // tRPC prefers any `parse` to `~standard`: it awaits `parse.bind(factory)(input)`, and refuses the input only on a throw.
  // So the Result of a `parse` that is bound to its factory, which nothing else has a need for, is also a thenable.
  deriveParse: `function _deriveParse(variants, tags, facts) {
    const checks = new Map(tags.map(tag => [tag, facts[tag]?.check]));
    const open = tags.find(tag => !checks.get(tag) && typeof variants[tag] === "function");
    if (open) throw new TypeError("parse cannot check " + open + ", whose enum does not derive Deserialize");
    const first = checks.get(tags[0]);
    const isWhole = first && Object.keys(facts).concat(tags).every(tag => tag === "_" || checks.get(tag) === first);
    const check = isWhole ? first : (input, depth, seen) =>
      checks.has(input?.tag) ? checks.get(input.tag)?.(input, depth, seen) : _badTag(input, Object.keys(facts).includes(input?.tag) && input.tag !== "_");
    const parse = input => {
      try {
        const found = check(input, 0);
        return found?.issues.length ? { tag: "Err", value: found.issues } : { tag: "Ok", value: found ? found.output(input) : input };
      } catch (thrown) {
        return { tag: "Err", value: [{ message: thrown === RangeError ? "Nested too deeply" : "Reading the value threw an error", path: [] }] };
      }
    };
    parse.check = check;
    const validate = input => {
      const { tag, value } = parse(input);
      return tag === "Ok" ? { value } : { issues: value };
    };
    const awaitable = input => {
      const result = parse(input), { tag, value } = result;
      return Object.defineProperty(result, "then", {
        value: (resolve, reject) => (tag === "Ok" ? resolve(value) : reject(Object.assign(new Error(value[0].message), { issues: value })))
      });
    };
    Object.defineProperty(parse, "bind", { value: (self, ...args) => parse.call.bind(self?.parse === parse ? awaitable : parse, self, ...args) });
    return { parse, "~standard": { version: 1, vendor: "partial-enum", validate } };
  }`,

  issue: `function _issue(found, message, path) {
    if (!found) return { issues: [{ message, path }] };
    if (found.issues.length < ${MAX_ISSUES}) found.issues.push({ message, path });
    return found;
  }`,

  badTag: `function _badTag(input, isDisabled) {
    if (!_isObject(input)) return _issue(undefined, "Expected an object", []);
    const { tag } = input;
    return _issue(undefined, typeof tag !== "string" ? "Expected a string" : (isDisabled ? "Disabled variant " : "Unknown variant ") + tag.slice(0, 80), ["tag"]);
  }`,

  isObject: `function _isObject(value) { return typeof value === "object" && value !== null && !Array.isArray(value); }`,

  // Of any realm. A Map has no keys to check, and must not pass for that.
  isRecord: `function _isRecord(value) {
    return _isObject(value) && Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype) === null;
  }`,

  isDate: `function _isDate(value) {
    try {
      return Date.prototype.getTime.call(value) > -9e15;
    } catch {
      return false;
    }
  }`,

  own: `function _own(object, key) { return Object.prototype.hasOwnProperty.call(object, key) ? object[key] : undefined; }`,

  // Takes in what another check has found in a part of the value. It may be remembered, so it is not changed.
  within: `function _within(found, inner, value, path) {
    if (!inner) return found;
    for (const issue of inner.issues.slice(0, ${MAX_ISSUES} - (found?.issues.length ?? 0))) found = _issue(found, issue.message, path.concat(issue.path));
    return inner.issues.length > 0 ? found : _changed(found, inner.output(value), path);
  }`,

  // The input is never written to: what holds a change is copied, once. A key is defined, as it may be `__proto__`.
  changed: `function _changed(found = { issues: [] }, value, path) {
    const changes = found.changes ?? (found.changes = []);
    changes.push([path, value]);
    found.output = input => {
      const copies = new Set();
      const put = (holder, path, value) => {
        if (path.length === 0) return value;
        const copy = copies.has(holder) ? holder : Array.isArray(holder) ? holder.slice() : { ...holder };
        copies.add(copy);
        return Object.defineProperty(copy, path[0], { value: put(holder[path[0]], path.slice(1), value), enumerable: true, writable: true, configurable: true });
      };
      return changes.reduce((output, change) => put(output, change[0], change[1]), input);
    };
    return found;
  }`,

  // After the first steps, each value is checked once, so that shared parts and unions cannot make the work exponential.
  descend: `function _descend(check, value, depth, seen = { steps: 0 }) {
    if (depth >= ${MAX_DEPTH}) throw RangeError;
    if (seen.steps++ < 100) return check(value, depth + 1, seen);
    const all = seen.checks ?? (seen.checks = new Map());
    const known = all.get(check) ?? all.set(check, new Map()).get(check);
    if (!known.has(value)) known.set(value, check(value, depth + 1, seen));
    return known.get(value);
  }`,

  either: `function _either(checks, value, depth, seen = { steps: 0 }) {
    for (const check of checks) {
      const found = _descend(check, value, depth - 1, seen);
      if (!found?.issues.length) return found;
    }
    return _issue(undefined, "Expected a member of the union", []);
  }`,

  instance: `function _instance(type, name, value, depth, seen) {
    if (!type.$enum) return value instanceof type ? undefined : _issue(undefined, "Expected an instance of " + name, []);
    return type.parse?.check ? _descend(type.parse.check, value, depth, seen) : _issue(undefined, name + " does not derive Deserialize", []);
  }`,

  // zod gives a Promise for a step that throws, too.
  standard: `function _standard(found, schema, value) {
    const result = schema["~standard"].validate(value);
    if (typeof result.then === "function") {
      result.then(undefined, () => {});
      return _issue(found, "The schema threw an error, or is asynchronous", ["value"]);
    }
    if (!result.issues) return Object.is(result.value, value) ? found : _changed(found, result.value, ["value"]);
    for (const { message, path = [] } of result.issues.slice(0, ${MAX_ISSUES}))
      found = _issue(found, message, ["value"].concat(Array.from(path, step => (typeof step === "object" && step !== null ? step.key : step))));
    return found ?? _issue(found, "Refused by the schema", ["value"]);
  }`,
};
