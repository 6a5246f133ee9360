"""Prints what Python's inspect finds in some modules, in the shape of load_module: the oracle of the tests beside it."""
import functools
import importlib
import inspect
import json
import sys


def members(name, cls):
    for key in dir(cls):
        raw = inspect.getattr_static(cls, key, None)
        value = getattr(cls, key, None)
        if isinstance(raw, property):
            yield "property", f"{name}.{key}", [int(bool(f)) for f in (raw.fget, raw.fset, raw.fdel)], value
        elif isinstance(raw, functools.cached_property):
            yield "descriptor", f"{name}.{key}", None, raw
        elif inspect.isfunction(getattr(value, "__func__", value)):
            kind = "staticmethod" if isinstance(raw, staticmethod) else "method"
            written = value.__name__ if key.endswith(value.__name__) and key.startswith("_") else key
            yield kind, f"{name}.{written}", str(inspect.signature(value)), value


def items(module):
    for name, value in inspect.getmembers(module):
        if getattr(value, "__module__", None) != module.__name__:
            continue
        if inspect.isclass(value):
            yield "class", name, None, value
            yield from members(name, value)
        elif inspect.isfunction(inspect.unwrap(value)):
            yield "function", name, str(inspect.signature(value)), value


found = {}
for name in sys.argv[1:]:
    found[name] = [[*item[:3], inspect.getdoc(item[3]) or ""] for item in items(importlib.import_module(name))]
print(json.dumps(found, indent=1))
