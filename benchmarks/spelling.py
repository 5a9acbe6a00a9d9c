"""Letter-to-sound on the held-out tenth of CMUdict, stress aside and with it."""

import zlib
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.enrollment_runs import SAYLEX, run
from speech.phones import without_stress
from training.dictionary import read_dictionary


def main() -> None:
    held_out = {w: v for w, v in read_dictionary().items() if zlib.crc32(w.encode()) % 10 == 0}
    with TemporaryDirectory() as scratch:
        listing = Path(scratch, "words.txt")
        listing.write_text("\n".join(held_out))
        guessed = run(SAYLEX, "guess", "--from", listing, "--json")
    plain = stressed = among = 0
    for variants, record in zip(held_out.values(), guessed.records, strict=True):
        right = set(map(without_stress, variants))
        plain += without_stress(record["phones"]) in right
        stressed += tuple(record["phones"]) in variants
        among += any(without_stress(c["phones"]) in right for c in record["candidates"])
    print(
        f"{len(held_out):,} words, {1000 * guessed.processor_seconds / len(held_out):.1f} ms each"
    )
    for name, count in (("right", plain), ("with stress", stressed), ("among five", among)):
        print(f"{name:<12}{100 * count / len(held_out):6.1f}")


if __name__ == "__main__":
    main()
