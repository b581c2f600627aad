// Times a new process from the import of an application to its first verdict. Nothing else is loaded before.
import { pathToFileURL } from "node:url";

const { file, route, body } = JSON.parse(process.argv[2]);
const url = pathToFileURL(file);

const start = performance.now();
const { routes } = await import(url);
const result = routes[route](body);
const milliseconds = performance.now() - start;

console.log(JSON.stringify({ milliseconds, result }));
