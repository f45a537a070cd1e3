import { type Attempt, type Harness, NAME_SEPARATOR } from "./types.ts";

/** A browser runs many programs in one interpreter, so this undoes what it changes in the standard library. */
const runner = String.raw`
import ast, asyncio, contextlib, inspect, json, math, os, pprint, re, sys, traceback, types, unittest
from unittest import mock

FILE, STARTER, SOURCE, TOKEN, SEPARATOR = (SETTINGS[key] for key in ("file", "starter", "source", "token", "separator"))
stdout, dumps = sys.stdout, json.dumps

def report(**record):
    stdout.write(TOKEN + dumps(record) + "\n")
    stdout.flush()

class Mismatch(AssertionError):
    def __init__(self, got, expected, message=None):
        super().__init__(*([] if message is None else [message]))
        self.details = {"got": pprint.pformat(got, width=48), "expected": pprint.pformat(expected, width=48)}

def compare(got, expected, message=None):
    if not got == expected:
        raise Mismatch(got, expected, message and message())

def assert_equal(self, first, second, msg=None):
    compare(first, second, lambda: msg)

def describe(error):
    if isinstance(error, Mismatch):
        return {**error.details, "message": str(error) or None}
    frames = traceback.extract_tb(error.__traceback__)
    if isinstance(error, AssertionError):
        lines = [SOURCE.split("\n")[frame.lineno - 1].strip() for frame in frames if frame.filename == FILE]
        return {"message": str(error) or (lines[-1] if lines else "An assertion failed.")}
    places = [f"{STARTER}:{frame.lineno}: " for frame in frames if os.path.basename(frame.filename) == STARTER]
    return {"message": "".join(places[-1:] + traceback.format_exception_only(type(error), error)).strip()}

def is_literal(node):
    return not any(isinstance(part, (ast.Name, ast.Call)) for part in ast.walk(node))

def put_expected_last(first, second):
    return [second, first] if is_literal(first) and not is_literal(second) else [first, second]

class ShowValues(ast.NodeTransformer):
    def visit_Assert(self, node):
        test = node.test
        if not (isinstance(test, ast.Compare) and len(test.ops) == 1 and isinstance(test.ops[0], ast.Eq)):
            return node
        call = ast.parse("__compare__(0, 0, lambda: None)").body[0]
        for part in ast.walk(call):
            ast.copy_location(part, node)
        call.value.args[:2] = put_expected_last(test.left, test.comparators[0])
        call.value.args[2].body = node.msg or call.value.args[2].body
        return call

    def visit_Call(self, node):
        if getattr(node.func, "attr", "") == "assertEqual" and len(node.args) > 1:
            node.args[:2] = put_expected_last(*node.args[:2])
        return self.generic_visit(node)

def run_test(name, body):
    report(start=name)
    try:
        result = body()
        if inspect.iscoroutine(result):
            asyncio.run(result)
    except unittest.SkipTest:
        report(skip=name)
    except BaseException as error:
        report(name=name, passed=False, **describe(error))
    else:
        report(name=name, passed=True)

class Reporter(unittest.TestResult):
    def name(self, test):
        return test.shortDescription() or test.id().split(".")[-1]
    def startTest(self, test):
        report(start=self.name(test))
        self.is_open = True
    def end(self, **record):
        self.is_open = False
        report(**record)
    def stopTest(self, test):
        if self.is_open:
            self.end(name=self.name(test), passed=False)
    def addSuccess(self, test):
        self.end(name=self.name(test), passed=True)
    def addError(self, test, error):
        self.end(name=self.name(test), passed=False, **describe(error[1]))
    addFailure = addError
    def addSkip(self, test, reason):
        self.end(skip=self.name(test))
    addExpectedFailure = addSkip
    def addSubTest(self, test, subtest, error):
        name = self.name(test) + SEPARATOR + subtest.id()[len(test.id()) + 2 : -1]
        report(name=name, passed=error is None, **(describe(error[1]) if error else {}))

def create_pytest():
    @contextlib.contextmanager
    def raises(kind, match=""):
        caught = types.SimpleNamespace(value=None)
        try:
            yield caught
        except kind as error:
            caught.value = error
            assert re.search(match, str(error)), f"{error!r} does not match {match!r}"
        else:
            raise AssertionError(f"No {getattr(kind, '__name__', kind)} was raised.")
    class approx:
        def __init__(self, expected, rel=None, abs=None):
            self.expected, self.limits = expected, {"rel_tol": rel or (0 if abs else 1e-6), "abs_tol": abs or 1e-12}
        def __eq__(self, got):
            if isinstance(self.expected, (list, tuple)):
                return len(got) == len(self.expected) and all(math.isclose(*pair, **self.limits) for pair in zip(got, self.expected))
            return isinstance(got, (int, float)) and math.isclose(got, self.expected, **self.limits)
        def __repr__(self):
            return f"about {self.expected!r}"
    def parametrize(names, rows, **options):
        names = names.replace(",", " ").split() if isinstance(names, str) else names
        def decorate(test):
            cases = [dict(zip(names, row if len(names) > 1 else [row])) for row in rows]
            test.cases = [{**case, **other} for case in cases for other in getattr(test, "cases", [{}])]
            return test
        return decorate
    module = types.ModuleType("pytest")
    module.raises, module.approx, module.mark = raises, approx, types.SimpleNamespace(parametrize=parametrize)
    return module

def run_function(name, test):
    for case in getattr(test, "cases", [{}]):
        values = ", ".join(map(repr, case.values()))
        run_test(f"{name}({values})" if case else name, lambda: test(**case))

def main():
    statements = ast.parse(SOURCE, FILE).body
    definitions = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)
    declares_tests = any(isinstance(each, definitions) and "test" in each.name.lower() for each in statements)
    module = types.ModuleType(FILE[:-3] if declares_tests else "__main__")
    vars(module).update(__file__=os.path.join(os.path.dirname(__file__), FILE), __compare__=compare)
    sys.modules[FILE[:-3]] = module
    helpers = set()
    def asserts(node):
        return any(isinstance(part, ast.Assert) or getattr(part, "id", None) in helpers for part in ast.walk(node))
    for statement in statements:
        if isinstance(statement, definitions) and asserts(statement) and not declares_tests:
            helpers.add(statement.name)
        is_test = not isinstance(statement, definitions) and asserts(statement)
        is_test = is_test and not (declares_tests and "__name__" in ast.unparse(statement))
        name = ast.unparse(statement.test if isinstance(statement, ast.Assert) else statement).split("\n")[0]
        name = FILE if name.startswith("if __name__") else name
        code = compile(ast.Module([ShowValues().visit(statement)], []), FILE, "exec")
        if is_test:
            run_test(name, lambda: exec(code, vars(module)))
        else:
            exec(code, vars(module))
    for name, value in list(vars(module).items()):
        if inspect.isclass(value) and issubclass(value, unittest.TestCase):
            unittest.defaultTestLoader.loadTestsFromTestCase(value).run(Reporter())
        elif inspect.isclass(value) and name.startswith("Test"):
            for method in [each for each in vars(value) if each.startswith("test")]:
                run_function(name + SEPARATOR + method, getattr(value(), method))
        elif inspect.isfunction(value) and name.startswith("test"):
            run_function(name, value)
    report(done=True)

sys.modules["pytest"] = create_pytest()
try:
    with mock.patch("unittest.main"), mock.patch("unittest.TestCase.assertEqual", assert_equal):
        main()
except (ImportError, SystemExit):
    raise
except BaseException as error:
    report(done=True, error=describe(error)["message"] or "An assertion failed.")
finally:
    del sys.modules["pytest"]
`;

export function createPythonHarness({ name, program, tests, token }: Attempt): Harness {
  const settings = { file: tests.name, starter: name, source: tests.text, token, separator: NAME_SEPARATOR };
  const main = `import json\nSETTINGS = json.loads(${JSON.stringify(JSON.stringify(settings))})\n${runner}`;
  return { name: "present_check.py", program: main, files: { [name]: program, [tests.name]: tests.text } };
}
