"""Installs the COPASI plugin, reads it with Qt's QSettings, and starts it as CopasiUI does.

Needs Linux, Xvfb, PySide6-Essentials and python-xlib. It copies the launcher and the runnable jar to a
folder with a space and accents in its name. The jar is that of ./uncouple, or else the one argument.
"""

import os
import shutil
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from common import confirm, eventually
from PySide6.QtCore import QDir, QProcess, QSettings
from Xlib.display import Display
from Xlib.error import BadWindow

OTHER_TOOL = b"[ExternalTool]\nname=Mine\ncommand=true\narguments=$sbmlFile\n"
TITLE = "uncouple - three_stage_model"
PATIENCE_SECONDS = 90
LOCALE_VARIABLES = ("LC_ALL", "LC_CTYPE", "LANG")


@contextmanager
def own_display() -> Iterator[Display]:
    with subprocess.Popen(["Xvfb", "-displayfd", "1", "-nolisten", "tcp"], stdout=subprocess.PIPE) as server:
        try:
            assert server.stdout
            os.environ["DISPLAY"] = f":{int(server.stdout.readline())}"
            yield Display()
        finally:
            server.terminate()


def window_titles(display: Display) -> list[str]:
    try:
        return [window.get_wm_name() for window in display.screen().root.query_tree().children]
    except BadWindow:
        return []


def read_tools(folder: Path) -> list[dict[str, str]]:
    tools = []
    for name in QDir(str(folder)).entryList(["tools*.ini"]):
        settings = QSettings(str(folder / name), QSettings.Format.IniFormat)
        settings.beginGroup("ExternalTool")
        values = {key: settings.value(key) for key in settings.childKeys()}
        # An unquoted comma would give a list, which CopasiUI reads as an empty string.
        tools.append({key: value for key, value in values.items() if isinstance(value, str)})
    return tools


def split_arguments(text: str) -> list[str]:
    """CopasiUI's rule: a space outside double quotes ends an argument, even an empty one."""
    arguments = [""]
    for index, part in enumerate(text.split('"')):
        first, *rest = [part] if index % 2 else part.split(" ")
        arguments[-1] += first
        arguments += rest
    return arguments if arguments[-1] else arguments[:-1]


def start_as_copasi_does(tool: dict[str, str], scratch: Path) -> None:
    model = Path(shutil.copy("test-models/three-stage.xml", scratch / "temp.sbml"))
    placeholders = {"$sbmlFile": str(model), "$copasiExecutable": str(scratch / "CopasiUI")}
    arguments = [placeholders.get(argument, argument) for argument in split_arguments(tool["arguments"])]
    with own_display() as display:
        # A desktop program may have neither the shell's locale nor its PATH.
        for name in (*LOCALE_VARIABLES, "JAVA_HOME", "PATH"):
            os.environ.pop(name, None)
        started, pid = QProcess.startDetached(tool["command"], arguments, "/")
        confirm(started, "the command starts")
        try:
            # The title names the model only once that has been read.
            confirm(
                eventually(lambda: TITLE in window_titles(display), PATIENCE_SECONDS),
                "its window shows the model",
            )
        finally:
            os.kill(pid, signal.SIGTERM)


def runnable_jar() -> Path:
    if len(sys.argv) > 1:
        return Path(sys.argv[1])
    subprocess.run(["./uncouple", "--version"], check=True)
    return Path("target/launcher/uncouple.jar")


def main() -> None:
    jar = runnable_jar()
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name).resolve()
        install = scratch / "Modèles décalés, v2"
        settings = scratch / "home" / ".copasi"
        settings.mkdir(parents=True)
        (settings / "tools1.ini").write_bytes(OTHER_TOOL)
        shutil.copytree("src/dist/bin", install / "bin")
        (install / "lib").mkdir()
        shutil.copy(jar, install / "lib/uncouple.jar")
        os.environ["HOME"] = str(settings.parent)
        shell = {key: value for key, value in os.environ.items() if key not in LOCALE_VARIABLES}
        command = ["sh", "bin/uncouple", "install-plugin", "copasi"]

        for _ in range(2):
            subprocess.run(command, cwd=install, env=shell, check=True)
        tools = read_tools(settings)
        ours = [tool for tool in tools if tool["name"].startswith("uncouple")]
        confirm(len(tools) == 2 and len(ours) == 1, "QSettings finds our tool once, beside the user's")
        jar_argument = str(install / "lib/uncouple.jar")
        confirm(jar_argument in split_arguments(ours[0]["arguments"]), "the install folder is read intact")
        start_as_copasi_does(ours[0], scratch)

        subprocess.run([*command, "--remove"], cwd=install, env=shell, check=True)
        left = {file.name: file.read_bytes() for file in settings.iterdir()}
        confirm(left == {"tools1.ini": OTHER_TOOL}, "removing it leaves the user's tool untouched")

    shipped = read_tools(Path("plugin-descriptor"))
    confirm([tool["command"] for tool in shipped] == ["uncouple"], "QSettings reads the plain descriptor")


if __name__ == "__main__":
    main()
