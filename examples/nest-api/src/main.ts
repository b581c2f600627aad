import { createApp } from "./app.js";

const app = await createApp();
await app.listen(3000, "127.0.0.1");
console.log(`Swagger is at ${await app.getUrl()}/api`);
