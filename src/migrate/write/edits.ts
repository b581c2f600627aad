// Changes to a text, which leave all else as it is.

export interface Edit {
  start: number;
  end: number;
  text: string;
}

export const insertion = (at: number, text: string): Edit => ({ start: at, end: at, text });

/** Insertions at one place keep their order, and come before what replaces the text there. */
export function applyEdits(code: string, edits: readonly Edit[]): string {
  let result = "";
  let done = 0;
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += code.slice(done, start) + text;
    done = Math.max(done, end);
  }
  return result + code.slice(done);
}

export const lineBreakOf = (code: string): string => /\r?\n/.exec(code)?.[0] ?? "\n";

const lineStart = (code: string, at: number): number => (at === 0 ? 0 : code.lastIndexOf("\n", at - 1) + 1);

export const indentAt = (code: string, at: number): string =>
  /^[ \t]*/.exec(code.slice(lineStart(code, at), at))![0];

export const startsLine = (code: string, at: number): boolean =>
  code.slice(lineStart(code, at), at).trim() === "";

/** What stands between two things that begin lines of their own, indented as the line at `at`. */
export const newLineAt = (code: string, at: number): string => lineBreakOf(code) + indentAt(code, at);

/** Removes a range with the space after it, or with its lines if it has them to itself. */
export function removal(code: string, start: number, end: number): Edit {
  const after = /[ \t]*(\r?\n)?/y;
  after.lastIndex = end;
  const [space, lineBreak = ""] = after.exec(code)!;
  if (!lineBreak) return { start, end: end + space.length, text: "" };
  if (startsLine(code, start)) return { start: lineStart(code, start), end: end + space.length, text: "" };
  const before = /[ \t]*$/.exec(code.slice(lineStart(code, start), start))![0];
  return { start: start - before.length, end: end + space.length - lineBreak.length, text: "" };
}
