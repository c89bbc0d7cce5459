#!/usr/bin/env python3
"""Runs the fuzz targets one after another, until each has had so much CPU time in all."""

import argparse
import hashlib
import json
import os
import resource
import signal
import struct
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

FUZZ = Path(__file__).resolve().parent
ROOT = FUZZ.parent
BUILD = FUZZ / "target" / "instrumented"
LEDGER = FUZZ / "corpus" / "seconds.json"
SAMPLES = "prover-std/tests/samples"
KINDS = "prover-std/src/table/csv/tests/kinds.txt"
VECTORS = ["test-vectors/*.json", "test-vectors/generated/attacks.json", "test-vectors/more/receipts.json"]
SEEDS = {
    "repaired": VECTORS,
    "proof": [*VECTORS, "test-vectors/more/hints.json", "test-vectors/more/totals.json"],
    "table": ["fuzz/seeds/table/*", "prover-std/tests/tables/*.csv", KINDS],
    "ceremony": ["fuzz/seeds/ceremony/*", f"{SAMPLES}/setup*"],
    "commitment": [f"{SAMPLES}/*.commit"],
    "setup": [f"{SAMPLES}/setup-v*", f"{SAMPLES}/bounded-v*"],
    "expression": ["fuzz/seeds/expression/*"],
    "polynomial": ["fuzz/seeds/polynomial/*", "examples/data/*.poly"],
}
# The timeout is by the clock, so it is long enough for a busy machine.
LIMITS = ["-max_len=8192", "-rss_limit_mb=1024", "-timeout=300", "-report_slow_units=300"]


def cases(path: Path, has_key: bool) -> Iterator[bytes]:
    """The vectors of a file, as `Case::from_bytes` reads them."""
    for case in json.loads(path.read_text()):
        key, subject, batch, proof = (
            bytes.fromhex("".join(case.get(name, "") for name in names))
            for names in (["key"], ["statement", "state"], ["batch"], ["proof", "receipt"])
        )
        totals = zip(case.get("ranges", []), case.get("totals", []))
        listed = b"".join(struct.pack("<QQ", *rows) + bytes.fromhex(total) for rows, total in totals)
        fields = (key if has_key else b"", subject, batch + listed)
        yield b"".join(struct.pack("<H", len(field)) + field for field in fields) + proof


def seeds(target: str) -> Iterator[bytes]:
    for path in (path for pattern in SEEDS[target] for path in ROOT.glob(pattern)):
        if target in ("proof", "repaired"):
            yield from cases(path, has_key=target == "proof")
        elif path == ROOT / KINDS:
            yield from (kind.partition(b"\n")[2] for kind in path.read_bytes().split(b"\n@ ")[1:])
        else:
            yield path.read_bytes()


def build(targets: list[str]) -> None:
    bins = [f"--bin={target}" for target in targets]
    command = ["cargo", "build", f"--manifest-path={FUZZ / 'Cargo.toml'}", f"--target-dir={BUILD}", *bins]
    subprocess.run(command, cwd=ROOT, env={**os.environ, "RUSTC_WRAPPER": str(FUZZ / "instrument")}, check=True)


def run(target: str, seconds: int) -> bool:
    """Fuzzes until the system ends the target for having used its CPU time, or an input fails."""
    corpus, artifacts = FUZZ / "corpus" / target, FUZZ / "artifacts" / target
    for folder in (corpus, artifacts):
        folder.mkdir(parents=True, exist_ok=True)
    for seed in seeds(target):
        (corpus / hashlib.sha1(seed).hexdigest()).write_bytes(seed)

    def limit() -> None:
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds + 10))

    command = [str(BUILD / "debug" / target), *LIMITS, f"-artifact_prefix={artifacts}/", str(corpus)]
    return subprocess.run(command, preexec_fn=limit, check=False).returncode == -signal.SIGXCPU


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("targets", nargs="*", metavar="TARGET", help=f"of {', '.join(SEEDS)} (default: all)")
    parser.add_argument("--seconds", type=int, default=600, help="of CPU time for each target (default: 600)")
    parser.add_argument("--anew", action="store_true", help="forget the time that these targets have had")
    arguments = parser.parse_args()
    if unknown := set(arguments.targets) - set(SEEDS):
        parser.error(f"there is no target {', '.join(sorted(unknown))}")
    targets: list[str] = arguments.targets or list(SEEDS)
    spent: dict[str, int] = json.loads(LEDGER.read_text()) if LEDGER.exists() else {}
    spent |= {target: 0 for target in targets if arguments.anew or target not in spent}

    # On the way out, `subprocess` ends the fuzzer, and its time is still recorded.
    for stop in (signal.SIGINT, signal.SIGTERM):
        signal.signal(stop, lambda *_: sys.exit("stopped"))
    build(targets)
    failed = []
    for target in (target for target in targets if spent[target] < arguments.seconds):
        start = children_seconds()
        try:
            if not run(target, arguments.seconds - spent[target]):
                failed.append(target)
        finally:
            spent[target] += round(children_seconds() - start)
            LEDGER.write_text(json.dumps(spent))
            print(f"{target} has had {spent[target]} s of CPU time", flush=True)
    if failed:
        sys.exit(f"failed: {', '.join(failed)}; the inputs are in fuzz/artifacts")


if __name__ == "__main__":
    main()
