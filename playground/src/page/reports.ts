import type { Problem } from "../compiler/protocol.ts";
import type { Place } from "../files.ts";
import type { Entry, Row } from "../runner/protocol.ts";
import { element } from "./dom.ts";

type GoTo = (place: Place) => void;

export function renderProblem(
  { message, fix, file, loc }: Problem,
  severity: "error" | "warning",
  goTo: GoTo,
): HTMLElement {
  return element(
    "div",
    { className: severity === "error" ? "problem" : "warning" },
    file && loc && lineButton({ file, ...loc.start }, goTo),
    element("p", {}, severity === "warning" && element("b", {}, "Warning: "), ...withCode(message)),
    fix !== undefined && element("p", { className: "fix" }, element("b", {}, "Fix: "), ...withCode(fix)),
  );
}

export function renderEntry({ kind, text, issues = [], at }: Entry, goTo: GoTo): HTMLElement {
  return element(
    "div",
    { className: `entry ${kind}` },
    element("span", { className: "kind" }, kind),
    element(
      "div",
      {},
      at && lineButton(at, goTo),
      element("pre", {}, text),
      issues.length > 0 && issueTable(issues),
    ),
  );
}

export function renderHint(text: string): HTMLElement {
  return element("p", { className: "quiet" }, text);
}

function issueTable(issues: readonly Row[]): HTMLElement {
  const headings = ["Path", "Message", "Constraint"].map((text) => element("th", { scope: "col" }, text));
  const rows = issues.map(({ path, message, constraint }) =>
    element("tr", {}, ...[path, message, constraint].map((text) => element("td", {}, text))),
  );
  return element(
    "table",
    {},
    element("thead", {}, element("tr", {}, ...headings)),
    element("tbody", {}, ...rows),
  );
}

function lineButton(place: Place, goTo: GoTo): HTMLElement {
  return element(
    "button",
    { type: "button", className: "place", onclick: () => goTo(place) },
    `${place.file}:${place.line}`,
  );
}

/** The plugin's messages put code between backticks. */
function withCode(text: string): (Node | string)[] {
  return text.split(/`([^`]+)`/).map((part, index) => (index % 2 === 1 ? element("code", {}, part) : part));
}
