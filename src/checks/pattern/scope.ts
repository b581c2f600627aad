import { isAnchor, nodesOf, oncePerRegex, parse, type Literal } from "./parse.ts";

/** The regex for a search anywhere in the text, without the flags that keep state between calls. */
export const anywhere = oncePerRegex(({ source, flags }): Literal => ({
  source,
  flags: flags.replace(/[dgy]/g, ""),
}));

/** The regex that matches a text only if the given one can match all of it. */
export const whole = oncePerRegex((regex): Literal => {
  const { source, flags } = anywhere(regex);
  const pattern = parse(regex);
  const hasAnchors =
    !pattern || nodesOf(pattern).some((node) => isAnchor(node, "start") || isAnchor(node, "end"));
  // Under `m`, the anchors also match at each line break.
  if (flags.includes("m") && hasAnchors) return { source: `^(?<![^])(?:${source})$(?![^])`, flags };
  const plainFlags = flags.replace("m", "");
  if (pattern?.alternatives.length !== 1) return { source: `^(?:${source})$`, flags: plainFlags };
  const { elements } = pattern.alternatives[0]!;
  const start = isAnchor(elements[0], "start") ? "" : "^";
  const end = isAnchor(elements.at(-1), "end") ? "" : "$";
  return { source: start + source + end, flags: plainFlags };
});
