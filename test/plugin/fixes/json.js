import { validated } from "./programs.js";

const N = "@Min(0) n!: number;";
const OWN = "toJSON() { return { n: this.n }; }";
const ON = "{ toJSON: true }";

export const json = [
  [/has a `toJSON` of its own/, validated(N + OWN, ON), validated(N, ON), validated(N + OWN)],
  [
    /at could not come back from JSON: date and string look the same there/,
    validated(`${N} at?: Date | string`, ON),
    validated(`${N} at?: Date`, ON),
    validated(`${N} at?: Date | string; ${OWN}`),
  ],
];
