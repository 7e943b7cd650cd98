"""Things that a later request will ask for by name."""

import secrets
import threading
from collections import OrderedDict
from typing import Generic, TypeVar

T = TypeVar("T")


class Recent(Generic[T]):
    """Keeps only the latest `size`, so that a server left running does not grow."""

    def __init__(self, size: int) -> None:
        self._size = size
        self._items: OrderedDict[str, T] = OrderedDict()
        self._lock = threading.Lock()

    def keep(self, item: T, name: str = "") -> str:
        name = name or secrets.token_hex(6)
        with self._lock:
            self._items[name] = item
            self._items.move_to_end(name)
            if len(self._items) > self._size:
                self._items.popitem(last=False)
        return name

    def get(self, name: str) -> T | None:
        return self._items.get(name)

    def all(self) -> dict[str, T]:
        with self._lock:
            return dict(self._items)
