"""Asks a server one question with the official Python client, and prints the reply.

usage: client.py QUESTION URL
       client.py QUESTION COMMAND [ARGUMENT]...
"""

import asyncio
import os
import sys

from mcp import Client, StdioServerParameters
from mcp.types import TextContent


async def ask(question: str, server: list[str]) -> None:
    target: str | StdioServerParameters = server[0]
    if not server[0].startswith("http://"):
        target = StdioServerParameters(command=server[0], args=server[1:], env=dict(os.environ))
    async with Client(target) as client:
        tools = await client.list_tools()
        print([tool.name for tool in tools.tools])
        result = await client.call_tool("ask", {"question": question})
        for part in result.content:
            if isinstance(part, TextContent):
                print(part.text)


if __name__ == "__main__":
    asyncio.run(ask(sys.argv[1], sys.argv[2:]))
