import type { Problem } from "../compiler/protocol.ts";
import type { Entry, Row } from "../runner/protocol.ts";
import { element } from "./dom.ts";

type GoTo = (place: { line: number; column: number }) => void;

export function renderProblem({ message, fix, loc }: Problem, goTo: GoTo): HTMLElement {
  return element(
    "div",
    { className: "problem" },
    loc && lineButton(loc.start, goTo),
    element("p", {}, ...withCode(message)),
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
      at && lineButton({ line: at.line, column: at.column - 1 }, goTo),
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

function lineButton(place: Parameters<GoTo>[0], goTo: GoTo): HTMLElement {
  return element(
    "button",
    { type: "button", className: "place", onclick: () => goTo(place) },
    `line ${place.line}`,
  );
}

/** The plugin's messages put code between backticks. */
function withCode(text: string): (Node | string)[] {
  return text.split(/`([^`]+)`/).map((part, index) => (index % 2 === 1 ? element("code", {}, part) : part));
}
