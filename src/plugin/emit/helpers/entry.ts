import { helper } from "../../../checks/code.ts";
import { issuesOf, start } from "./run.ts";
import { jsonSchema } from "./schema.ts";

/** An inherited validator does not count: it knows nothing of the subclass's constraints. */
export const validatorOf = helper("validatorOf")`function (type) {
  if (type && type["~inlaid"] === type) return type;
  throw new TypeError((type?.name || "This value") + " has no validator. Add @Validated to the class.");
}`;

export const validate = helper("validate")`function (type, value, options) {
  const passes = type["~decideFirst"] && !options?.groups && type["~is"](value);
  return passes ? [] : ${start}(type, value, options).issues;
}`;

/** The same for a call without options, in fewer bytes. */
export const validatePlainly = helper("validatePlainly")`function (type, value) {
  return type["~decideFirst"] && type["~is"](value) ? [] : ${issuesOf}(type, value);
}`;

/** Whatever groups are asked for, an instance must also pass the default one. */
export const parseRun = helper("parseRun")`function (type, value, options) {
  return ${start}(type, value, options?.groups ? { ...options, groups: ["default", ...options.groups] } : options, true);
}`;

export const safeParse = helper("safeParse")`function (type, value, options) {
  const { issues, data } = ${parseRun}(type, value, options);
  return issues.length > 0 ? { success: false, issues } : { success: true, data };
}`;

export const standardSchema = helper("standardSchema")`function (type, options) {
  const standard = {
    version: 1,
    vendor: "inlaid",
    validate(value, call) {
      const result = ${safeParse}(type, value, { ...options, ...call?.libraryOptions });
      return result.success ? { value: result.data } : { issues: result.issues };
    },
  };
  const convert = ({ target = "draft-2020-12" } = {}) => {
    const schema = ${jsonSchema}(type);
    if (target === "draft-2020-12") return schema;
    if (target !== "draft-07" || JSON.stringify(schema).includes('"prefixItems":')) {
      throw new TypeError("This schema cannot be written for " + target + ".");
    }
    return { ...schema, $schema: "http://json-schema.org/draft-07/schema#" };
  };
  if (type["~schema"]) standard.jsonSchema = { input: convert, output: convert };
  return { "~standard": standard };
}`;

export const compose = helper("compose")`function (link) {
  return Object.assign(() => {
    throw new TypeError(
      "This composed constraint is used as a decorator that inlaid/babel did not see. Write @Is(TheConstraint), or list its module in the option constraintsFrom.",
    );
  }, link);
}`;

export const mustBeComposed = helper("mustBeComposed")`function (value) {
  if (value?.["~composed"]) return value;
  throw new TypeError("A decorator from a module in constraintsFrom must be made with constraint(...).");
}`;
