/** A system call's number on x86-64 and on arm64. The second is absent if arm64 has no such call. */
export type SystemCallNumbers = readonly [x64: number, arm64?: number];

/** The highest number in Linux 6.1. Later calls are refused, since nobody has judged them, and libraries do without. */
export const MAX_SYSTEM_CALL = 450;

/** These calls are refused for some of their arguments. */
export const checkedCalls = {
  clone: [56, 220],
  socket: [41, 198],
  socketpair: [53, 199],
} as const satisfies Record<string, SystemCallNumbers>;

export const refusedCalls: Record<string, SystemCallNumbers> = {
  // These hold memory that belongs to no process, and so would escape the memory limit.
  memfd_create: [319, 279],
  memfd_secret: [447, 447],
  shmget: [29, 194],
  msgget: [68, 186],
  semget: [64, 190],
  vmsplice: [278, 75],

  // These reach into other processes.
  ptrace: [101, 117],
  process_vm_readv: [310, 270],
  process_vm_writev: [311, 271],
  pidfd_getfd: [438, 438],
  kcmp: [312, 272],

  // These change namespaces and mounts. A filter cannot read the flags of `clone3`, and its callers fall back to `clone`.
  clone3: [435, 435],
  unshare: [272, 97],
  setns: [308, 268],
  chroot: [161, 51],
  pivot_root: [155, 41],
  mount: [165, 40],
  umount2: [166, 39],
  open_tree: [428, 428],
  move_mount: [429, 429],
  fsopen: [430, 430],
  fsconfig: [431, 431],
  fsmount: [432, 432],
  fspick: [433, 433],
  mount_setattr: [442, 442],
  open_by_handle_at: [304, 265],

  // These open large parts of the kernel that snippets do not need.
  bpf: [321, 280],
  perf_event_open: [298, 241],
  userfaultfd: [323, 282],
  io_uring_setup: [425, 425],
  io_uring_enter: [426, 426],
  io_uring_register: [427, 427],
  add_key: [248, 217],
  request_key: [249, 218],
  keyctl: [250, 219],
  fanotify_init: [300, 262],
  modify_ldt: [154],

  // These administer the machine.
  syslog: [103, 116],
  acct: [163, 89],
  quotactl: [179, 60],
  quotactl_fd: [443, 443],
  swapon: [167, 224],
  swapoff: [168, 225],
  reboot: [169, 142],
  kexec_load: [246, 104],
  kexec_file_load: [320, 294],
  init_module: [175, 105],
  finit_module: [313, 273],
  delete_module: [176, 106],
  iopl: [172],
  ioperm: [173],
};
