import { is, parse, validate } from "inlaid";
import { Listing, LogEntry, Order, SignUp } from "./model.js";

export const signUp = {
  is: (value: unknown) => is(SignUp, value),
  validate: (value: unknown) => validate(SignUp, value),
};

export const order = {
  is: (value: unknown) => is(Order, value),
  validate: (value: unknown) => validate(Order, value),
  parse: (value: unknown) => parse(Order, value),
};

export const listing = {
  is: (value: unknown) => is(Listing, value),
  validate: (value: unknown) => validate(Listing, value),
};

export const logEntry = {
  is: (value: unknown) => is(LogEntry, value),
  validate: (value: unknown) => validate(LogEntry, value),
};
