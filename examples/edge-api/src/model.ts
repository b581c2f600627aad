import { Each, Email, Future, Integer, MaxLength, NotBlank, Range, Uuid, Validated, validated } from "inlaid";

/** `coerce` lets the same class read a form, where every value is text. */
@Validated({ coerce: true, jsonSchema: true })
export class BookingRequest {
  @NotBlank @MaxLength(80) name!: string;
  @Email email!: string;
  @Integer @Range(1, 12) guests!: number;
  @Future at!: Date;
  outdoors: boolean = false;
  @MaxLength(5) @Each(NotBlank, MaxLength(40)) allergies: string[] = [];
}

/** The body of a PATCH. It has the request's constraints but not its defaults, so what is left out stays as it is. */
export const BookingChanges = validated<Partial<Omit<BookingRequest, "email">>>({
  coerce: true,
  jsonSchema: true,
  unknown: "reject",
});

@Validated({ jsonSchema: true })
export class Booking {
  @Uuid id!: string;
  @NotBlank name!: string;
  @Integer guests!: number;
  at!: Date;
  outdoors!: boolean;
  allergies!: string[];

  get summary(): string {
    return `${this.name}, party of ${this.guests}, ${this.at.toISOString().slice(0, 10)}`;
  }
}

/** The body of a 422 reply. Its keys are paths, such as `email` and `allergies.1`. */
@Validated({ jsonSchema: true })
export class Refusal {
  messages!: Record<string, string[]>;
}
