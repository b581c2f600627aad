import { safeParse } from "inlaid";
import { SignUp } from "./sign-up.js";

const form = document.querySelector("form")!;
const output = form.querySelector("output")!;
const inputs = [...form.querySelectorAll("input")];

/** A field shows its messages once it has been changed, or the form has been submitted. */
const touched = new Set<EventTarget | null>();

function showMessages(input: HTMLInputElement, messages: string[]): void {
  const items = messages.map((textContent) => Object.assign(document.createElement("li"), { textContent }));
  document.getElementById(`${input.name}-messages`)!.replaceChildren(...items);
  input.ariaInvalid = String(messages.length > 0);
}

function readForm(): SignUp | undefined {
  const { data, issues = [] } = safeParse(SignUp, new FormData(form));
  for (const input of inputs.filter((each) => touched.has(each))) {
    const messages = issues.filter(({ path }) => path[0] === input.name).map(({ message }) => message);
    showMessages(input, messages);
  }
  return data;
}

form.addEventListener("input", readForm);

form.addEventListener("change", (event) => {
  touched.add(event.target);
  readForm();
});

form.addEventListener("submit", (event) => {
  event.preventDefault();
  for (const input of inputs) touched.add(input);
  output.value = readForm()?.greeting ?? "";
  inputs.find((input) => input.ariaInvalid === "true")?.focus();
});
