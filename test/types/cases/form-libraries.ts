import { standardSchemaResolver } from "@hookform/resolvers/standard-schema";
import { useForm as useTanStackForm } from "@tanstack/react-form";
import { jsonSchema, rules, schema, validated } from "inlaid";
import { useForm } from "react-hook-form";

class SignUp {
  name!: string;
  age!: number;
  greet(): string { return ""; }
}
const Patch = validated<Partial<SignUp>>();
const defaultValues = { name: "", age: "" };

const plain = useForm({ resolver: standardSchemaResolver(schema(SignUp)) });
plain.register("name");
plain.handleSubmit((signUp) => signUp.greet());
plain.handleSubmit((signUp) => signUp.missing); // error

const filled = useForm({ resolver: standardSchemaResolver(schema(SignUp)), defaultValues });
filled.handleSubmit((signUp) => signUp.age.toFixed());
filled.handleSubmit((signUp) => signUp.age.trim()); // error

const typed = useForm<typeof defaultValues, unknown, SignUp>({ resolver: standardSchemaResolver(schema(SignUp)) });
typed.register("age");
typed.register("missing"); // error
useForm<SignUp>({ resolver: standardSchemaResolver(schema(SignUp)) }).handleSubmit((signUp) => signUp.greet());

const patch = useForm({ resolver: standardSchemaResolver(schema(Patch)) });
patch.handleSubmit((changes) => changes.age?.toFixed());
patch.handleSubmit((changes) => changes.missing); // error

const form = useTanStackForm({ defaultValues, validators: { onChange: schema(SignUp), onSubmitAsync: schema(Patch) } });
form.setFieldValue("age", "3");
form.setFieldValue("missing", "3"); // error
form.Field({ name: "name", validators: { onBlur: schema(validated<string>()) }, children: (field) => field.state.meta.errors[0]?.message });

jsonSchema(Patch);
jsonSchema(rules<SignUp>({})); // error
