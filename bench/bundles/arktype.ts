import { type } from "arktype";

const SignUp = type({
  id: "string.uuid",
  name: "string.nonblank <= 50",
  email: "string.email",
  age: "18 <= number.integer <= 120",
  zip: /^\d{5}$/,
});

export default (value: unknown) => {
  const result = SignUp(value);
  return result instanceof type.errors ? result.issues : [];
};
