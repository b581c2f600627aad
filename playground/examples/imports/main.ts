import { Uuid, Validated } from "inlaid";
import type { Nullable, Person, Status, TicketId } from "./types";
import { Title } from "./types";

// These types are read from types.ts. Add a status
// there, and the checks here follow.
@Validated
export class Ticket {
  @Uuid id!: TicketId;
  status!: Status;
  @Title title!: string;
  assignee!: Nullable<Person>;
}
