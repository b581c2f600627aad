import { Integer, OneOf, PositiveOrZero } from "inlaid";

export class Money {
  constructor(
    @Integer @PositiveOrZero readonly cents: number,
    @OneOf(["EUR", "USD"]) readonly currency: string,
  ) {}

  minus(cents: number): Money {
    return new Money(this.cents - cents, this.currency);
  }
}
