"""Builds the jars with Maven, and puts them in the wheel.

COVSCATTER_JARS names a folder of jars that are built already.
"""

import os
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

from setuptools import setup
from setuptools.command.bdist_wheel import bdist_wheel
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parent.parent


def build_jars() -> Path:
    if "COVSCATTER_JARS" in os.environ:
        return Path(os.environ["COVSCATTER_JARS"])
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit("covscatter needs JDK 17 and Maven 3.8 or later to be built from source")
    options = ["-B", "-q", "-Dquick", "-Dmaven.test.skip", "-pl", "cst-python", "-am"]
    subprocess.run([maven, *options, "package"], cwd=ROOT, check=True)
    return ROOT / "cst-python" / "target" / "jars"


class BuildWithJars(build_py):  # type: ignore[misc]
    def run(self) -> None:
        super().run()
        target = Path(self.build_lib, "covscatter", "jars")
        shutil.rmtree(target, ignore_errors=True)
        shutil.copytree(build_jars(), target)


class PlatformWheel(bdist_wheel):  # type: ignore[misc]
    """The jars hold one platform's OpenBLAS, but nothing depends on Python's version."""

    def finalize_options(self) -> None:
        super().finalize_options()
        self.root_is_pure = False

    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", super().get_tag()[2]


setup(
    version=ElementTree.parse(ROOT / "pom.xml").findtext("{*}version"),
    cmdclass={"build_py": BuildWithJars, "bdist_wheel": PlatformWheel},
)
