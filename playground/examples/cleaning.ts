import { Email, Label, NotBlank, NotInput, NotNull } from "inlaid";
import { parse, Transform, Trim, Validated, When } from "inlaid";

@Validated
class SignUp {
  @Label("First name") @Trim @NotBlank firstName!: string;
  @Trim @Email email!: string;
  @Transform((text) => text.split(",")) topics!: string[];
  isCompany: boolean = false;

  @When((self: SignUp) => self.isCompany, NotNull)
  @Label("VAT number")
  vatId?: string;

  // Without this, the data could set it.
  @NotInput isAdmin = false;
}

const sent = { firstName: " Ada ", email: " ada@example.org" };
console.log(parse(SignUp, { ...sent, topics: "a,b", isAdmin: true }));
