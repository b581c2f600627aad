import { AssertTrue, Email, Integer, Is, MinLength, Pattern, Range, Size, Validated } from "inlaid";

/** `coerce` reads numbers and checkboxes from `FormData`, and takes an empty field as absent. */
@Validated({ coerce: true })
export class SignUp {
  @Size({ min: 3, max: 20 })
  @Pattern(/[a-z\d]+/, { message: "use only small letters and digits" })
  username!: string;

  @Email email!: string;

  @Integer @Range(13, 120) age?: number;

  @MinLength(12) password!: string;

  @Is((repeat, self: SignUp) => repeat === self.password, { message: "the passwords differ" })
  repeat!: string;

  @AssertTrue({ message: "accept the terms to sign up" }) terms!: boolean;

  get greeting(): string {
    return `Welcome, ${this.username}!`;
  }
}
