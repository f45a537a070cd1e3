import { type Command, refuseExtra, required } from "./command.ts";

export const html: Command = {
  name: "html",
  usage: "FILE",
  async parse({ words: [name, ...extra], range }, context) {
    refuseExtra(extra);
    const { text } = await context.read(required(name, "file name").text);
    return [{ type: "html", value: text, range }];
  },
};
