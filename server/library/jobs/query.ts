import type { Desk } from "../workshop.ts";

export async function query(_input: object, _desk: Desk): Promise<undefined> {}
