"""What a shared library of ours must be like."""

import re
import sys

from exported import C_FUNCTIONS, is_public
from manual import example
from user import BUILD, VERSION, run


def symbols(library, *options):
    """The kind of each symbol that a library defines, by name."""
    table = re.findall(r"^\w+ (\w) (.*)$", run("nm", "--defined-only", *options, library), re.M)
    return {name: kind for kind, name in table}


class SharedLibraryChecks:
    """Of `library`, whose object files are in `built`."""

    def test_the_soname_has_the_major_version(self):
        soname = re.search(r"SONAME\s+(\S+)", run("objdump", "-p", self.library))[1]
        self.assertEqual(soname, f"libpmn.so.{VERSION.split('.')[0]}")
        self.assertEqual(self.library.with_name(soname).resolve().name, f"libpmn.so.{VERSION}")

    def test_only_the_public_interface_is_exported(self):
        # Without optimisation more templates are left to leak; with it, other ones.
        for library in self.library, BUILD / "tests/capi/libpmn_shared.so":
            for symbol in symbols(library, "--dynamic", "--demangle"):
                self.assertTrue(is_public(symbol), symbol)

    def test_all_of_the_public_interface_is_exported(self):
        exported = set(symbols(self.library, "--dynamic", "--demangle"))
        self.assertEqual({name for name in exported if name.startswith("pmn_")}, C_FUNCTIONS)
        objects = self.built.rglob("pmn_objects.dir/**/*.o")
        defined = {name for file in objects for name, kind in symbols(file, "--demangle").items()
                   if kind == "T" and is_public(name)}
        self.assertEqual(defined - exported, set())
        self.assertIn("pmn::version()", defined)

    def test_python_loads_it(self):
        block = example("python", "ctypes", "c.md")
        self.assertEqual(run(sys.executable, "-c", block.code, LD_LIBRARY_PATH=self.library.parent),
                         block.output)
