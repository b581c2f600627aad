import { Each, Email, Is, is, Label, Min, NotBlank, NotInput, NotNull, parse, safeParse, ToLowerCase, ToUpperCase, Transform, Trim, Valid, validate, validated, Validated, When } from "inlaid";

@Validated({ toJSON: true })
export class User {
  @Trim @ToLowerCase @Email @Label("Mail") mail!: string;
  @Trim() @ToUpperCase() code?: string | null;
  @Each(Trim, NotBlank) tags: string[] = [];
  @Transform((text) => Number(text)) @Min(0) age!: number;
  @When((self: User) => self.age > 60, NotNull, NotBlank) doctor?: string;
  @Is((text: string) => text !== "" || "Say something") motto!: string;
  @NotInput isAdmin = false;

  @Trim count!: number; // error
  @ToLowerCase names!: string[]; // error
  @When(() => true, NotBlank) size?: number; // error
  @Label(1) other!: string; // error
  @Transform("trim") named!: string; // error
}

const Patch = validated<Partial<Pick<User, "mail" | "age">>>({ coerce: true, unknown: "reject" });
const Users = validated<User[]>();

export const patch: { mail?: string; age?: number } = parse(Patch, {});
export const users: User[] = parse(Users, []);
export const issues = validate(Patch, {});
export const whole: User = parse(Patch, {}); // error
export const scalar = validated<string>({ scalar: true }); // error

export function ageIn(data: unknown): number | undefined {
  const result = safeParse(Patch, data);
  if (result.success) return result.data.age;
  return is(Patch, data) ? data.age : undefined;
}

export class Team {
  @Valid(() => Users) members!: User[];
}
