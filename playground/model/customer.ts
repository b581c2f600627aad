import { Min, NotBlank, NotNull, Positive } from "inlaid";
import type { MailAddress } from "./mail-address.ts";
import { Money } from "./money.ts";

export class Customer {
  credit = new Money(5000, "EUR");

  constructor(
    @NotBlank readonly name: string,
    @Min(18) readonly age: number,
    @NotNull readonly mail: MailAddress,
  ) {}

  spend(@Positive cents: number): void {
    this.credit = this.credit.minus(cents);
  }
}
