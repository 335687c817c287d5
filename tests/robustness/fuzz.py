"""Coverage-guided fuzzing of one reader. Needs POSIX, and `pip install atheris`.

    python -m tests.robustness.fuzz SYNTAX FOLDER [CPU_SECONDS]

FOLDER keeps the inputs that reached new code, so that a later run goes on from them, and under
`faults/` the shortest input for each place that failed. The exit status is 1 if there are any.
Given a file instead of a folder, it tries that one input.
"""

import os
import random
import re
import signal
import sys
import time
import traceback
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["ontols"], enable_loader_override=False):
    from ontols.syntax.syntaxes import SYNTAXES
    from tests.support.mangling import check_reader, mangled, sound_text, words_of

HANG_SECONDS = 5
MAX_BYTES = 3000
SAMPLES = 60


def check(syntax, data):
    signal.setitimer(signal.ITIMER_VIRTUAL, HANG_SECONDS)
    try:
        check_reader(random.Random(data), syntax, data.decode("utf-8", "replace"))
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)


def hang(*_):
    raise TimeoutError


def own_words(syntax):
    """The words in a syntax's strings and grammar, since samples do not show all its keywords."""
    package = Path(sys.modules[f"ontols.syntax.{syntax.name}"].__file__).parent
    grammar = Path(__file__).parents[2] / "grammar"
    files = [*package.glob("*.py"), *grammar.glob(f"{syntax.name}*.lark")]
    text = "\n".join(file.read_text(encoding="utf-8") for file in files)
    strings = re.findall(r'"([^"\s]{1,40})"', text)
    return sorted({*strings, *(word for each in strings for word in words_of(each))})


class Campaign:
    def __init__(self, syntax, folder, seconds):
        self.syntax = syntax
        self.faults = folder / "faults"
        self.faults.mkdir(parents=True, exist_ok=True)
        self.inputs = folder / "inputs"
        self.inputs.mkdir(exist_ok=True)
        texts = [sound_text(random.Random(seed), syntax) for seed in range(SAMPLES)]
        for seed, text in enumerate(texts):
            (self.inputs / f"sample-{seed}").write_text(text, encoding="utf-8")
            # Modules are instrumented on import, which must not count as a hang.
            check_reader(random.Random(seed), syntax, text)
        self.words = sorted({*words_of(" ".join(texts)), *own_words(syntax)})
        self.end = time.process_time() + seconds
        self.runs = 0

    def mutate(self, data, max_size, seed):
        rng = random.Random(seed)
        if rng.random() < 0.3:
            return atheris.Mutate(data, max_size)
        text = mangled(rng, data.decode("utf-8", "replace"), self.words)
        return text.encode("utf-8", "replace")[:max_size]

    def run(self, data):
        if time.process_time() > self.end:
            faults = len(list(self.faults.iterdir()))
            print(f"{self.syntax.name}: {self.runs} inputs, {faults} faults", flush=True)
            os._exit(bool(faults))
        self.runs += 1
        try:
            check(self.syntax, data)
        except Exception as error:
            self.keep(data, error)

    def keep(self, data, error):
        frames = traceback.extract_tb(error.__traceback__)
        frame = ([each for each in frames if "ontols" in each.filename] or frames)[-1]
        place = f"{Path(frame.filename).stem}-{frame.lineno}"
        file = self.faults / f"{type(error).__name__}-{place}"
        if not file.exists() or len(data) < file.stat().st_size:
            file.write_bytes(data)


def main(name, place, seconds="300"):
    signal.signal(signal.SIGVTALRM, hang)
    if Path(place).is_file():
        return check(SYNTAXES[name], Path(place).read_bytes())
    with atheris.instrument_imports(include=["ontols"], enable_loader_override=False):
        campaign = Campaign(SYNTAXES[name], Path(place), float(seconds))
    options = [f"-max_len={MAX_BYTES}", "-seed=1", str(campaign.inputs)]
    atheris.Setup([sys.argv[0], *options], campaign.run, custom_mutator=campaign.mutate)
    return atheris.Fuzz()


if __name__ == "__main__":
    main(*sys.argv[1:])
