"""A bare client of the Language Server Protocol, for the tests and the benchmark."""
import json
import queue
import subprocess
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any

Message = dict[str, Any]


class Client:
    def __init__(self, command: list[str], folder: Path, env: dict[str, str] | None = None) -> None:
        self.process = subprocess.Popen(command, cwd=folder, env=env, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.inbox: queue.Queue[Message] = queue.Queue()
        self.passed: list[Message] = []  # Those that nobody has waited for yet.
        self.count = 0
        self.reader = threading.Thread(target=self.read, daemon=True)
        self.reader.start()

    def read(self) -> None:
        while header := self.process.stdout.readline():
            self.process.stdout.readline()
            self.inbox.put(json.loads(self.process.stdout.read(int(header.removeprefix(b"Content-Length: ")))))

    def write(self, data: bytes) -> None:
        self.process.stdin.write(data)
        self.process.stdin.flush()

    def send(self, body: bytes) -> None:
        self.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))

    def notify(self, method: str, params: Any, **more: Any) -> None:
        self.send(json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode())

    def wait_for(self, is_wanted: Callable[[Message], bool]) -> Message:
        for message in self.passed:
            if is_wanted(message):
                self.passed.remove(message)
                return message
        while not is_wanted(message := self.inbox.get(timeout=60)):
            self.passed.append(message)
        return message

    def request(self, method: str, params: Any) -> Message:
        self.count += 1
        self.notify(method, params, id=self.count)
        return self.wait_for(lambda message: "method" not in message and message["id"] == self.count)

    def next_params(self, method: str, **wanted: Any) -> Any:
        return self.wait_for(lambda each: each.get("method") == method and wanted.items() <= each.get("params", {}).items()).get("params")

    def close(self) -> int:
        self.process.stdin.close()
        status = self.process.wait(60)
        self.reader.join()
        self.process.stdout.close()
        return status
