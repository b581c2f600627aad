import inspect from "object-inspect";
import type { Entry, Row } from "./protocol.ts";

const MAX_CHARACTERS = 10_000;
const MAX_ROWS = 1000;
const LINE_WIDTH = 100;

/** Values as a console shows them, with the issues among them as rows. */
export function describe(values: unknown[]): Pick<Entry, "text" | "issues"> {
  const issues = values.flatMap((value) => issuesIn(value) ?? []);
  const text = values.map(show).join(" ").trimEnd();
  return { text: clip(text), issues: issues.slice(0, MAX_ROWS).map(toRow) };
}

function show(value: unknown): string {
  if (typeof value === "string") return value;
  const issues = issuesIn(value);
  if (value instanceof Error) return issues ? value.name : `${value.name}: ${value.message}`;
  if (issues) return "";
  const line = inspect(value, { depth: 6, quoteStyle: "double" });
  return line.length <= LINE_WIDTH ? line : inspect(value, { depth: 6, quoteStyle: "double", indent: 2 });
}

interface Issue {
  path: unknown[];
  message: string;
  constraint: unknown;
}

/** Those of an error, of what `safeParse` returns, or of what `validate` returns. */
function issuesIn(value: unknown): Issue[] | undefined {
  const { issues, success } = Object(value) as Record<string, unknown>;
  const list = value instanceof Error || success === false ? issues : value;
  const isIssue = (item?: Partial<Issue>): boolean =>
    Array.isArray(item?.path) && typeof item.message === "string" && "constraint" in item;
  return Array.isArray(list) && list.length > 0 && list.every(isIssue) ? list : undefined;
}

function toRow({ path, message, constraint }: Issue): Row {
  const steps = path.map((key) =>
    typeof key === "string" && /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(key)
      ? `.${key}`
      : `[${inspect(key, { quoteStyle: "double" })}]`,
  );
  return {
    path: clip(steps.join("").replace(/^\./, "")) || "(the object)",
    message: clip(message),
    constraint: clip(String(constraint)),
  };
}

function clip(text: string): string {
  return text.length > MAX_CHARACTERS ? `${text.slice(0, MAX_CHARACTERS)}…` : text;
}
