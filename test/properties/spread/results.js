import addFormats from "ajv-formats";
import Ajv from "ajv/dist/2020.js";
import { inspect } from "node:util";
import { api } from "../../data/support.js";

const ajv = addFormats(new Ajv({ strict: false, validateSchema: false }));
const BOTH_GROUPS = { groups: ["default", "extra", "strict"] };

/** Text, since two builds of a class are different classes. It has the names of instances' classes. */
const describe = (value) => inspect(value, { depth: null, breakLength: Infinity });

function outcome(action, ignoresIssues) {
  try {
    const result = action();
    const issues = Array.isArray(result) ? result : result?.issues;
    return ignoresIssues && issues?.length > 0 ? "has issues" : describe(result);
  } catch (error) {
    if (ignoresIssues && error.issues) return "throws issues";
    return `throws ${error.name}: ${error.message} ${describe(error.issues)}`;
  }
}

const asJson = (data) =>
  JSON.parse(
    JSON.stringify(data, (_, value) => (typeof value === "bigint" ? String(value) : value)) ?? "null",
  );

/**
 * A function from data to all that a user can see a class do with it. `more` are further actions by name,
 * which get the data.
 */
export function observe(Class, more, { ignoresIssues }) {
  const fits = ajv.compile(api.jsonSchema(Class));
  const actions = {
    is: (data) => api.is(Class, data),
    validate: (data) => api.validate(Class, data),
    "validate in all groups": (data) => api.validate(Class, data, BOTH_GROUPS),
    check: (data) => void api.check(Class, data),
    safeParse: (data) => api.safeParse(Class, data),
    "private members": (data) => api.safeParse(Class, data).data?.held?.(),
    "validate of what was parsed": (data) => api.validate(Class, api.parse(Class, data)),
    "JSON Schema": (data) => fits(asJson(data)),
    ...more,
  };
  return (data) =>
    Object.fromEntries(
      Object.entries(actions).map(([name, action]) => [
        name,
        outcome(() => action(structuredClone(data)), ignoresIssues),
      ]),
    );
}
