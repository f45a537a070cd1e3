const standardModules = new Set(
  `__future__ __main__ _thread abc annotationlib antigravity argparse array ast asyncio atexit base64 bdb binascii bisect
  builtins bz2 cProfile calendar cmath cmd code codecs codeop collections colorsys compileall compression concurrent
  configparser contextlib contextvars copy copyreg csv ctypes curses dataclasses datetime dbm decimal difflib dis doctest
  email encodings ensurepip enum errno faulthandler fcntl filecmp fileinput fnmatch fractions ftplib functools gc
  genericpath getopt getpass gettext glob graphlib grp gzip hashlib heapq hmac html http idlelib imaplib importlib inspect
  io ipaddress itertools json keyword linecache locale logging lzma mailbox marshal math mimetypes mmap modulefinder
  msvcrt multiprocessing netrc nt ntpath nturl2path numbers opcode operator optparse os pathlib pdb pickle pickletools
  pkgutil platform plistlib poplib posix posixpath pprint profile pstats pty pwd py_compile pyclbr pydoc pydoc_data
  pyexpat queue quopri random re readline reprlib resource rlcompleter runpy sched secrets select selectors shelve shlex
  shutil signal site smtplib socket socketserver sqlite3 sre_compile sre_constants sre_parse ssl stat statistics string
  stringprep struct subprocess symtable sys sysconfig syslog tabnanny tarfile tempfile termios textwrap this threading
  time timeit tkinter token tokenize tomllib trace traceback tracemalloc tty turtle turtledemo types typing unicodedata
  unittest urllib uuid venv warnings wave weakref webbrowser winreg winsound wsgiref xml xmlrpc zipapp zipfile zipimport
  zlib zoneinfo`.split(/\s+/),
);

const commentOrString = /#.*|("""|''')[\s\S]*?(?:\1|$)|(["'])(?:\\.|(?!\2)[^\\\n])*\2?/g;
const importStatement = /(^|[;:])([ \t]*)(?:from[ \t]+([^\s;]+)[ \t]+)?import\b[ \t]*(\([^()]*\)|[^;\n]*)/gm;

export interface PythonImport {
  /** The number of leading dots, which is 0 for an absolute import. */
  level: number;
  /** The parts of the module's dotted name. */
  parts: string[];
  /** The names after `from MODULE import`, each of which may be a module too. */
  members: string[];
  /** Is false for an import in a block, which may never run, or may be allowed to fail. */
  isCertain: boolean;
}

/** Lists what a Python file imports, apart from the standard library. The file is not parsed, so it may have a typo. */
export function findPythonImports(source: string): PythonImport[] {
  const code = source.replace(commentOrString, "").replace(/\\\r?\n/g, " ");
  return [...code.matchAll(importStatement)]
    .flatMap(([, before, indent, from, list = ""]) => {
      const names = list.split(",").flatMap((item) => /[\p{ID_Continue}.]+/u.exec(item)?.[0] ?? []);
      return (from ? [from] : names).map((module) => ({
        level: module.search(/[^.]|$/),
        parts: module.split(".").filter(Boolean),
        members: from ? names : [],
        isCertain: !before && !indent,
      }));
    })
    .filter(({ level, parts: [top = ""] }) => level > 0 || !standardModules.has(top));
}
