"""Reads {folder: {module: [names]}}, and prints for each folder what its main.py does, and each module imported first."""
import contextlib, dataclasses, importlib, io, json, os, runpy, sys, typing, unittest.mock


def use(module, names):
    loaded = importlib.import_module(module)
    for name in names:
        found = getattr(loaded, name)
        print(name, found().get() if isinstance(found, type) else found() if callable(found) else type(found))


def observed(action):
    known = set(sys.modules)
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        try:
            action()
        except Exception as error:
            print("throws", type(error).__name__)
    unittest.mock.patch.stopall()
    for name in set(sys.modules) - known:
        del sys.modules[name]
    return printed.getvalue()


results = {}
for folder, modules in json.load(sys.stdin).items():
    sys.path[0] = os.path.abspath(folder)
    results[folder] = {"main": observed(lambda: runpy.run_path(folder + "/main.py", run_name="__main__"))}
    for module, names in modules.items():
        results[folder]["import " + module] = observed(lambda: importlib.import_module(module))
        results[folder]["use " + module] = observed(lambda: use(module, names))
json.dump(results, sys.stdout)
