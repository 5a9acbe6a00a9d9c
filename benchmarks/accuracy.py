"""Words right, calibration and processor time of enrollment, beside the baseline peer.py."""

import runpy
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.enrollment_runs import Run, parser_with_data, rows_of, run, run_batch, score

SETS = ("words", "misleading", "rooms", "homographs")
_BINS = 10


def calibration_error(confidence: np.ndarray, right: np.ndarray) -> float:
    """Return the expected calibration error over ten bins of equal width."""
    bins = np.minimum((confidence * _BINS).astype(int), _BINS - 1)
    return float(np.abs(np.bincount(bins, confidence - right)).sum() / len(right))


def _spelling_path(records: Sequence[dict[str, Any]]) -> list[dict[str, Any]]:
    """Return what the letter-to-sound grammar would have won with on its own."""
    spelled = ((c for c in r.get("candidates", ()) if c["source"] != "sound") for r in records)
    return [next(candidates, {}) for candidates in spelled]


def _print_row(name: str, data: Path, results: dict[str, list[dict[str, Any]]]) -> None:
    cells = []
    for part in SETS:
        figure = "stress_right" if part == "homographs" else "right"
        cells.append(
            score(data, data / f"{part}.tsv", results[part])[figure] if part in results else ""
        )
    print(f"{name:<28}" + "".join(f"{cell:>12}" for cell in cells), flush=True)


def _print_calibration(data: Path, runs: dict[str, Run]) -> None:
    distance = runpy.run_path(str(data / "score.py"))["edit_distance"]
    confidence, right = [], []
    for part in ("words", "misleading"):
        for row, record in zip(rows_of(data / f"{part}.tsv"), runs[part].records, strict=True):
            references = (variant.split() for variant in row["reference"].split("|"))
            right.append(any(distance(record.get("phones", []), r) == 0 for r in references))
            confidence.append(record.get("confidence", 0.0))
    print(f"calibration error {calibration_error(np.array(confidence), np.array(right)):.3f}")


def _print_time(name: str, timed: Run) -> None:
    each = timed.processor_seconds / len(timed.records)
    print(f"{name}: {each:.3f} processor seconds a word, {timed.peak_megabytes:.0f} MB", flush=True)


def main() -> None:
    parser = parser_with_data(__doc__)
    parser.add_argument("--peer", type=Path, help="the Python of an environment that runs peer.py")
    parser.add_argument("--peer-sets", nargs="+", choices=SETS, default=SETS[:3])
    options = parser.parse_args()
    data = options.data

    def batches(parts: Sequence[str], *flags: str) -> dict[str, Run]:
        return {part: run_batch(data / f"{part}.tsv", "--jobs", "1", *flags) for part in parts}

    def print_runs(name: str, runs: dict[str, Run]) -> None:
        _print_row(name, data, {part: each.records for part, each in runs.items()})

    print(f"{'':<28}" + "".join(f"{part:>12}" for part in SETS))
    print_runs("saylex", default := batches(SETS))
    _print_row(
        "  spelling path alone", data, {p: _spelling_path(r.records) for p, r in default.items()}
    )
    print_runs("  --audio-only", batches(("words", "rooms", "homographs"), "--audio-only"))
    print_runs("  --flat-prior", batches(SETS, "--flat-prior"))
    _print_calibration(data, default)
    _print_time("saylex", default["words"])
    if options.peer:
        peer = {
            p: run(options.peer, data / "peer.py", "both", data / f"{p}.tsv")
            for p in options.peer_sets
        }
        print_runs("peer.py both", peer)
        if "words" in peer:
            _print_time("peer.py both", peer["words"])
            ratio = default["words"].processor_seconds / peer["words"].processor_seconds
            print(f"ratio of processor time {ratio:.2f}")


if __name__ == "__main__":
    main()
