import { Buffer } from "buffer";
import EventEmitter from "events";
import type { EventLoop } from "./event-loop.ts";
import type { ProgramIo } from "./program-io.ts";

/** Yields the values of an emitter's event until its last event comes. */
async function* iterate(emitter: EventEmitter, name: string, lastName: string): AsyncGenerator<unknown> {
  const values: unknown[] = [];
  let [isDone, wake] = [false, () => {}];
  emitter.on(name, (value: unknown) => {
    values.push(value);
    wake();
  });
  emitter.once(lastName, () => {
    isDone = true;
    wake();
  });
  while (values.length > 0 || !isDone) {
    if (values.length > 0) yield values.shift();
    else await new Promise<void>((resolve) => (wake = resolve));
  }
}

/** Stands for `process.stdin`. The program keeps running for as long as this is flowing. */
export class StandardInput extends EventEmitter {
  readonly #io: ProgramIo;
  readonly #loop: EventLoop;
  #isFlowing = false;
  #hasEnded = false;
  #givesText = false;

  constructor(io: ProgramIo, loop: EventLoop) {
    super();
    [this.#io, this.#loop] = [io, loop];
    io.onInput = () => this.#deliver();
    this.on("newListener", (name: string) => name === "data" && this.resume());
  }

  setEncoding(): this {
    this.#givesText = true;
    return this;
  }

  resume(): this {
    this.#isFlowing = !this.#hasEnded;
    if (this.#isFlowing) this.#loop.hold(this);
    setTimeout(() => this.#deliver());
    return this;
  }

  pause(): this {
    this.#isFlowing = false;
    this.#loop.release(this);
    return this;
  }

  [Symbol.asyncIterator]() {
    return iterate(this, "data", "end");
  }

  /** One piece is delivered in each task, so that a program can ask its next question in between. */
  #deliver(): void {
    const text = this.#isFlowing ? this.#io.read() : undefined;
    if (text === undefined) return;
    if (text === null) {
      this.#hasEnded = true;
      this.pause().emit("end");
    } else {
      setTimeout(() => this.#deliver());
      this.emit("data", this.#givesText ? text : Buffer.from(text));
    }
  }
}

interface LineReaderOptions {
  input: StandardInput;
  output?: { write(text: string): void };
  prompt?: string;
}

/** Stands for the interface that `readline.createInterface` returns. */
export class LineReader extends EventEmitter {
  readonly #options: LineReaderOptions;
  #rest = "";
  #answer: ((line: string) => void) | undefined;
  #isClosed = false;

  constructor(options: LineReaderOptions | StandardInput, output?: LineReaderOptions["output"]) {
    super();
    this.#options = options instanceof StandardInput ? { input: options, output } : { ...options };
    this.#options.input.on("data", (chunk: unknown) => this.#add(String(chunk)));
    this.#options.input.once("end", () => {
      if (this.#rest) this.#add("\n");
      this.close();
    });
  }

  question(prompt: string, callback?: (line: string) => void): Promise<string> {
    this.#options.output?.write(prompt);
    return new Promise((resolve) => {
      this.#answer = callback ?? resolve;
    });
  }

  setPrompt(prompt: string): void {
    this.#options.prompt = prompt;
  }

  prompt(): void {
    this.#options.output?.write(this.#options.prompt ?? "> ");
  }

  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.#options.input.pause();
    this.emit("close");
  }

  [Symbol.asyncIterator]() {
    return iterate(this, "line", "close");
  }

  #add(text: string): void {
    const lines = (this.#rest + text).split("\n");
    this.#rest = lines.pop() ?? "";
    for (const line of this.#isClosed ? [] : lines) {
      const answer = this.#answer;
      this.#answer = undefined;
      if (answer) answer(line);
      else this.emit("line", line);
    }
  }
}
