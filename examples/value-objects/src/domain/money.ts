import { Integer, PositiveOrZero, Range, Validated } from "inlaid";
import type { Currency } from "./types.js";
import { ValueObject } from "./value-object.js";

interface MoneyProps {
  cents: number;
  currency: Currency;
}

@Validated
export class Money extends ValueObject<MoneyProps> {
  private constructor(props: MoneyProps) {
    super(props);
  }

  static of(cents: number, currency: Currency): Money {
    return new Money({ cents, currency });
  }

  @Integer
  @PositiveOrZero
  get cents(): number {
    return this.props.cents;
  }

  get currency(): Currency {
    return this.props.currency;
  }

  percent(@Range(0, 100) rate: number): Money {
    return Money.of(Math.round((this.cents * rate) / 100), this.currency);
  }

  toString(): string {
    return `${(this.cents / 100).toFixed(2)} ${this.currency}`;
  }
}
