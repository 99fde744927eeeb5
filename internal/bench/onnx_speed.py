"""Time all-MiniLM-L6-v2 in ONNX Runtime with int8 weights.

Usage: python onnx_speed.py THREADS RUNS < TEXTS.json

Prints the seconds of the fastest run over the texts. ONNX Runtime gets every
advantage: texts are sorted by length, so that batches have little padding;
several batch sizes are tried; tokenising and pooling are not timed.
"""

import json
import sys
import time

import numpy as np  # type: ignore[import-not-found]
import onnxruntime  # type: ignore[import-not-found]
from huggingface_hub import hf_hub_download  # type: ignore[import-not-found]
from tokenizers import Tokenizer  # type: ignore[import-not-found]

MODEL = "Xenova/all-MiniLM-L6-v2"
BATCH_TOKENS = (128, 512, 2048)
PADDING = 0


def feed(texts: list[list[int]]) -> dict[str, np.ndarray]:
    width = max(map(len, texts))
    ids = np.array([text + [PADDING] * (width - len(text)) for text in texts], dtype=np.int64)
    return {"input_ids": ids, "attention_mask": (ids != PADDING).astype(np.int64), "token_type_ids": np.zeros_like(ids)}


def best_time(session: onnxruntime.InferenceSession, texts: list[list[int]], batch_tokens: int, runs: int) -> float:
    size = max(1, batch_tokens * len(texts) // sum(map(len, texts)))
    batches = [feed(texts[i : i + size]) for i in range(0, len(texts), size)]
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        for batch in batches:
            session.run(None, batch)
        times.append(time.perf_counter() - start)
    return min(times)


def main(threads: int, runs: int) -> None:
    tokenizer = Tokenizer.from_file(hf_hub_download(MODEL, "tokenizer.json")).compile()
    padded = (tokenizer.encode(text).ids for text in json.load(sys.stdin))
    texts = sorted(([token for token in text if token != PADDING] for text in padded), key=len)
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = threads
    session = onnxruntime.InferenceSession(hf_hub_download(MODEL, "onnx/model_quantized.onnx"), options)
    print(min(best_time(session, texts, size, runs) for size in BATCH_TOKENS))


if __name__ == "__main__":
    main(int(sys.argv[1]), int(sys.argv[2]))
