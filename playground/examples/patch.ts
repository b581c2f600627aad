import { Email, Min, Validated } from "inlaid";
import { parse, validated } from "inlaid";

@Validated
class User {
  @Email email!: string;
  @Min(18) age!: number;
  newsletter: boolean = true;
}

// The same constraints, but any field may be left out.
const UserPatch = validated<Partial<User>>();

// What is absent stays absent, and gets no default.
console.log(parse(UserPatch, { age: 37 }));
