import { Email, Integer, MaxLength, NotBlank, Pattern, Range, Uuid, Validated } from "inlaid";

@Validated
export class SignUp {
  @Uuid id!: string;
  @NotBlank @MaxLength(50) name!: string;
  @Email email!: string;
  @Integer @Range(18, 120) age!: number;
  @Pattern(/\d{5}/) zip!: string;
}
