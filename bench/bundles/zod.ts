import * as z from "zod/mini";
import en from "zod/v4/locales/en.js";

// Without a locale, every message of zod/mini is "Invalid input".
z.config(en());

const SignUp = z.object({
  id: z.uuid(),
  name: z.string().check(z.regex(/\S/), z.maxLength(50)),
  email: z.email(),
  age: z.int().check(z.gte(18), z.lte(120)),
  zip: z.string().check(z.regex(/^\d{5}$/)),
});

export default (value: unknown) => z.safeParse(SignUp, value).error?.issues ?? [];
