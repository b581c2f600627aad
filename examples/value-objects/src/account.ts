import { Iban, MaxLength, NotBlank } from "inlaid";

export class Account {
  // A field is checked when the constructor finishes, so the check sees the tidied value.
  @Iban readonly iban: string;

  constructor(
    @NotBlank @MaxLength(70) readonly holder: string,
    iban: string,
  ) {
    this.iban = iban.replaceAll(" ", "").toUpperCase();
  }
}
