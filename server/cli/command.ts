import { describeFlags, type Flags, type FlagValues, parseFlags } from "./flags/parse.ts";

/** Takes the arguments after the command's name, and gives the exit status. */
export type CliCommand = (args: readonly string[]) => Promise<number>;

interface CommandDefinition<Of extends Flags> {
  usage: string;
  about: string;
  flags: Of;
  run(values: FlagValues<Of>, operands: string[]): Promise<number>;
}

export function defineCommand<const Of extends Flags>({ usage, about, flags, run }: CommandDefinition<Of>): CliCommand {
  return async (args) => {
    const { values, operands, wantsHelp } = parseFlags(flags, args);
    if (!wantsHelp) return run(values, operands);
    const described = describeFlags(flags);
    console.log(`Usage: present ${usage}\n\n${about}${described && `\n\nFlags:\n${described}`}`);
    return 0;
  };
}
