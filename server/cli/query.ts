import { defineCommand } from "./command.ts";

export default defineCommand({ usage: "query", about: "", flags: {}, run: async () => 2 });
