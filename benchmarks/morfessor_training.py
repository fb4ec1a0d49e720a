"""Train Morfessor Baseline with its defaults, on word types.

Morfessor is pure Python and takes minutes. This file needs nothing else, so that PyPy can run it
as a script: a JSON list of arguments in, the model's segmentations out.
"""

import json
import random
import sys

import morfessor

morfessor.utils.show_progress_bar = False


def train_morfessor(
    words: list[str], labels: dict[str, list[list[str]]]
) -> morfessor.BaselineModel:
    """With labels this is its semi-supervised mode, which sets their weight by its own rule."""
    random.seed(0)
    model = morfessor.BaselineModel()
    model.load_data([(1, word) for word in words])
    if labels:
        model.set_annotations(labels, None)
    model.train_batch()
    return model


if __name__ == "__main__":
    json.dump(list(train_morfessor(*json.load(sys.stdin)).get_segmentations()), sys.stdout)
