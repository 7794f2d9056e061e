import ast
import runpy
import sys
from graphlib import TopologicalSorter

from tests.support import ROOT

LAYERS = [
    "version",
    "paths",
    "progress",
    "errors",
    "settings",
    "core",
    "reading",
    "intake",
    "decide",
    "analysis",
    "record",
    "words",
    "output",
    "ui",
    "cli",
    "api",
]


def imports(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            names = [f"{node.module}.{alias.name}" for alias in node.names]
            yield from (name if name in FILES else node.module for name in names)


FILES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for path in (ROOT / "iaa").rglob("*.py")
}
IMPORTS = {module: set(imports(path)) for module, path in FILES.items() if module != "iaa"}


def outside_packages(*layers):
    names = {name.split(".")[0] for module in IMPORTS if module.split(".")[1] in layers for name in IMPORTS[module]}
    return names - sys.stdlib_module_names - {"iaa"}


def test_imports_run_one_way_and_never_in_a_circle():
    TopologicalSorter(IMPORTS).prepare()
    for module, names in IMPORTS.items():
        for name in names & FILES.keys():
            assert LAYERS.index(name.split(".")[1]) <= LAYERS.index(module.split(".")[1]), (module, name)


def test_the_core_needs_only_numpy_and_only_the_ui_needs_streamlit():
    assert outside_packages("core") == {"numpy"}
    assert "streamlit" not in outside_packages(*set(LAYERS) - {"ui"})


def test_the_checkers_share_no_code_with_the_engine():
    checkers = {module for module in IMPORTS if module.endswith("checker")}
    assert len(checkers) >= 4
    for module in checkers:
        assert IMPORTS[module] <= sys.stdlib_module_names | {"collections.abc"} | checkers, module
    for module, names in IMPORTS.items():
        assert module.startswith("iaa.record.") or not names & checkers, module


def test_every_imported_package_is_declared():
    declared = {line.split(">")[0].replace("-", "_") for line in (ROOT / "requirements.txt").read_text().split()}
    assert outside_packages(*LAYERS) == declared


def test_the_sample_is_what_its_generator_writes():
    for name, text in runpy.run_path(str(ROOT / "data/generate.py"))["sample"]().items():
        assert (ROOT / "data" / name).read_bytes() == text.encode()
