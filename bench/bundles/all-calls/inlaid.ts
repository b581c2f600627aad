import {
  Email,
  Integer,
  is,
  MaxLength,
  NotBlank,
  parse,
  Pattern,
  Range,
  Uuid,
  validate,
  Validated,
} from "inlaid";

@Validated
class SignUp {
  @Uuid id!: string;
  @NotBlank @MaxLength(50) name!: string;
  @Email email!: string;
  @Integer @Range(18, 120) age!: number;
  @Pattern(/\d{5}/) zip!: string;
}

export default (value: unknown) => validate(SignUp, value);
export const passes = (value: unknown) => is(SignUp, value);
export const copy = (value: unknown) => parse(SignUp, value);
