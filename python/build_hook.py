"""Builds the shared library with cargo, and puts it in the wheel with its crates' licence notices.

Cargo's own settings apply, such as CARGO_BUILD_TARGET. With SQ_ZIG_TARGET set to a target and a glibc
version, as `make wheel` does, cargo-zigbuild links for those instead.
"""

import json
import os
import shutil
import subprocess
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# Where Rust's name for a processor is not Linux's.
MACHINES = {"armv7": "armv7l", "powerpc64": "ppc64", "powerpc64le": "ppc64le", "riscv64gc": "riscv64"}


class BundleLibrary(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        target_dir = Path(self.root, os.environ.get("CARGO_TARGET_DIR") or "target/wheel")
        messages = self.output_of(cargo_command(target_dir))
        library = built_library(messages)
        if version == "editable":
            replace(Path(self.root, "python", "libsq", "libsq.so"), library)
        else:
            build_data["force_include"][str(library)] = "libsq/libsq.so"
        notices = library.with_name("THIRD-PARTY-LICENSES")
        notices.write_bytes(self.output_of(["sh", "packaging/notices.sh", "libsq"], messages))
        included = build_data["force_include_editable" if version == "editable" else "force_include"]
        included[str(notices)] = f"libsq-{self.metadata.version}.dist-info/licenses/{notices.name}"
        # ctypes ties the wheel to a platform, but to no version of Python.
        build_data.update(pure_python=False, tag=f"py3-none-{platform_of(library, target_dir)}")

    def output_of(self, command: list[str], given: bytes = b"") -> bytes:
        return subprocess.run(command, cwd=self.root, input=given, stdout=subprocess.PIPE, check=True).stdout


def cargo_command(target_dir: Path) -> list[str]:
    cargo = shutil.which(os.environ.get("CARGO", "cargo"))
    if cargo is None:
        raise RuntimeError("building libsq from source needs Rust, and cargo is not on the PATH")
    zig_target = os.environ.get("SQ_ZIG_TARGET")
    return [
        *(["cargo-zigbuild", "rustc", "--target", zig_target] if zig_target else [cargo, "rustc"]),
        *("--locked", "--lib", "--release", "--crate-type", "cdylib", "--target-dir", str(target_dir)),
        *("--message-format=json-render-diagnostics", "--", "--cfg", "c_library"),
    ]


def built_library(messages: bytes) -> Path:
    """Its place depends on cargo's settings, so only cargo can tell."""
    libraries = [
        Path(name)
        for message in map(json.loads, messages.splitlines())
        if message["reason"] == "compiler-artifact" and message["target"]["name"] == "sq"
        for name in message["filenames"]
        if name.endswith((".so", ".dylib", ".dll"))
    ]
    if len(libraries) != 1:
        raise RuntimeError(
            f"a wheel holds the shared library of one target, but cargo built {len(libraries)}"
        )
    return libraries[0]


def replace(path: Path, library: Path) -> None:
    """Renames a new file into place. Writing to the old one would crash whoever has it loaded."""
    fresh = path.with_name(f"{path.name}.{os.getpid()}")
    try:
        shutil.copy(library, fresh)
        fresh.replace(path)
    finally:
        fresh.unlink(missing_ok=True)


def platform_of(library: Path, target_dir: Path) -> str:
    """Given a target, cargo builds in a folder of that name."""
    folder = library.parents[1]
    if "-linux-" in folder.name and not folder.samefile(target_dir):
        machine = folder.name.partition("-")[0]
        return f"linux_{MACHINES.get(machine, machine)}"
    return sysconfig.get_platform().replace("-", "_").replace(".", "_")
