"""Breaks the central scheme one line at a time, and counts the breaks that the tests notice.

It edits a copy of the checkout's last commit, so no switch that breaks the protocol need live in flight code.

    python3 benchmarks/mutants.py rules    the five rules below, each alone
    python3 benchmarks/mutants.py 100      so many mutants, drawn with a fixed seed from all that the operators give
"""

import random
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

SCHEME = "src/Swarm.Agents/Schemes/Central"
QUICK = [("Runtime", ["*RuleTests"]), ("Agents", ["*VotingTests", "*TimetableTests"])]
FLOWN = [("Runtime", ["*AimedFaultTests", "*RecoveryTests", "*SimulationTests", "*ClosedLoopTests"])]
OPERATORS = [
    (" && ", " || "),
    (r" \|\| ", " && "),
    (" == ", " != "),
    (" != ", " == "),
    (" <= ", " > "),
    (" >= ", " < "),
    (" < ", " >= "),
    (" > ", " <= "),
    (r" \+ ", " - "),
    (" - ", " + "),
    (r"\btrue\b", "false"),
    (r"\bfalse\b", "true"),
    (r"(?<=[ (])!(?=[\w(])", ""),
    (r"\.Any\(", ".All("),
    (r"\.All\(", ".Any("),
]


@dataclass(frozen=True)
class Mutant:
    path: Path
    start: int
    end: int
    text: str

    def __str__(self) -> str:
        source = self.path.read_text()
        line = source.count("\n", 0, self.start)
        return f"{self.path.name}:{line + 1}: '{source[self.start : self.end]}' to '{self.text}'"


def rules(root: Path) -> Iterator[Mutant]:
    for file, old, new in [
        ("Planning/Guidance.cs", "check.Safe && escapes", "escapes"),
        ("Planning/Rollout.cs", "mission.Electorate.IsQuorum(voter => _accepted[voter])", "_accepted[node]"),
        ("Planning/Poll.cs", "if (mayHaveMissedOne &&", "if (mayHaveMissedOne && Count < 0 &&"),
        ("Spacecraft/SpacecraftAgent.cs", "_timetable.IsOpen(message.Round, now)", "message.Round >= 0"),
        ("Spacecraft/SpacecraftAgent.cs", "new Voter(round, remembers", "new Voter(0, remembers"),
    ]:
        path = root / SCHEME / file
        start = path.read_text().index(old)
        yield Mutant(path, start, start + len(old), new)


def by_operators(root: Path) -> Iterator[Mutant]:
    for path in sorted((root / SCHEME).rglob("*.cs")):
        # Comments and strings are blanked, so that places stay as they are.
        code = re.sub(r'//.*|"[^"\n]*"', lambda found: "_" * len(found[0]), path.read_text())
        for pattern, text in OPERATORS:
            yield from (Mutant(path, *found.span(), text) for found in re.finditer(pattern, code))


def succeeds(root: Path, *command: str) -> bool:
    try:
        return subprocess.run(command, cwd=root, capture_output=True, timeout=240).returncode == 0
    except subprocess.TimeoutExpired:
        return False


def passes(root: Path, suites: list[tuple[str, list[str]]]) -> bool:
    def command(project: str, classes: list[str]) -> list[str]:
        filters = [word for name in classes for word in ("-class", name)]
        return [f"artifacts/bin/Swarm.{project}.Tests/debug/Swarm.{project}.Tests", "-stopOnFail", *filters]

    return all(succeeds(root, *command(*suite)) for suite in suites)


def fate(root: Path, mutant: Mutant) -> str:
    source = mutant.path.read_text()
    mutant.path.write_text(source[: mutant.start] + mutant.text + source[mutant.end :])
    try:
        lax = ["-p:RunAnalyzers=false", "-p:TreatWarningsAsErrors=false", "-p:WarningsAsErrors="]
        if not succeeds(root, "dotnet", "build", "src/Swarm.Agents", "--no-restore", "--no-dependencies", *lax):
            return "does not compile"
        built = (root / "artifacts/bin/Swarm.Agents/debug/Swarm.Agents.dll").read_bytes()
        for copy in root.glob("artifacts/bin/*.Tests/debug/Swarm.Agents.dll"):
            copy.write_bytes(built)
        return "survives" if passes(root, QUICK) and passes(root, FLOWN) else "killed"
    finally:
        mutant.path.write_text(source)


def main(argument: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        root = Path(folder)
        subprocess.run(["git", "clone", "--quiet", Path(__file__).resolve().parent.parent, root], check=True)
        builds = (succeeds(root, "dotnet", "build", f"tests/Swarm.{project}.Tests") for project, _ in QUICK)
        if not (all(builds) and passes(root, QUICK + FLOWN)):
            sys.exit("The tests do not pass without a mutant.")
        mutants = list(rules(root) if argument == "rules" else by_operators(root))
        drawn = mutants if argument == "rules" else random.Random(1).sample(mutants, min(int(argument), len(mutants)))
        fates = []
        for mutant in drawn:
            fates.append(fate(root, mutant))
            print(f"{fates[-1]}: {mutant}", flush=True)
        killed, survived = fates.count("killed"), fates.count("survives")
        print(f"{killed} of {killed + survived} are killed; {len(drawn)} were drawn from {len(mutants)}.")


if __name__ == "__main__":
    if len(sys.argv) != 2 or not (sys.argv[1] == "rules" or sys.argv[1].isdigit()):
        sys.exit(__doc__)
    main(sys.argv[1])
