"""tidy.py BUILD FILE...: runs clang-tidy on the .cpp files, and so on the headers that they include.

clang-tidy spends most of its time in the standard library's headers, once for each file. So the files of a target are
pasted together into a few bundles whose private names do not clash. A bundle that does not compile is halved.
"""

import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import NamedTemporaryFile

ROOT = Path(__file__).resolve().parent.parent
Flags = tuple[str, ...]
Names = dict[str, str]  # What each name means: an alias may be repeated, and nothing else.

MOST_FILES = 20
PRIVATE_PART = re.compile(r"^namespace \{$(.*?)^\}  // namespace$", re.M | re.S)
DECLARED = re.compile(r"^(?!TEST|template)(?=\w)[^=({;\n]*?(\w+)(?:\[\w*\])?(?: final)?(?: : [\w: ]+)? ?[=({;]", re.M)
ALIAS = re.compile(r"^using (\w+) = (.*)", re.M)
OPENS_NAMES = re.compile(r"^using (enum|namespace (?!std::))", re.M)


@dataclass
class Bundle:
    flags: Flags
    files: list[Path] = field(default_factory=list)
    names: Names = field(default_factory=dict)

    def takes(self, flags: Flags, names: Names) -> bool:
        fits = self.flags == flags and len(self.files) < MOST_FILES
        return fits and all(self.names.get(name, meaning) == meaning for name, meaning in names.items())


def flags_by_file(build: Path) -> dict[Path, Flags]:
    found = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        found[Path(entry["file"]).resolve()] = tuple(words[1 : words.index("-o")])
    return found


def private_names(file: Path, text: str) -> Names:
    names = {name: str(file) for part in PRIVATE_PART.findall(text) for name in DECLARED.findall(part)}
    if re.search(r"^int main\(|^BENCHMARK_MAIN", text, re.M):
        names["main"] = str(file)
    return names | dict(ALIAS.findall(text))


def bundled(files: list[Path], known: dict[Path, Flags]) -> list[Bundle]:
    shared: list[Bundle] = []
    alone: list[Bundle] = []
    # Files that this build does not compile, such as fuzzers, see both the private and the public headers.
    default = (*known[ROOT / "workbench/workbench.cpp"], f"-I{ROOT}/include")
    for file in files:
        flags = known.get(file, default)
        text = file.read_text()
        if OPENS_NAMES.search(text):
            alone.append(Bundle(flags, [file]))
            continue
        names = private_names(file, text)
        home = next((bundle for bundle in shared if bundle.takes(flags, names)), None)
        if home is None:
            shared.append(home := Bundle(flags))
        home.files.append(file)
        home.names |= names
    return sorted(shared + alone, key=lambda bundle: -len(bundle.files))


def findings(files: list[Path], flags: Flags, build: Path) -> str:
    """What clang-tidy reports, with the places in the real files. Empty if all is well."""
    texts = [file.read_text().removesuffix("\n").split("\n") for file in files]
    places = [f"{file}:{number + 1}" for file, lines in zip(files, texts) for number in range(len(lines))]
    with NamedTemporaryFile("w", suffix=".cpp", dir=build) as pasted:
        pasted.writelines(line + "\n" for lines in texts for line in lines)
        pasted.flush()
        folders = [f"-iquote{folder}" for folder in sorted({file.parent for file in files})]
        command = ["clang-tidy-19", "--quiet", f"--config-file={ROOT}/.clang-tidy", pasted.name, "--", *flags, *folders]
        run = subprocess.run(command, capture_output=True, text=True, errors="replace")
    if run.returncode == 0:
        return ""
    if len(files) > 1 and "clang-diagnostic-error" in run.stdout:
        print(f"(halving the {len(files)} files from {files[0]}, which do not compile as one)", file=sys.stderr)
        half = len(files) // 2
        return findings(files[:half], flags, build) + findings(files[half:], flags, build)
    report = run.stdout or run.stderr or f"clang-tidy ended with status {run.returncode} on {files[0]}\n"
    report = re.sub(r"(?m)^ *\d+ \|", "      |", report)  # The margin has the bundle's line numbers.
    return re.sub(re.escape(pasted.name) + r":(\d+)", lambda match: places[int(match[1]) - 1], report)


def main() -> int:
    build = Path(sys.argv[1]).resolve()
    files = [Path(name).resolve() for name in sys.argv[2:] if name.endswith(".cpp")]
    bundles = bundled(files, flags_by_file(build))
    jobs = int(os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or len(os.sched_getaffinity(0)))
    failed = False
    with ThreadPoolExecutor(jobs) as pool:
        for report in pool.map(lambda bundle: findings(bundle.files, bundle.flags, build), bundles):
            print(report, end="", flush=True)
            failed = failed or bool(report)
    print(f"clang-tidy read {len(files)} files in {len(bundles)} bundles", file=sys.stderr)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
