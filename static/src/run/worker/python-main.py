"""Runs one program after another in one interpreter, each as if it were the first."""

import importlib
import io
import linecache
import os
import random
import shutil
import sys
import traceback
import types
import zipfile

from pyodide.ffi import can_run_sync, run_sync

FOLDER = "/work"
PACKAGES = "/packages"

unpacked = None


class InputNeeded(BaseException):
    """Unwinds a program that cannot wait for input in this browser."""


class StandardInput(io.RawIOBase):
    def __init__(self, host):
        self.host = host
        self.unread = b""

    def readable(self):
        return True

    def readinto(self, buffer):
        while not self.unread and not self.host.hasEnded():
            text = self.host.read()
            if text:
                self.unread = text.encode()
            elif can_run_sync():
                run_sync(self.host.waitForInput())
            else:
                self.host.giveUp()
                raise InputNeeded
        count = min(len(buffer), len(self.unread))
        buffer[:count], self.unread = self.unread[:count], self.unread[count:]
        return count


def use_blocking_event_loop():
    """Pyodide's asyncio.run needs a browser that can suspend Python. This loop sleeps instead, and has no sockets."""
    import asyncio
    import time

    class BlockingLoop(asyncio.BaseEventLoop):
        def __init__(self):
            super().__init__()
            self._selector = self

        def select(self, timeout):
            if timeout is None:
                raise NotImplementedError("Every task is waiting, and nothing can wake one in this browser.")
            time.sleep(timeout)

        def _process_events(self, events):
            pass

        def _write_to_self(self):
            pass

    def run(main, *, debug=None, loop_factory=None):
        outer = asyncio._get_running_loop()
        if isinstance(outer, BlockingLoop):
            raise RuntimeError("asyncio.run() cannot be called from a running event loop")
        asyncio._set_running_loop(None)
        try:
            with asyncio.Runner(debug=debug, loop_factory=BlockingLoop) as runner:
                return runner.run(main)
        finally:
            asyncio._set_running_loop(outer)

    asyncio.run = run


def remove_folder(folder):
    """Also forgets the modules that came from it. A package without an __init__.py has a path but no file."""
    places = {
        name: [getattr(module, "__file__", None), *getattr(module, "__dict__", {}).get("__path__", ())]
        for name, module in list(sys.modules.items())
    }
    for name, paths in places.items():
        if any(str(path).startswith(folder) for path in paths):
            del sys.modules[name]
    os.chdir("/")
    shutil.rmtree(folder, ignore_errors=True)


def prepare_packages(archive):
    """Unpacking and importing packages is slow, so they stay until other ones come."""
    global unpacked
    if archive == unpacked:
        return
    remove_folder(PACKAGES)
    zipfile.ZipFile(io.BytesIO(archive)).extractall(PACKAGES)
    unpacked = archive
    if PACKAGES not in sys.path:
        sys.path.append(PACKAGES)


def prepare_folder(files):
    remove_folder(FOLDER)
    for name, data in files.items():
        path = os.path.join(FOLDER, name)
        os.makedirs(os.path.dirname(path), exist_ok=True)
        with open(path, "wb") as file:
            file.write(data)
        if name.endswith(".whl"):
            zipfile.ZipFile(path).extractall(FOLDER)
    os.chdir(FOLDER)
    importlib.invalidate_caches()
    linecache.clearcache()


def is_lack(error):
    """Says whether the program failed for want of a module, a file, time zones, threads or a network."""
    if type(error).__name__ == "ZoneInfoNotFoundError":
        return True
    if isinstance(error, RuntimeError):
        return "thread" in str(error) or "stack switching" in str(error)
    return isinstance(error, (ImportError, OSError, NotImplementedError))


def find_missing_package(error):
    name = error.name if isinstance(error, ModuleNotFoundError) else None
    return name if name and "." not in name and name not in sys.stdlib_module_names else ""


def run(name, files, archive, seed, host):
    """Returns the exit status, whether the program lacked something, and the package if it was one."""
    files = files.to_py()
    if archive:
        prepare_packages(archive.to_bytes())
    prepare_folder(files)
    main = sys.modules["__main__"] = types.ModuleType("__main__")
    main.__file__ = name
    sys.argv = [name]
    sys.dont_write_bytecode = True
    sys.stdin = io.TextIOWrapper(io.BufferedReader(StandardInput(host)), encoding="utf-8")
    sys.stdout, sys.stderr = (
        io.TextIOWrapper(open(number, "wb", buffering=0, closefd=False), encoding="utf-8", write_through=True)
        for number in (1, 2)
    )
    random.seed(seed)
    if not can_run_sync():
        use_blocking_event_loop()
    try:
        exec(compile(bytes(files[name]), name, "exec"), main.__dict__)
    except SystemExit as stop:
        if stop.code is None or isinstance(stop.code, int):
            return int(stop.code or 0), False, ""
        print(stop.code, file=sys.stderr)
        return 1, False, ""
    except BaseException as error:
        traceback.print_exception(error.with_traceback(error.__traceback__.tb_next))
        return 1, is_lack(error), find_missing_package(error)
    return 0, False, ""
