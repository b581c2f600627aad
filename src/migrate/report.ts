// A migration in words.
import type { Migration } from "./index.ts";
import { DIFFERENCES, REMARKS, type Note } from "./translate/notes.ts";

const count = (amount: number, one: string, many = `${one}s`): string =>
  `${amount} ${amount === 1 ? one : many}`;

export function reportOf(migration: Migration, isWritten: boolean): string {
  const { moved, left, unreadable, warnings, steps, texts } = migration;
  const sections: [string, string[]][] = [
    [
      isWritten ? "Moved" : "To move",
      byFile(
        moved.map(({ file, name }) => [file, name]),
        "",
      ),
    ],
    ["Left as they are", left.map(({ file, line, name, reason }) => `${file}:${line}: ${name}: ${reason}.`)],
    ["Not read", unreadable.map(({ file, problem }) => `${file} ${problem}`)],
    ["Differences", linesOfNotes(DIFFERENCES, moved)],
    ["The same, but worth a look", linesOfNotes(REMARKS, moved)],
    ["Build warnings", warnings.map(({ file, name, message }) => `${file}: ${name}: ${message}`)],
    ["Left for you to do", steps.map((step, index) => `${index + 1}. ${step}`)],
  ];
  const files = count(new Set(moved.map(({ file }) => file)).size, "file");
  const summary =
    moved.length + left.length === 0
      ? "No class with class-validator's decorators was found."
      : `${count(moved.length, "class", "classes")} in ${files} ${isWritten ? "moved" : "can move"}, ${left.length} left.`;
  const advice = !isWritten && texts.size > 0 ? " Nothing was changed: run it again with --write." : "";
  const parts = sections.flatMap(([title, lines]) =>
    lines.length > 0 ? [[`${title}:`, ...lines.map((line) => `  ${line}`)].join("\n")] : [],
  );
  return `${[...parts, summary + advice].join("\n\n")}\n`;
}

function linesOfNotes(wordings: Partial<Record<Note, string>>, moved: Migration["moved"]): string[] {
  return Object.entries(wordings).flatMap(([key, wording]) => {
    const places = moved.flatMap(({ file, name, notes }) =>
      notes
        .filter(({ note }) => note === key)
        .map(({ field }): [string, string] => [file, field === undefined ? name : `${name}.${field}`]),
    );
    if (places.length === 0) return [];
    const isEverywhere = moved.every(({ notes }) =>
      notes.some(({ note, field }) => note === key && field === undefined),
    );
    return [wording, ...(isEverywhere ? ["  in every class"] : byFile(places, "  "))];
  });
}

function byFile(places: readonly (readonly [file: string, name: string])[], indent: string): string[] {
  const names = new Map<string, string[]>();
  for (const [file, name] of places) names.set(file, [...(names.get(file) ?? []), name]);
  return [...names].map(([file, all]) => `${indent}${file}: ${all.join(", ")}`);
}
