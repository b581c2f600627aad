import type { ErrorObject } from "ajv";
import { createAjv, Listing, LogEntry, Order, SignUp } from "./schemas.js";

const firstError = createAjv({ messages: false });
const allErrors = createAjv({ allErrors: true });
const NONE = [] as const;

function modes(schema: object) {
  const collect = allErrors.compile(schema);
  return {
    is: firstError.compile(schema),
    validate: (value: unknown) => (collect(value) ? NONE : collect.errors),
  };
}

export const signUp = modes(SignUp);
export const order = modes(Order);
export const listing = modes(Listing);
export const logEntry = modes(LogEntry);

export const pathOf = (error: ErrorObject) => error.instancePath;
