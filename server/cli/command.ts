import { type Flags, type FlagValues, formatFlagHelp, parseFlags } from "./flags/parse.ts";

/** A subcommand takes the arguments after its name, and returns the exit status. */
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
    const described = formatFlagHelp(flags);
    console.log(`Usage: present ${usage}\n\n${about}${described && `\n\nFlags:\n${described}`}`);
    return 0;
  };
}
