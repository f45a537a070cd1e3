import { defineCommand } from "./command.ts";

export default defineCommand({ usage: "record", about: "", flags: {}, run: async () => 2 });
