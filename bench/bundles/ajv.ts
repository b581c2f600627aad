// The size section writes this module, with Ajv's standalone code generator.
import validate from "./ajv-standalone.js";

export default (value: unknown) => (validate(value) ? [] : validate.errors);
