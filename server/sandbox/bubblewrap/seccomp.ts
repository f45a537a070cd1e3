import { checkedCalls, MAX_SYSTEM_CALL, refusedCalls, type SystemCallNumbers } from "./system-calls.ts";

/** An instruction of classic BPF, as in `struct sock_filter`. A jump gives the number of instructions to skip. */
type Instruction = [code: number, ifTrue: number, ifFalse: number, operand: number];

/** Maps Node's name for a processor to its `AUDIT_ARCH_…` value and its column in the tables of system calls. */
const architectures: Record<string, { audit: number; column: 0 | 1 }> = {
  x64: { audit: 0xc000003e, column: 0 },
  arm64: { audit: 0xc00000b7, column: 1 },
};

/** The offsets in `struct seccomp_data`. Both processors are little-endian, so an argument starts with its low half. */
const offsets = { call: 0, architecture: 4, firstArgument: 16, thirdArgument: 32 };
const jumps = { equal: 0x15, greater: 0x25, anyBit: 0x45 };
const errno = { ENOSYS: 38, EPROTONOSUPPORT: 93, EAFNOSUPPORT: 97 };
const families = { unix: 1, inet: 2, inet6: 10, netlink: 16 };
const internetProtocols = { default: 0, icmp: 1, tcp: 6, udp: 17, icmp6: 58 };
const NETLINK_ROUTE = 0;
/** All the `CLONE_NEW…` flags that `clone` takes. */
const NAMESPACE_FLAGS = 0x7e020000;

const load = (offset: number): Instruction => [0x20, 0, 0, offset];
const answer = (action: number): Instruction => [0x06, 0, 0, action];
const allow = answer(0x7fff0000);
const killProcess = answer(0x80000000);
const failWith = (code: number) => answer(0x00050000 + code);
/** A refused call looks like one that the kernel lacks, which is the error that makes libraries try another way. */
const refuse = failWith(errno.ENOSYS);

/** Runs `body` if the loaded value passes the test. Every path through `body` must end in an answer. */
function when(jump: number, operand: number, body: Instruction[]): Instruction[] {
  return [[jump, 0, body.length, operand], ...body];
}

function allowProtocols(protocols: number[]): Instruction[] {
  const allowed = protocols.flatMap((protocol) => when(jumps.equal, protocol, [allow]));
  return [load(offsets.thirdArgument), ...allowed, failWith(errno.EPROTONOSUPPORT)];
}

const checkClone = [load(offsets.firstArgument), ...when(jumps.anyBit, NAMESPACE_FLAGS, [refuse]), allow];

const checkSocket = [
  load(offsets.firstArgument),
  ...when(jumps.equal, families.unix, [allow]),
  ...when(jumps.equal, families.inet, allowProtocols(Object.values(internetProtocols))),
  ...when(jumps.equal, families.inet6, allowProtocols(Object.values(internetProtocols))),
  // The C library lists the network's interfaces this way before it resolves a name.
  ...when(jumps.equal, families.netlink, allowProtocols([NETLINK_ROUTE])),
  failWith(errno.EAFNOSUPPORT),
];

/** Returns the filter for bubblewrap's `--seccomp`, or undefined if there is none for this value of `process.arch`. */
export function createSeccompFilter(processor: string): Buffer | undefined {
  const architecture = architectures[processor];
  if (!architecture) return undefined;
  const whenCalled = (numbers: SystemCallNumbers, body: Instruction[]) => {
    const number = numbers[architecture.column];
    return number === undefined ? [] : when(jumps.equal, number, body);
  };
  const nativeCalls = [
    load(offsets.call),
    // This covers the x32 calls too, whose numbers have a high bit set.
    ...when(jumps.greater, MAX_SYSTEM_CALL, [refuse]),
    ...Object.values(refusedCalls).flatMap((numbers) => whenCalled(numbers, [refuse])),
    ...whenCalled(checkedCalls.clone, checkClone),
    ...whenCalled(checkedCalls.socket, checkSocket),
    ...whenCalled(checkedCalls.socketpair, checkSocket),
    allow,
  ];
  // A 32-bit call has other numbers, and so would pass every test above.
  const program = [load(offsets.architecture), ...when(jumps.equal, architecture.audit, nativeCalls), killProcess];
  return Buffer.concat(program.map(encode));
}

function encode([code, ifTrue, ifFalse, operand]: Instruction): Buffer {
  const bytes = Buffer.alloc(8);
  bytes.writeUInt16LE(code, 0);
  bytes.writeUInt8(ifTrue, 2);
  bytes.writeUInt8(ifFalse, 3);
  bytes.writeUInt32LE(operand, 4);
  return bytes;
}
