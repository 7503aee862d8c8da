"""Compile the Cython modules in ext/, and build the built-in lexicon with them. The rest is in pyproject.toml."""

import subprocess
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

DIRECTIVES = {
    "language_level": 3,
    "boundscheck": False,
    "wraparound": False,
    "cdivision": True,
    "auto_pickle": False,
    # Plain C methods are called fastest; `inspect` reads their signatures from the docstrings.
    "binding": False,
    "embedsignature": True,
    "embedsignature.format": "clinic",
}


class BuildWithLexicons(build_ext):
    def build_extension(self, extension: Extension) -> None:
        if self.compiler.compiler_type == "unix":
            # Debugging data would triple the size of the wheel.
            extension.extra_compile_args = ["-g0"]
        super().build_extension(extension)

    def run(self) -> None:
        self.parallel = self.parallel or True
        super().run()
        subprocess.run(
            [sys.executable, "-B", "-m", "lexdb.built_in"], cwd="." if self.inplace else self.build_lib, check=True
        )


modules = [Extension(f"lexdb._ext.{path.stem}", [path.as_posix()]) for path in sorted(Path("ext").glob("*.pyx"))]
setup(
    ext_modules=cythonize(modules, build_dir="build/cython", compiler_directives=DIRECTIVES),
    cmdclass={"build_ext": BuildWithLexicons},
)
