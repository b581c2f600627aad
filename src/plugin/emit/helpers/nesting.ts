import { helper } from "../../../checks/code.ts";
import { MAX_ISSUES, report } from "./run.ts";

/** Who checks a value given to a class: an instance's own class, and nobody for a `Map`, a promise or the like. */
export const judgeOf = helper("judgeOf")`function (value, type) {
  if (value instanceof type) return value.constructor?.["~walk"] ? value.constructor : type;
  if (({}).toString.call(value) === "[object Object]") return type;
}`;

const trusted = helper("trusted")`{ "~is": () => true, "~walk": (value) => value }`;

/** The validator for a value that is declared to be of a class. Without one, it must be an instance. */
export const validatorFor = helper("validatorFor")`function (type, value) {
  if (type && type["~inlaid"] === type) return type;
  if (typeof type !== "function") throw new TypeError("A member's class is not loaded, or @Valid is on a type that is not a class. Use @OneOf for an enum, and rules for an interface.");
  if (!(value instanceof type)) return undefined;
  return value.constructor?.["~walk"] ? value.constructor : ${trusted};
}`;

export const firstPassing = helper("firstPassing")`function (types, value, state) {
  return types.some((type) => ${validatorFor}(type, value)?.["~is"](value, state)) ? ${trusted} : undefined;
}`;

/** Tries each type in silence. The trials remember their visits apart, since they report nothing. */
export const firstFitting = helper("firstFitting")`function (types, value, run, parse) {
  const own = types.find((type) => typeof type === "function" && value instanceof type);
  if (own) return ${validatorFor}(own, value);
  if (!run.trials) run.trials = new Map();
  const trial = { ...run, limit: 0, visits: run.trials };
  for (const type of types) {
    const result = ${validatorFor}(type, value)?.["~walk"](value, trial, parse);
    if (result !== undefined) return { "~walk": () => result };
  }
}`;

/** Runs the validator of a base class in another file, if it has one, and gathers its inputs. */
export const inherit = helper("inherit")`function (walk, heir, value, run, parse, inputs) {
  return !walk || walk.call(heir, value, run, parse, inputs) !== undefined;
}`;

/** The same for a base that gets only some inputs. The heir knows which must be present. */
export const inheritSome = helper("inheritSome")`function (walk, heir, handed, run, parse, inputs, required) {
  if (!walk) return true;
  const aside = { ...run, issues: [], path: [], limit: ${MAX_ISSUES} };
  const found = { ...handed };
  try {
    walk.call(heir, handed, aside, parse, found);
  } catch (thrown) {
    if (thrown !== aside.issues) throw thrown;
  }
  for (const key of required) inputs[key] = found[key];
  const issues = aside.issues.filter(
    ({ path, constraint }) => constraint !== "NotNull" || path.length > 1 || required.includes(path[0]),
  );
  for (const { path, constraint, message, params } of issues) ${report}(run, path, constraint, message, params, true);
  return issues.length === 0;
}`;

/** A member that both a class and its base declare is checked by both, and reported once. */
export const dropRepeats = helper("dropRepeats")`function (issues, from) {
  const seen = new Set();
  for (const issue of issues.splice(from)) {
    const key = JSON.stringify([issue.path, issue.constraint, issue.constraint === "Type" || issue.message]);
    if (!seen.has(key)) issues.push(issue);
    seen.add(key);
  }
}`;

export const withoutAbsent = helper("withoutAbsent")`function (inputs) {
  return Object.fromEntries(Object.entries(inputs).filter(([, value]) => value !== undefined));
}`;

/** For the few names that every object inherits, such as `toString`. */
export const ownValue = helper("ownValue")`function (object, key) {
  return Object.prototype.hasOwnProperty.call(object, key) ? object[key] : undefined;
}`;

/** A generic class with type arguments is a subclass that holds the validators of the inputs that they decide. */
export const specialize = helper("specialize")`function (type, inputs) {
  if (type?.["~inlaid"] !== type) return type;
  return (inputs.type = inputs.type ?? class extends type {
    static get "~inlaid"() { return this; }
    static get "~inputs"() { return inputs.byName; }
    static [Symbol.hasInstance](value) { return value instanceof type && value.constructor !== type; }
    static get name() { return type.name; }
  });
}`;

/** An object without the keys that have types of their own. */
export const otherKeys = helper("otherKeys")`function (object, known) {
  return Object.fromEntries(Object.entries(object).filter((entry) => !known.includes(entry[0])));
}`;

/** To TypeScript, an object with a class's public members is of that class. */
export const ifHas = helper("ifHas")`function (value, keys) {
  return keys.every((key) => key in Object(value)) ? ${trusted} : undefined;
}`;

/** Data may have a constructor's object of inputs under the parameter's name. */
export const unwrapped = helper("unwrapped")`function (value, key, inputs) {
  return typeof value?.[key] === "object" && value.constructor === Object && !inputs.some((name) => name in value) ? value[key] : value;
}`;
