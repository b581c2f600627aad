// Compiles playground/model with the project's Babel config, shows what changed, and runs the result.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { inspect, styleText } from "node:util";
import { transformFileAsync } from "@babel/core";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const MODULES = ["mail-address", "subject", "money", "customer"];

function section(title, text) {
  console.log(`\n${styleText("bold", `── ${title} `.padEnd(80, "─"))}\n\n${text.trimEnd()}`);
}

/** Loads the woven modules from a folder with no node_modules, since they need none. */
async function compileModel() {
  const output = mkdtempSync(join(tmpdir(), "inlaid-"));
  try {
    writeFileSync(join(output, "package.json"), '{ "type": "module" }');
    for (const name of MODULES) {
      const source = join(ROOT, "playground", "model", `${name}.ts`);
      const { code } = await transformFileAsync(source, { cwd: ROOT });
      section(`${name}.ts`, readFileSync(source, "utf8"));
      section(`${name}.js, woven`, code);
      writeFileSync(join(output, `${name}.js`), code);
    }
    const modules = MODULES.map((name) => import(pathToFileURL(join(output, `${name}.js`)).href));
    return Object.assign({}, ...(await Promise.all(modules)));
  } finally {
    rmSync(output, { recursive: true });
  }
}

function attempt(make) {
  const code = String(make).replace("() => ", "");
  try {
    section("Accepted", `${code}\n\n${inspect(make())}`);
  } catch (error) {
    if (error.code !== "ERR_VALIDATION") throw error;
    section("Refused", `${code}\n\n${error}\n${inspect(error.issues)}`);
  }
}

const { Customer, MailAddress } = await compileModel();
attempt(() => new Customer("Ada", 36, new MailAddress("ada@example.org")));
attempt(() => new Customer("Ada", 36, new MailAddress("ada.example.org")));
