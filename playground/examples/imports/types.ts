import {
  constraint,
  Email,
  MaxLength,
  NotBlank,
  Validated,
} from "inlaid";

export type TicketId = string & { readonly brand: "TicketId" };
export type Status = "open" | "closed";
export type Nullable<T> = T | null;

export const Title = constraint(NotBlank, MaxLength(80));

@Validated
export class Person {
  @Email email!: string;
}
