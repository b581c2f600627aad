// Puts woven code back between a component's markup, with one source map for both.
import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type { Woven } from "../weaver.ts";
import type { Block } from "./blocks.ts";
import { DIVIDER } from "./scopes.ts";

interface Line {
  text: string;
  segments: SourceMapSegment[];
}

/** A part of the source, with each word mapped to where it was. */
function copy(source: string, start: number, end?: number): Line[] {
  const before = source.slice(0, start).split("\n");
  const texts = source.slice(start, end).split("\n");
  return texts.map((text, row) => {
    const indent = row === 0 ? before.at(-1)!.length : 0;
    const words = [...text.matchAll(/\w+|\S/g)];
    return { text, segments: words.map(({ index }) => [index, 0, before.length - 1 + row, indent + index]) };
  });
}

export function splice(source: string, blocks: Block[], { code, map }: Woven): Woven {
  const mappings = decode(map.mappings);
  // A message of the user's could end the element.
  const texts = code.replace(/<\/(?=script)/gi, "<\\/").split("\n");
  const woven = texts.map((text, row): Line => ({ text, segments: mappings[row] ?? [] }));
  const divider = texts.indexOf(`${DIVIDER};`);
  const parts = blocks.length > 1 ? [woven.slice(0, divider), woven.slice(divider + 1)] : [woven];
  const lines = [
    ...blocks.flatMap(({ start }, index) => [
      ...copy(source, blocks[index - 1]?.end ?? 0, start),
      ...parts[index]!,
    ]),
    ...copy(source, blocks.at(-1)!.end),
  ];
  return {
    code: lines.map(({ text }) => text).join("\n"),
    map: { ...map, sourcesContent: [source], mappings: encode(lines.map(({ segments }) => segments)) },
  };
}
