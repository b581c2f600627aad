import remapping from "@jridgewell/remapping";
import { changeInlineMap } from "../source-maps.ts";
import type { Woven } from "../weaver.ts";

export const isMap = (path: string): boolean => path.endsWith(".map");

/** One of TypeScript's outputs for woven code, with its map, if it is or holds one, leading on to the source. */
export function mappedToSource(path: string, output: string, woven: Woven, source: string): string {
  if (isMap(path)) return join(output, woven, source);
  return changeInlineMap(output, (map) => join(map, woven, source));
}

/** The paths stay as TypeScript wrote them, for the woven code had the name of its source. */
function join(text: string, woven: Woven, source: string): string {
  const map = JSON.parse(text) as { sourcesContent?: string[] };
  const { names, mappings } = remapping([text, JSON.stringify(woven.map)], () => null, true);
  return JSON.stringify({ ...map, names, mappings, sourcesContent: map.sourcesContent && [source] });
}
