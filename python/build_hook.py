"""Builds the shared library, and puts it in the wheel with its crates' licence notices.

packaging/ship does the building, so cargo's own settings apply, such as CARGO_BUILD_TARGET.
"""

import os
import platform
import re
import shlex
import shutil
import subprocess
import sysconfig
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# Where Rust's name for a processor is not Python's.
LINUX_MACHINES = {"armv7": "armv7l", "powerpc64": "ppc64", "powerpc64le": "ppc64le", "riscv64gc": "riscv64"}
WINDOWS_PLATFORMS = {"x86_64": "win_amd64", "aarch64": "win_arm64", "i686": "win32"}


class BundleLibrary(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self.scratch = TemporaryDirectory()
        built = Path(self.scratch.name)
        self.build_into(built)
        (library,) = built.glob("*sq.*")
        if version == "editable":
            replace(Path(self.root, "python", "libsq", library.name), library)
        else:
            build_data["force_include"][str(library)] = f"libsq/{library.name}"
        included = build_data["force_include_editable" if version == "editable" else "force_include"]
        licences = f"libsq-{self.metadata.version}.dist-info/licenses"
        included[str(built / "wheel.notices")] = f"{licences}/THIRD-PARTY-LICENSES"
        target = (built / "wheel.target").read_text(encoding="utf-8").split()[0]
        # ctypes ties the wheel to a platform, but to no version of Python.
        build_data.update(pure_python=False, tag=f"py3-none-{self.platform_of(target)}")

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.scratch.cleanup()

    def build_into(self, scratch: Path) -> None:
        if shutil.which(os.environ.get("CARGO", "cargo")) is None:
            raise RuntimeError("building libsq from source needs Rust, and cargo is not on the PATH")
        target_dir = Path(self.root, os.environ.get("CARGO_TARGET_DIR") or "target/wheel")
        # Not in the scratch folder, whose file system may forbid running programs.
        ship = target_dir / "ship" / ("ship.exe" if os.name == "nt" else "ship")
        self.rustc(
            "--edition=2024", "--crate-name=ship", f"--out-dir={ship.parent}", "packaging/ship/main.rs"
        )
        environment = dict(os.environ)
        host = self.rustc("--print=host-tuple")
        if not environment.get("CARGO_BUILD_TARGET"):
            machine = wanted_machine(environment, platform.machine())
            if (target := target_for_python(host, sysconfig.get_platform(), machine)) != host:
                environment["CARGO_BUILD_TARGET"] = target
        command = [str(ship), self.root, "build", str(scratch), "wheel", str(target_dir)]
        # LDFLAGS is a custom of Unix, in its shell's syntax.
        if os.name != "nt":
            command += shlex.split(environment.get("LDFLAGS", ""))
        subprocess.run(command, env=environment, check=True)

    def rustc(self, *arguments: str) -> str:
        command = [os.environ.get("RUSTC") or "rustc", *arguments]
        return subprocess.check_output(command, cwd=self.root, text=True).strip()

    def platform_of(self, target: str) -> str:
        machine = target.partition("-")[0]
        if "-windows" in target:
            return WINDOWS_PLATFORMS[machine]
        if "-apple" in target:
            oldest = self.rustc("--print=deployment-target", f"--target={target}").partition("=")[2]
            major, minor, *_ = *oldest.split("."), "0"
            # From macOS 11 on, pip knows no tag with a minor version.
            return f"macosx_{major}_{minor if major == '10' else 0}_{machine.replace('aarch64', 'arm64')}"
        if "-musl" in target and os.environ.get("SQ_ZIG_TARGET"):
            # Zig links it to musl alone. auditwheel would take that for glibc's libc.so, and fail.
            return f"musllinux_1_2_{LINUX_MACHINES.get(machine, machine)}"
        if "-linux" in target and target != self.rustc("--print=host-tuple"):
            return f"linux_{LINUX_MACHINES.get(machine, machine)}"
        return sysconfig.get_platform().replace("-", "_").replace(".", "_")


def wanted_machine(environment: Mapping[str, str], running: str) -> str:
    """The processor to build for. Tools such as cibuildwheel name it in two variables."""
    asked = environment.get("_PYTHON_HOST_PLATFORM", "")
    if linux := re.fullmatch(r"linux[-_](\w+)", asked):
        if linux[1] != running:
            raise RuntimeError(f"building for {asked} needs CARGO_BUILD_TARGET, and a C compiler in CC")
        return running
    mac = re.fullmatch(r"macosx[-_][\d._]+[-_]([a-z]\w+)", asked)
    flagged: list[str] = re.findall(r"-arch\s+(\w+)", environment.get("ARCHFLAGS", ""))
    # Some universal Pythons name both processors whatever is being built.
    choices = [mac[1]] if mac else [running] if running in flagged or not flagged else flagged
    if choices != [running] and choices not in (["arm64"], ["x86_64"]):
        raise RuntimeError(f"libsq is built for one processor at a time, not for {' and '.join(choices)}")
    return choices[0]


def target_for_python(host: str, python_platform: str, machine: str) -> str:
    """Windows and macOS run programs for several processors, so Python's may differ from Rust's `host`."""
    processors = {name.replace("_", "-"): processor for processor, name in WINDOWS_PLATFORMS.items()}
    if python_platform in processors:
        return f"{processors[python_platform]}-{host.partition('-')[2]}"
    # A universal Python's platform names no processor. On a Mac, `machine` decides.
    if python_platform.startswith("macosx"):
        return f"{machine.replace('arm64', 'aarch64')}-apple-darwin"
    return host


def replace(path: Path, library: Path) -> None:
    """Renames a new file into place. Writing to the old one would crash whoever has it loaded."""
    fresh = path.with_name(f"{path.name}.{os.getpid()}")
    try:
        shutil.copy(library, fresh)
        fresh.replace(path)
    finally:
        fresh.unlink(missing_ok=True)
