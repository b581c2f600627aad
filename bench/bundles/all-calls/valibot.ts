import * as v from "valibot";

const SignUp = v.object({
  id: v.pipe(v.string(), v.uuid()),
  name: v.pipe(v.string(), v.regex(/\S/), v.maxLength(50)),
  email: v.pipe(v.string(), v.email()),
  age: v.pipe(v.number(), v.integer(), v.minValue(18), v.maxValue(120)),
  zip: v.pipe(v.string(), v.regex(/^\d{5}$/)),
});

export default (value: unknown) => v.safeParse(SignUp, value).issues ?? [];
export const passes = (value: unknown) => v.is(SignUp, value);
export const copy = (value: unknown) => v.parse(SignUp, value);
