import { Valid, Validated } from "inlaid";
import { Line } from "./line.js";
import { SignUp } from "./sign-up.js";

@Validated
export class Order {
  @Valid customer!: SignUp;
  status!: "new" | "paid" | "shipped";
  @Valid lines!: Line[];
}
