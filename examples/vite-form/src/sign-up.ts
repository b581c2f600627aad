import {
  AssertTrue,
  Email,
  Integer,
  Is,
  Label,
  MinLength,
  Pattern,
  Range,
  Size,
  ToLowerCase,
  Trim,
  Validated,
} from "inlaid";

/** `coerce` reads numbers and checkboxes from `FormData`, and takes an empty field as absent. */
@Validated({ coerce: true })
export class SignUp {
  @Label("Username")
  @Trim
  @Size({ min: 3, max: 20 })
  @Pattern(/[a-z\d]+/, { message: "Use only small letters and digits" })
  username!: string;

  @Label("Email address") @Trim @ToLowerCase @Email email!: string;

  @Label("Age") @Integer @Range(13, 120) age?: number;

  /** Not trimmed, since a space may be part of it. */
  @Label("Password") @MinLength(12) password!: string;

  @Label("The repeated password")
  @Is((repeat, self: SignUp) => repeat === self.password, { message: "The passwords differ" })
  repeat!: string;

  @AssertTrue({ message: "Accept the terms to sign up" }) terms!: boolean;

  get greeting(): string {
    return `Welcome, ${this.username}! We will write to ${this.email}.`;
  }
}
