"""Builds the shared library with cargo, and puts it in the wheel."""

import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

BUILT_NAMES = {"darwin": "libsq.dylib", "win32": "sq.dll"}


class BundleLibrary(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        cargo = shutil.which(os.environ.get("CARGO", "cargo"))
        if cargo is None:
            raise RuntimeError("building libsq from source needs Rust, and cargo is not on the PATH")
        target = Path(self.root, "target", "wheel")
        options = ["--locked", "--lib", "--release", "--crate-type", "cdylib", "--target-dir", str(target)]
        subprocess.run([cargo, "rustc", *options, "--", "--cfg", "c_library"], cwd=self.root, check=True)
        library = target / "release" / BUILT_NAMES.get(sys.platform, "libsq.so")
        if version == "editable":
            shutil.copy(library, Path(self.root, "python", "libsq", "libsq.so"))
        else:
            build_data["force_include"][str(library)] = "libsq/libsq.so"
        # ctypes ties the wheel to a platform, but to no version of Python.
        platform = sysconfig.get_platform().replace("-", "_").replace(".", "_")
        build_data.update(pure_python=False, tag=f"py3-none-{platform}")
