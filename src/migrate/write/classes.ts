// Puts a class's new decorators where the old ones stood.
import type * as t from "@babel/types";
import type { Dto } from "../model.ts";
import type { FieldTranslation, Translation } from "../translate/classes.ts";
import { insertion, newLineAt, removal, startsLine, type Edit } from "./edits.ts";

export function editsOfClass(dto: Dto, { mark, fields }: Translation): Edit[] {
  const { node, statement, scope } = dto;
  const { code } = scope.file;
  const start = Math.min(statement.start!, ...(node.decorators ?? []).map((one) => one.start!));
  // Decorators may stand before `export` or after it, but not both.
  const at = node.decorators?.[0]?.start ?? start;
  return [
    insertion(at, `@${mark}${startsLine(code, at) ? newLineAt(code, at) : " "}`),
    ...fields.flatMap(editsOfField),
  ];
}

function editsOfField({ field, decorators }: FieldTranslation): Edit[] {
  const { node, replaced, dto } = field;
  const { code, ast } = dto.scope.file;
  const others = node.decorators ?? [];
  const isStacked = (one: t.Node): boolean =>
    startsLine(code, one.start!) &&
    /^[ \t]*(?:\/\/.*|\/\*.*)?\r?\n/.test(code.slice(one.end!, one.end! + 500));
  const texts = (chosen: FieldTranslation["decorators"]): string[] => chosen.map(({ text }) => `@${text}`);
  if (replaced.length === 0) {
    const at = others[0]?.start ?? node.start!;
    const isOwnLine = others[0] ? isStacked(others[0]) : startsLine(code, at);
    return texts(decorators).map((text) => insertion(at, text + (isOwnLine ? newLineAt(code, at) : " ")));
  }

  const edits: Edit[] = [];
  for (const [index, old] of replaced.entries()) {
    const start = old.start!;
    const taking = texts(decorators.filter(({ place }) => place === old || (!place && index === 0)));
    const inside = (ast!.comments ?? []).filter((one) => one.start! > start && one.end! < old.end!);
    const lost = inside
      .map((one) => code.slice(one.start!, one.end!))
      .filter((one) => !decorators.some(({ text }) => text.includes(one)));
    const comments = lost.map((one) => one + newLineAt(code, start)).join("");
    const text = comments + taking.join(isStacked(old) ? newLineAt(code, start) : " ");
    const gone = removal(code, start, old.end!);
    const previous = edits.at(-1);
    // Neighbours that go together may have had their line to themselves.
    if (!text && previous && !previous.text && previous.end === start && !startsLine(code, start))
      edits[edits.length - 1] = removal(
        code,
        Math.max(previous.start, code.indexOf("@", previous.start)),
        old.end!,
      );
    else edits.push(text ? { start, end: old.end!, text } : gone);
  }
  return edits;
}
