import { is, parse, validate } from "inlaid";
import { Order } from "./order.js";

export const order = {
  is: (value: unknown) => is(Order, value),
  validate: (value: unknown) => validate(Order, value),
  parse: (value: unknown) => parse(Order, value),
};
