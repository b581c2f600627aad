import { Integer, OneOf, PositiveOrZero, Range } from "inlaid";

export class Money {
  constructor(
    @Integer @PositiveOrZero readonly cents: number,
    @OneOf(["EUR", "GBP", "CHF"]) readonly currency: string,
  ) {}

  percent(@Range(0, 100) rate: number): Money {
    return new Money(Math.round((this.cents * rate) / 100), this.currency);
  }

  toString(): string {
    return `${(this.cents / 100).toFixed(2)} ${this.currency}`;
  }
}
