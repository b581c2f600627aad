import { IsEmail, IsInt, IsUUID, Matches, Max, MaxLength, Min, validateSync } from "class-validator";

class SignUp {
  @IsUUID() id!: string;
  @Matches(/\S/) @MaxLength(50) name!: string;
  @IsEmail() email!: string;
  @IsInt() @Min(18) @Max(120) age!: number;
  @Matches(/^\d{5}$/) zip!: string;
}

export default (value: unknown) => validateSync(Object.assign(new SignUp(), value));
