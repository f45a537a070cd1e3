import type { MessagePort, Worker } from "node:worker_threads";
import { createBirpc } from "birpc";

/** The functions that one thread offers to another, by name. Each takes one input, and inputs and results are copied. */
export type RpcMethods = Record<string, (input: never) => unknown>;

export type RpcInput<Methods extends RpcMethods, Name extends keyof Methods> = Parameters<Methods[Name]>[0];
export type RpcResult<Methods extends RpcMethods, Name extends keyof Methods> = Awaited<ReturnType<Methods[Name]>>;

/** One end of the connection between two threads. */
export interface RpcConnection<Remote extends RpcMethods> {
  /** Calls a function of the other thread, and rejects with what that throws. */
  call<Name extends keyof Remote & string>(name: Name, input: RpcInput<Remote, Name>): Promise<RpcResult<Remote, Name>>;
  /** Rejects the calls that still wait for a result. */
  close(reason: Error): void;
}

/** Offers `methods` to the thread at the other end of the port, and returns the means to call that thread's own. */
export function connectRpc<Remote extends RpcMethods>(
  port: Worker | MessagePort | null,
  methods: RpcMethods,
): RpcConnection<Remote> {
  const rpc = createBirpc<Record<string, (input: unknown) => unknown>, RpcMethods, false>(methods, {
    post: (message) => port?.postMessage(message),
    on: (listener) => void port?.on("message", listener),
    proxify: false,
    // Callers have deadlines of their own.
    timeout: -1,
  });
  return {
    call: (name, input) => rpc.$call(name, input) as Promise<never>,
    close: (reason) => rpc.$close(reason),
  };
}
