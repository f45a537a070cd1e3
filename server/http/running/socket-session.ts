import { on } from "node:events";
import type { FastifyRequest } from "fastify";
import type { WebSocket } from "ws";
import { OutputBatcher } from "../../protocol/output-batcher.ts";
import type { EndMessage, RunServerMessage } from "../../protocol/run.ts";
import { type Run, socketMessages } from "../../sandbox/index.ts";
import { messageOf } from "../../util/errors.ts";
import type { Logger } from "../../util/log.ts";
import { fieldsOf, optionalText } from "./fields.ts";
import type { SnippetRunner } from "./runner.ts";
import { RunRefusedError } from "./submission.ts";

export interface SocketSessionOptions {
  runner: SnippetRunner;
  logger: Logger;
}

type MessageFields = Record<string, unknown>;

/** A run's id is limited, since every message about the run repeats it. */
const MAX_ID_LENGTH = 256;
/** A run's first writes are sent at once. After this many, bursts are merged. */
const MAX_UNMERGED_WRITES = 200;
/** With more unhandled messages than this, the socket is paused. */
const MAX_QUEUED_MESSAGES = 8;
/** A client that reads nothing for this long is disconnected, so that its runs end and stop counting against it. */
const MAX_STALL_MS = 20_000;

/** Handles one connection to `/socket`. Its runs end when it closes. */
export class SocketSession {
  private readonly socket: WebSocket;
  private readonly request: FastifyRequest;
  private readonly options: SocketSessionOptions;
  private readonly runs = new Map<string, { run: Run; relayed: Promise<void> }>();

  constructor(socket: WebSocket, request: FastifyRequest, options: SocketSessionOptions) {
    this.socket = socket;
    this.request = request;
    this.options = options;
  }

  /** Takes messages one at a time, so that a `kill` or input cannot overtake its `run`. */
  async serve(): Promise<void> {
    const killAll = () => {
      for (const { run } of this.runs.values()) run.kill();
    };
    this.socket.on("close", killAll);
    try {
      for await (const [data] of on(this.socket, "message", { close: ["close"], highWaterMark: MAX_QUEUED_MESSAGES })) {
        if (this.socket.readyState === this.socket.OPEN) await this.receive(fieldsOf(String(data)));
      }
    } catch {
      // The client broke the WebSocket protocol, and the connection is being closed for it.
    }
    killAll();
  }

  private async receive(message: MessageFields): Promise<void> {
    const { Id = "", Kind, Body } = message;
    if (typeof Id !== "string" || Id.length > MAX_ID_LENGTH) return;
    const run = this.runs.get(Id)?.run;
    if (Kind === "run") await this.start(Id, message);
    else if (Kind === "kill") run?.kill();
    else if (Kind === "stdin" && typeof Body === "string") run?.write(Body);
    else if (Kind === "eof") run?.endInput();
  }

  private async start(Id: string, message: MessageFields): Promise<void> {
    const { Race, Progress, Input } = fieldsOf(message.Options);
    const { Exercise: exercise, Token: token } = fieldsOf(message.Check);
    const earlier = this.runs.get(Id);
    earlier?.run.kill();
    await earlier?.relayed;
    try {
      if (typeof message.Body !== "string") throw new RunRefusedError("invalid", "Body must be a string.");
      const run = await this.options.runner.start(this.request, {
        program: message.Body,
        language: optionalText(message, "Lang"),
        document: optionalText(message, "Document"),
        file: optionalText(message, "Snippet"),
        with: message.With ? fieldsOf(message.With) : undefined,
        check: message.Check ? { exercise, token } : undefined,
        race: Race === true,
      });
      if (Input !== true) run.endInput();
      this.runs.set(Id, { run, relayed: this.relay(Id, run, Progress === true) });
    } catch (error) {
      const { Details, ...end } = this.createRefusalMessage(Id, error);
      await this.send(Progress === true ? { ...end, Details } : end);
    }
  }

  private createRefusalMessage(Id: string, error: unknown): EndMessage {
    if (!(error instanceof RunRefusedError)) {
      this.options.logger.warn(`/socket: ${messageOf(error)}`);
      return {
        Id,
        Kind: "end",
        Body: "The program could not be started.",
        Details: { Outcome: "unavailable", Lacks: true },
      };
    }
    const Outcome = error.reason === "forbidden" ? "unavailable" : error.reason;
    const Lacks = error.reason === "unavailable" || undefined;
    return {
      Id,
      Kind: "end",
      Body: error.message,
      Details: { Outcome, Lacks, RetryAfterSeconds: error.retryAfterSeconds },
    };
  }

  private async relay(Id: string, run: Run, progress: boolean): Promise<void> {
    let sent = Promise.resolve();
    let count = 0;
    const batcher = new OutputBatcher((change) => {
      if (change.kind !== "output" || change.stream === "stdin") return;
      sent = this.send({ Id, Kind: change.stream, Body: change.text });
    });
    for await (const event of run) {
      if ((event.kind === "stdout" || event.kind === "stderr") && ++count > MAX_UNMERGED_WRITES) {
        batcher.add({ kind: "output", stream: event.kind, text: event.text });
        await sent;
      } else {
        batcher.flush();
        for (const message of socketMessages(Id, event, progress)) await this.send(message);
      }
    }
    this.runs.delete(Id);
  }

  /** Resolves once the system has taken the message, so a slow client slows its program and fills no buffer. */
  private send(message: RunServerMessage): Promise<void> {
    const stalled = setTimeout(() => this.socket.terminate(), MAX_STALL_MS);
    return new Promise((resolve) => this.socket.send(JSON.stringify(message), () => resolve(clearTimeout(stalled))));
  }
}
