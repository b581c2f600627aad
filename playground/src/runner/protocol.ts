export interface Job {
  code: string;
  /** Data to try against a class, with the module that parses it. */
  trial?: { parser: string; target: string; data: string };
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
  /** Where it was thrown, counting from 1: in the running code, until the client maps it to the source. */
  at?: { line: number; column: number };
}

export type Report = Entry | { kind: "started" } | { kind: "finished" };
