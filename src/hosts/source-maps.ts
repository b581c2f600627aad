// For the hosts that take a module's map, or give theirs, as a comment at its end.
const COMMENT = "//# sourceMappingURL=data:application/json;charset=utf-8;base64,";
const INLINE_MAP =
  /\n\/\/# sourceMappingURL=data:application\/json;(?:charset=utf-8;)?base64,([\w+/=]+)(?=(?:\s*\/\/.*)?\s*$)/;

export interface Mapped {
  code: string;
  /** As an object, or as JSON. */
  map?: object | string | null;
}

export const textOf = (map: object | string): string => (typeof map === "string" ? map : JSON.stringify(map));

export function withInlineMap({ code, map }: Mapped): string {
  return map ? `${code}\n${COMMENT}${Buffer.from(textOf(map)).toString("base64")}` : code;
}

/** Takes the comment out of the code, if it has one. */
export function splitInlineMap(code: string): { code: string; map?: string } {
  const [, encoded] = INLINE_MAP.exec(code) ?? [];
  if (encoded === undefined) return { code };
  return { code: code.replace(INLINE_MAP, ""), map: Buffer.from(encoded, "base64").toString() };
}

/** Changes the map in the comment, if the code has one. The comment keeps its place and its form. */
export function changeInlineMap(code: string, change: (map: string) => string): string {
  return code.replace(INLINE_MAP, (comment, encoded: string) => {
    const changed = change(Buffer.from(encoded, "base64").toString());
    return comment.slice(0, -encoded.length) + Buffer.from(changed).toString("base64");
  });
}

/** Node names a frame after the map's name for the start of its function, and would print `new constructor`. */
export function keepingClassNames<T extends { names: string[] }>(map: T): T {
  return { ...map, names: map.names.map((name) => (name === "constructor" ? "" : name)) };
}
