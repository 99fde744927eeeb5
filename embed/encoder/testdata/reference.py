"""Write the tokens and float32 vectors that sentence-transformers gives for some texts.

Usage: python reference.py MODEL > MODEL.jsonl

MODEL is a name, such as all-MiniLM-L6-v2, or a folder. Each line has a text, its
tokens, and its unit vector as little-endian float32 in base64.
"""

import base64
import json
import struct
import sys

from sentence_transformers import SentenceTransformer  # type: ignore[import-not-found]

TEXTS = [
    "",
    "delete",
    "semaphore",
    "unmarshal",
    "xml",
    "how do I read a file line by line",
    "Set the background colour of a spreadsheet cell?",
    "buffered reader, read line: Reads a line of text.",
    "func (c *Client) Do(req *http.Request) (*http.Response, error)",
    "Map<String, List<int[]>> snake_case $x ^ `y` | a+b=c ~/.config #42 3.14e-10",
    "Crème brûlée in İstanbul, STRAßE, ΟΔΥΣΣΕΥΣ, cafe\u0301, привет, 한국어",
    "读取文件 line 一行ずつ読む \u2014 \u201cquoted\u201d\u2026 \u00a9 \u20ac5 \U0001f600 ok\U0001f600",
    "tab\tnew\r\nline\u00a0space\u2003wide zero\u200bwidth nul\x00l bel\x07l fe\x0ced bad\ufffdbyte soft\u00adhyphen",
    "a" * 100 + " " + "b" * 101 + " pneumonoultramicroscopicsilicovolcanoconiosis",
    ("Opens a connection to the server and sends the request. If the server does not answer in time, "
    "the call fails with a timeout error, and the caller may try again after a short wait. Redirects are "
    "followed up to ten times. The body of the response must be closed, or the connection cannot be used "
    "again for later requests to the same host."),
    " ".join(f"Step {i} copies the bytes of a stream into a buffer." for i in range(60)),
]


def main(name: str) -> None:
    model = SentenceTransformer(name, device="cpu")
    for text in TEXTS:
        tokens: list[int] = model.tokenize([text])["input_ids"][0].tolist()
        vector: list[float] = model.encode(text, normalize_embeddings=True).tolist()
        packed = base64.b64encode(struct.pack(f"<{len(vector)}f", *vector)).decode()
        print(json.dumps({"text": text, "tokens": tokens, "vector": packed}, separators=(",", ":")))


if __name__ == "__main__":
    main(sys.argv[1])
