import { address } from "../../src/checks/address.ts";
import { dateText } from "../../src/checks/date-text.ts";
import { identifier } from "../../src/checks/identifier.ts";
import { time } from "../../src/checks/time.ts";
import { compileCheck } from "../support/check.js";

export const formats = { ...address, ...identifier, ...dateText, ...time };

export function compile(name, args = {}, kinds = undefined) {
  return compileCheck(formats[name], args, kinds);
}
