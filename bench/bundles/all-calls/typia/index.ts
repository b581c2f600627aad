import typia, { type tags } from "typia";

interface SignUp {
  id: string & tags.Format<"uuid">;
  name: string & tags.Pattern<"\\S"> & tags.MaxLength<50>;
  email: string & tags.Format<"email">;
  age: number & tags.Type<"int32"> & tags.Minimum<18> & tags.Maximum<120>;
  zip: string & tags.Pattern<"^\\d{5}$">;
}

const validate = typia.createValidate<SignUp>();

export default (value: unknown) => {
  const result = validate(value);
  return result.success ? [] : result.errors;
};
export const passes = typia.createIs<SignUp>();
export const copy = typia.misc.createAssertClone<SignUp>();
