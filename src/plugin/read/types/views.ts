import { lazy, type Shape } from "../../model/types.ts";
import { membersOf, type Members } from "./objects.ts";

/** Like `membersOf`, and for a class too, whose members then remember where they come from. */
export function viewOf(shape: Shape): Members | undefined {
  if (shape.kind !== "class") return membersOf(shape);
  const { source, members } = shape;
  return (
    source && {
      fields: lazy(() => members!()!.map((member) => ({ ...member, origins: [{ source, member }] }))),
    }
  );
}
