import { Iban, MaxLength, NotBlank, Validated } from "inlaid";
import { ValueObject } from "./value-object.js";

@Validated
export class Account extends ValueObject<{ holder: string; iban: string }> {
  static create(holder: string, iban: string): Account {
    return new Account({ holder, iban: iban.replaceAll(" ", "").toUpperCase() });
  }

  @NotBlank
  @MaxLength(70)
  get holder(): string {
    return this.props.holder;
  }

  @Iban
  get iban(): string {
    return this.props.iban;
  }
}
