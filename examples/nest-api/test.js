import assert from "node:assert/strict";
import { after, test } from "node:test";
import { createApp } from "./dist/app.js";

const app = await createApp();
await app.listen(0, "127.0.0.1");
const origin = await app.getUrl();
after(() => app.close());

async function ask(method, path, value) {
  const content = value && { headers: { "content-type": "application/json" }, body: JSON.stringify(value) };
  const response = await fetch(origin + path, { method, ...content });
  return { status: response.status, body: await response.json() };
}

const TASK = { title: "Water the plants", priority: "low", due: "2999-01-01T00:00:00.000Z" };

test("a task is added, changed and found", async () => {
  const { body: task } = await ask("POST", "/tasks", { ...TASK, title: ` ${TASK.title} ` });
  assert.deepEqual(task, { ...TASK, id: 1 });
  const changed = { ...task, priority: "high" };
  assert.deepEqual((await ask("PATCH", "/tasks/1", { priority: "high" })).body, changed);
  assert.deepEqual((await ask("GET", "/tasks?priority=high&limit=1")).body, [changed]);
  assert.deepEqual((await ask("GET", "/tasks?priority=low")).body, []);
});

test("a bad task gets every message", async () => {
  assert.deepEqual(
    await ask("POST", "/tasks", { ...TASK, title: " ", assignee: { name: "Ada", email: "ada" } }),
    {
      status: 400,
      body: {
        message: ["title must not be blank", "assignee.email must be a valid email address"],
        error: "Bad Request",
        statusCode: 400,
      },
    },
  );
});

test("changes and queries are checked too", async () => {
  for (const changes of [{ title: " " }, { title: null }, { assignee: {} }, { due: "2000-01-01T00:00:00Z" }])
    assert.equal((await ask("PATCH", "/tasks/1", changes)).status, 400, JSON.stringify(changes));
  for (const query of ["limit=0", "limit=many", "priority=urgent"])
    assert.equal((await ask("GET", `/tasks?${query}`)).status, 400, query);
});

test("Swagger knows the fields and their constraints", async () => {
  const { NewTask, TaskChanges } = (await ask("GET", "/api-json")).body.components.schemas;
  const title = { type: "string", description: "What is to be done.", maxLength: 80 };
  assert.deepEqual([NewTask.properties.title, NewTask.required], [title, ["title", "priority"]]);
  assert.deepEqual([TaskChanges.properties.title, TaskChanges.required], [title, undefined]);
  assert.deepEqual(Object.keys(TaskChanges.properties).sort(), ["due", "priority", "tags", "title"]);
});
