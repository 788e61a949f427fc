"""Reads a run's newest checkpoint with h5py, by the documented layout, and prints JSON."""

import json
import sys
from pathlib import Path

import h5py
import numpy


def main(folder: Path) -> None:
    checkpoint = max((folder / "checkpoints").glob("step-*"))
    index = json.loads((checkpoint / "index.json").read_text(encoding="utf-8"))
    parts = [h5py.File(path, "r")["level0"] for path in sorted(checkpoint.glob("part-*.h5"))]
    phase = numpy.concatenate([part["fields/phase"] for part in parts if len(part)])
    print(json.dumps({"step": index["step"], "cells": len(phase), "phase_min": phase.min()}))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
