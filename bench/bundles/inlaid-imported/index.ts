import { validate } from "inlaid";
import { SignUp } from "./sign-up.js";

export default (value: unknown) => validate(SignUp, value);
