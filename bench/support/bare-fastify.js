// This is the smallest possible Fastify app. It sends one file, and its arguments are that file and its encoding.
import { readFileSync } from "node:fs";
import fastify from "fastify";

const [file, encoding] = process.argv.slice(2);
const body = readFileSync(file);
const headers = { "content-type": "text/html; charset=utf-8", ...(encoding && { "content-encoding": encoding }) };
const app = fastify();
app.get("/*", (_, reply) => reply.headers(headers).send(body));
await app.listen({ host: "127.0.0.1", port: Number(process.env.PORT) });
