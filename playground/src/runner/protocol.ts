import type { FileName, Place } from "../files.ts";

/** What the JSON pane's data can be parsed as. */
export interface Target {
  file: FileName;
  name: string;
}

export interface Job {
  /** Each comes after those that it imports. */
  modules: { file: FileName; code: string }[];
  /** Data to try, with the module that parses it. */
  trial?: { parser: string; target: Target; data: string };
}

/** An issue, as text. */
export interface Row {
  path: string;
  message: string;
  constraint: string;
}

export interface Entry {
  kind: "logged" | "thrown" | "accepted" | "refused" | "stopped";
  text: string;
  issues?: Row[];
  /** Where it was thrown: in the running code, until the client maps it to the source. */
  at?: Place;
}

export type Report = Entry | { kind: "started" } | { kind: "finished" };
