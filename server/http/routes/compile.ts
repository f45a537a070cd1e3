import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import { sendText } from "../replies.ts";
import { collectCompileResponse } from "../running/compile-response.ts";
import { fieldsOf, optionalText } from "../running/fields.ts";
import type { SnippetRunner } from "../running/runner.ts";
import { RunRefusedError } from "../running/submission.ts";

/** Percent-encoding can treble the largest program. */
const MAX_FORM_BYTES = 4 * 1024 * 1024;

/** Reads a form in either encoding, or JSON. As in Go, the case of names in JSON does not matter. */
async function readFields({ body, headers }: FastifyRequest): Promise<Record<string, unknown>> {
  const bytes = Buffer.isBuffer(body) ? body : Buffer.alloc(0);
  const json = Object.entries(fieldsOf(bytes.toString()));
  if (json.length > 0) return Object.fromEntries(json.map(([name, value]) => [name.toLowerCase(), value]));
  const type = { "content-type": headers["content-type"] ?? "" };
  const form = await new Response(bytes, { headers: type }).formData().catch(() => []);
  const fields: Record<string, unknown> = Object.fromEntries(form);
  return fields.body instanceof Blob ? { ...fields, body: await fields.body.text() } : fields;
}

async function compile(request: FastifyRequest, reply: FastifyReply, runner: SnippetRunner) {
  const fields = await readFields(request);
  if (typeof fields.body !== "string")
    throw new RunRefusedError("invalid", "Send a form with the program in its field body.");
  const run = await runner.start(request, { program: fields.body, language: optionalText(fields, "lang") });
  run.endInput();
  reply.raw.once("close", () => run.kill());
  if (reply.raw.closed) run.kill();
  return collectCompileResponse(run);
}

/** Adds `POST /compile`, which runs a program to its end and answers as the Go playground does. */
export function addCompileRoute(app: FastifyInstance, { runner }: { runner: SnippetRunner }): void {
  // The route has a scope of its own, so that no other route accepts forms.
  app.register(async (scope) => {
    scope.removeAllContentTypeParsers();
    scope.addContentTypeParser("*", { parseAs: "buffer" }, (_request, body, done) => done(null, body));
    scope.post("/compile", { bodyLimit: MAX_FORM_BYTES }, (request, reply) =>
      compile(request, reply.header("cache-control", "no-store"), runner).catch((error: unknown) => {
        if (!(error instanceof RunRefusedError)) throw error;
        if (error.retryAfterSeconds) reply.header("retry-after", error.retryAfterSeconds);
        return sendText(reply, error.statusCode, error.message);
      }),
    );
  });
}
