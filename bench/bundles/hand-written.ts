export { validateSignUp as default } from "../contestants/hand-written/sign-up.js";
