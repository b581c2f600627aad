import { OmitType, PartialType } from "@nestjs/swagger";
import { Each, Email, Future, Integer, MaxLength, NotBlank, Range, Trim, Unique, Validated } from "inlaid";

export type Priority = "low" | "normal" | "high";

@Validated
export class Assignee {
  @Trim @NotBlank name!: string;
  @Email email!: string;
}

@Validated
export class NewTask {
  /** What is to be done. */
  @Trim @NotBlank @MaxLength(80) title!: string;
  priority!: Priority;
  assignee?: Assignee;
  @Unique @Each(NotBlank) tags?: string[];
  @Future due?: Date;
}

/** The assignee cannot be changed, and nothing can be set to `null`. */
@Validated
export class TaskChanges extends PartialType(OmitType(NewTask, ["assignee"] as const), {
  skipNullProperties: false,
}) {}

/** A query holds only text, which `coerce` reads. */
@Validated({ coerce: true })
export class TaskQuery {
  priority?: Priority;
  @Integer @Range(1, 100) limit?: number = 20;
}
